/** Parts of the service that the command shares. They are not for users, and may change in any release. */
package org.grouptrack.service.internal;
