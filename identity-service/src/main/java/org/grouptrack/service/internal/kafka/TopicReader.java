package org.grouptrack.service.internal.kafka;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * One thread's own reader of a topic. Kafka is the only backlog: a reader that is not polled holds one fetch and no more.
 * A place in the topic is the next offset of each partition, which is the same on every replica.
 */
public final class TopicReader implements AutoCloseable {

    /** A record, and the place right after it. Its message is empty for a tombstone or a foreign record. */
    public record Entry<M>(String key, Optional<M> message, List<Long> place) {}

    private final Consumer<String, byte[]> consumer;
    private final String topic;
    private final List<Long> place = new ArrayList<>();
    private List<TopicPartition> partitions = List.of();
    private Map<TopicPartition, Long> end = Map.of();

    public TopicReader(Map<String, Object> kafka, String topic) {
        this.consumer = new Clients(kafka).consumer(ConsumerConfig.DEFAULT_MAX_POLL_RECORDS);
        this.topic = topic;
    }

    /**
     * Goes to a place or, when that is empty, to so many offsets before the end of each partition.
     *
     * @throws OffsetOutOfRangeException if the topic does not hold the place
     */
    public void seek(List<Long> wanted, long back) {
        partitions = Clients.partitions(consumer, topic);
        consumer.assign(partitions);
        Map<TopicPartition, Long> first = consumer.beginningOffsets(partitions, Clients.PATIENCE);
        end = consumer.endOffsets(partitions, Clients.PATIENCE);
        if (wanted.size() > partitions.size()) {
            throw new OffsetOutOfRangeException(end);
        }
        for (TopicPartition partition : partitions) {
            long oldest = first.getOrDefault(partition, 0L);
            long newest = end.getOrDefault(partition, 0L);
            long offset = partition.partition() < wanted.size()
                    ? wanted.get(partition.partition())
                    : wanted.isEmpty() ? Math.max(oldest, newest - back) : oldest;
            if (offset < oldest || offset > newest) {
                throw new OffsetOutOfRangeException(Map.of(partition, offset));
            }
            consumer.seek(partition, offset);
            place.add(offset);
        }
    }

    /** The next records, if any come in time. */
    public <M> List<Entry<M>> poll(Duration patience, Parser<M> parser) {
        List<Entry<M>> entries = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : consumer.poll(patience)) {
            place.set(record.partition(), record.offset() + 1);
            entries.add(new Entry<>(Objects.requireNonNullElse(record.key(), ""), parse(record, parser), place()));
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

    /** Whether all that was committed at the time of {@link #seek} has been polled. */
    public boolean hasCaughtUp() {
        return end.entrySet().stream().allMatch(last -> place.get(last.getKey().partition()) >= last.getValue());
    }

    /** A record's message; empty for a tombstone or a foreign record. */
    public static <M> Optional<M> parse(ConsumerRecord<String, byte[]> record, Parser<M> parser) {
        try {
            return record.value() == null ? Optional.empty() : Optional.of(parser.parseFrom(record.value()));
        } catch (InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
