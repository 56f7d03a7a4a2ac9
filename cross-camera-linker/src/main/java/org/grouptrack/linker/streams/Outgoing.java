package org.grouptrack.linker.streams;

import com.google.protobuf.MessageLite;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * A value on its way to one of the site's public topics.
 *
 * @param message null for a tombstone
 */
record Outgoing(String topic, @Nullable MessageLite message) {
    /** Writes the message alone. Nothing reads an outgoing value back. */
    static Serde<Outgoing> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value.message == null ? null : value.message.toByteArray(), (topic, bytes) -> {
                    throw new UnsupportedOperationException("the linker does not read " + topic);
                });
    }
}
