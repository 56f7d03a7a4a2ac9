/** Keeps a site's topics within the rights and the policy of a cluster that others run. Not for users. */
package org.grouptrack.wire.internal;
