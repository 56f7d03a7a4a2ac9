/**
 * The Kafka Streams job around the linker's two state machines. The camera stage checks records and watches each
 * camera's clock and silence; the zone stage keeps the zone's watermark, and publishes, expires and erases identities.
 * Wall-clock time decides only whom to wait for and when to forget, never who is who.
 */
package org.grouptrack.linker.streams;
