package org.grouptrack.agent.detections;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a partition that was never read at its first recent message, or else at its end. Kafka's own reset by duration
 * finds no position in a partition without a recent message, and looks again only after 30 s.
 */
final class FirstPositions implements ConsumerRebalanceListener {
    static final Duration LOOK_BACK = Duration.ofMinutes(1);

    private static final Logger LOG = LoggerFactory.getLogger(FirstPositions.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Consumer<?, ?> consumer;

    FirstPositions(Consumer<?, ?> consumer) {
        this.consumer = consumer;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        try {
            Set<TopicPartition> unread = new HashSet<>(partitions);
            consumer.committed(Set.copyOf(partitions), PATIENCE).forEach((partition, offset) -> {
                if (offset != null) {
                    unread.remove(partition);
                }
            });
            // The ends come first, so that a message that arrives between the two questions is read.
            Map<TopicPartition, Long> ends = consumer.endOffsets(unread, PATIENCE);
            long sinceMs = Instant.now().minus(LOOK_BACK).toEpochMilli();
            Map<TopicPartition, OffsetAndTimestamp> recent = consumer.offsetsForTimes(
                    unread.stream().collect(Collectors.toMap(partition -> partition, partition -> sinceMs)), PATIENCE);
            ends.forEach((partition, end) -> {
                OffsetAndTimestamp first = recent.get(partition);
                consumer.seek(partition, first == null ? end : first.offset());
            });
        } catch (TimeoutException brokerAway) {
            LOG.debug("the broker does not answer, so the consumer's own reset finds the positions");
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
}
