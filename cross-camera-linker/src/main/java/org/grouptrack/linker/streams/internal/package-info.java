/** What the linker's job shares with Kafka Streams and with the commands. Nothing here is meant for other programs. */
package org.grouptrack.linker.streams.internal;
