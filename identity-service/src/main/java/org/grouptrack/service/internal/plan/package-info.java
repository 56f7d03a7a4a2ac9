/** The picture of a site's plan: which files are accepted, and how large they are. The service and the setup page share it. */
package org.grouptrack.service.internal.plan;
