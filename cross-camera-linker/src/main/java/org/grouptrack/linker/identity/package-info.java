/**
 * What the linker publishes: identities, their visits and the events that change them. The records mirror the wire
 * contract without depending on it, and times are seconds of event time.
 */
package org.grouptrack.linker.identity;
