package org.grouptrack.service.feed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads a backlog about in the order in which it was written. Left alone, a consumer takes as many bytes from each
 * partition, so the small identities run far ahead of their visits, and each visit finds its identity on the disk instead
 * of in memory. This only saves time: any order gives the same view.
 */
final class Pacing {
    private final Map<TopicPartition, Long> reachedMillis = new HashMap<>();

    /** Pauses each partition that has a backlog and has got further in time than another with one. */
    void after(ConsumerRecords<String, byte[]> records, Consumer<?, ?> consumer) {
        consumer.resume(consumer.paused());
        for (TopicPartition partition : records.partitions()) {
            List<ConsumerRecord<String, byte[]>> read = records.records(partition);
            reachedMillis.put(partition, read.get(read.size() - 1).timestamp());
        }
        // A partition that gives nothing, as when its broker is away, must not hold the others back.
        if (records.isEmpty()) {
            reachedMillis.clear();
        }
        reachedMillis.keySet().retainAll(consumer.assignment());
        reachedMillis
                .keySet()
                .removeIf(partition -> consumer.currentLag(partition).orElse(0) == 0);
        long slowest = reachedMillis.values().stream().min(Long::compare).orElse(0L);
        consumer.pause(reachedMillis.entrySet().stream()
                .filter(reached -> reached.getValue() > slowest)
                .map(Map.Entry::getKey)
                .toList());
    }
}
