package org.grouptrack.wire;

import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.grouptrack.v1.CameraStatus;

/** Follows a site's cameras topic. It waits for a broker that is away, and is not thread-safe. */
public final class CameraStatuses implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    private final String topic;
    private final Consumer<String, byte[]> consumer;
    private final Map<String, CameraStatus> latest = new HashMap<>();

    public CameraStatuses(SiteCluster cluster) {
        this.topic = cluster.topics().cameras();
        this.consumer = new KafkaConsumer<>(
                cluster.clientPropertiesWith(Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        "read_committed",
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        100)),
                new StringDeserializer(),
                new ByteArrayDeserializer());
    }

    /** The latest committed status of each camera that has one. */
    public Map<String, CameraStatus> read() throws InterruptedException {
        while (true) {
            try {
                if (assign()) {
                    catchUp();
                    return Map.copyOf(latest);
                }
                Thread.sleep(POLL.toMillis());
            } catch (TimeoutException e) {
                Thread.sleep(POLL.toMillis());
            }
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Whether there are partitions to read: a new topic takes a moment to become known. */
    private boolean assign() {
        if (consumer.assignment().isEmpty()) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
        }
        return !consumer.assignment().isEmpty();
    }

    private void catchUp() {
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(consumer.assignment()).entrySet()) {
            while (consumer.position(end.getKey()) < end.getValue()) {
                consumer.poll(POLL).forEach(this::take);
            }
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.key() == null) {
            return;
        }
        try {
            if (record.value() == null) {
                latest.remove(record.key());
            } else {
                latest.put(record.key(), CameraStatus.parseFrom(record.value()));
            }
        } catch (InvalidProtocolBufferException foreign) {
            // The camera's state is unknown, which is safe: its agent then starts from the beginning.
            latest.remove(record.key());
        }
    }
}
