package org.grouptrack.service.feed;

import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.wire.Topics;

/**
 * One watcher's own reader of the events topic, for one thread. Kafka is the only backlog: a reader that is not polled
 * holds one fetch and no more. A place in the topic is the next offset of each partition, which is the same on every
 * replica.
 */
public final class EventReader implements AutoCloseable {
    /** An event, and the place right after it. */
    public record Entry(IdentityEvent event, List<Long> place) {}

    private final Consumer<String, byte[]> consumer;
    private final String topic;
    private final List<Long> place = new ArrayList<>();
    private List<TopicPartition> partitions = List.of();

    public EventReader(Map<String, Object> kafka, Topics topics) {
        this.consumer = new Clients(kafka).consumer(ConsumerConfig.DEFAULT_MAX_POLL_RECORDS);
        this.topic = topics.identityEvents();
    }

    /**
     * Goes to a place or, when that is empty, to the oldest event or past the newest.
     *
     * @throws OffsetOutOfRangeException if the topic does not hold the place
     */
    public void seek(List<Long> wanted, boolean fromStart) {
        partitions = Clients.partitions(consumer, topic);
        consumer.assign(partitions);
        Map<TopicPartition, Long> first = consumer.beginningOffsets(partitions, Clients.PATIENCE);
        Map<TopicPartition, Long> end = consumer.endOffsets(partitions, Clients.PATIENCE);
        if (wanted.size() > partitions.size()) {
            throw new OffsetOutOfRangeException(end);
        }
        for (TopicPartition partition : partitions) {
            long oldest = first.getOrDefault(partition, 0L);
            long newest = end.getOrDefault(partition, 0L);
            long offset = partition.partition() < wanted.size()
                    ? wanted.get(partition.partition())
                    : wanted.isEmpty() && !fromStart ? newest : oldest;
            if (offset < oldest || offset > newest) {
                throw new OffsetOutOfRangeException(Map.of(partition, offset));
            }
            consumer.seek(partition, offset);
            place.add(offset);
        }
    }

    /** The next events, if any come in time. Foreign records are passed over. */
    public List<Entry> poll(Duration patience) {
        List<Entry> entries = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : consumer.poll(patience)) {
            place.set(record.partition(), record.offset() + 1);
            IdentityEvent event = parse(record);
            if (event.getTypeValue() != 0 && !event.getIdentityId().isEmpty()) {
                entries.add(new Entry(event, place()));
            }
        }
        // Commit markers take offsets too, and a token behind them would expire while nothing has been missed.
        partitions.forEach(
                partition -> place.set(partition.partition(), consumer.position(partition, Clients.PATIENCE)));
        return entries;
    }

    /** The place after everything polled so far. */
    public List<Long> place() {
        return List.copyOf(place);
    }

    private static IdentityEvent parse(ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null
                    ? IdentityEvent.getDefaultInstance()
                    : IdentityEvent.parseFrom(record.value());
        } catch (InvalidProtocolBufferException e) {
            return IdentityEvent.getDefaultInstance();
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
