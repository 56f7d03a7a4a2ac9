package org.grouptrack.cli.roles;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.grouptrack.wire.ProtoSerde;
import org.grouptrack.wire.SiteCluster;

/** Reads a topic as an integrator would: with Kafka's own consumer and the generated messages. */
final class PlainConsumer {
    private PlainConsumer() {}

    /** Every committed value, tombstones left out. */
    static <T extends MessageLite> List<T> read(SiteCluster cluster, String topic, Parser<T> parser) {
        try (KafkaConsumer<String, T> consumer = new KafkaConsumer<>(
                cluster.clientPropertiesWith(
                        Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest")),
                new StringDeserializer(),
                ProtoSerde.of(parser).deserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            List<T> values = new ArrayList<>();
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                while (consumer.position(partition) < end) {
                    consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
                }
            });
            values.removeIf(Objects::isNull);
            return values;
        }
    }
}
