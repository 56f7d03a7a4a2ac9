/** The site's plan: which pictures are accepted for it, here and on the setup page, and when a visit was in an area. */
package org.grouptrack.service.internal.plan;
