package org.grouptrack.wire;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** Writes and reads one protobuf message type as a Kafka value. A tombstone is null both ways. */
public final class ProtoSerde<T extends MessageLite> implements Serde<T> {
    private final Parser<T> parser;

    private ProtoSerde(Parser<T> parser) {
        this.parser = parser;
    }

    /** The serde of a type, as in {@code ProtoSerde.of(Identity.parser())}. */
    public static <T extends MessageLite> ProtoSerde<T> of(Parser<T> parser) {
        return new ProtoSerde<>(parser);
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, message) -> message == null ? null : message.toByteArray();
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> {
            try {
                return bytes == null ? null : parser.parseFrom(bytes);
            } catch (InvalidProtocolBufferException e) {
                throw new SerializationException("a record on " + topic + " is not of the topic's type", e);
            }
        };
    }
}
