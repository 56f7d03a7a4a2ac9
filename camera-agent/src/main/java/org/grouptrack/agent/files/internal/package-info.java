/** What the file readers share: the names of columns, and the turning of a file's own terms into a site's. Not for users. */
package org.grouptrack.agent.files.internal;
