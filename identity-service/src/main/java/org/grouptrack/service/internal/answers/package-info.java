/** What the service adds to a record for its readers: instants beside seconds, labels beside ids, and head counts. */
package org.grouptrack.service.internal.answers;
