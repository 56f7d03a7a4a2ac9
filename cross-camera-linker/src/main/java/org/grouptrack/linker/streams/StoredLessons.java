package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.wire.SiteCluster;

/** Reads what a site's zones have learned from the linker's changelog, whether or not a linker runs. */
final class StoredLessons {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private StoredLessons() {}

    /** The committed records of each zone's {@link SiteLearner}, by zone. It reads the whole changelog once. */
    static SortedMap<String, Map<String, byte[]>> read(SiteCluster cluster) {
        String topic = LinkerTopology.changelog(cluster.topics(), ZoneStage.STORE);
        Map<String, Object> settings = cluster.clientPropertiesWith(Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest"));
        SortedMap<String, Map<String, byte[]>> zones = new TreeMap<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic, PATIENCE).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
                consumer.poll(POLL).forEach(record -> take(record, zones));
            }
        }
        zones.values().removeIf(Map::isEmpty);
        return zones;
    }

    private static void take(ConsumerRecord<String, byte[]> record, Map<String, Map<String, byte[]>> zones) {
        String[] key = record.key().split("/", 3);
        if (key.length == 3 && key[0].equals(DurableMachine.RECORDS) && key[2].startsWith(SiteLearner.PREFIX)) {
            zones.computeIfAbsent(key[1], zone -> new HashMap<>()).compute(key[2], (same, old) -> record.value());
        }
    }
}
