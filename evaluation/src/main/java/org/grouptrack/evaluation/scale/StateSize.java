package org.grouptrack.evaluation.scale;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.grouptrack.wire.SiteCluster;

/**
 * The size of a running linker's stores, as their changelogs tell it. Unlike files on disk, it does not swing with
 * compaction.
 *
 * @deprecated it holds every key on the heap, which spoils a measurement of that heap; measure the linker's folder
 */
@Deprecated
public final class StateSize implements AutoCloseable {
    private final Consumer<String, byte[]> consumer;
    private final Map<String, Integer> sizes = new HashMap<>();

    /** For a linker that has created its changelogs. */
    public StateSize(SiteCluster cluster) {
        consumer = new KafkaConsumer<>(
                cluster.clientPropertiesWith(Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        10_000)),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(consumer.listTopics().values().stream()
                .flatMap(List::stream)
                .filter(partition ->
                        partition.topic().startsWith(cluster.topics().linkerApplication())
                                && partition.topic().endsWith("-changelog"))
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    /** Reads on to the changelogs' present end, and gives the keys and values that are live there. */
    public double megabytes() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                String key = record.topic().hashCode() + record.key();
                if (record.value() == null) {
                    sizes.remove(key);
                } else {
                    sizes.put(key, record.serializedKeySize() + record.serializedValueSize());
                }
            }
        }
        return sizes.values().stream().mapToLong(Integer::longValue).sum() / 1e6;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
