package org.grouptrack.agent.publishing;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.Tracklet;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends observations, their members' tracklets and heartbeats through one idempotent producer, which any number of
 * cameras may share. While the broker is away it never gives up: it fills its buffer and then blocks.
 */
public final class KafkaPublisher implements Publisher, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaPublisher.class);
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(3);

    private final SiteCluster cluster;
    private final Clock clock;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final Map<String, Long> oversized = new ConcurrentHashMap<>();
    private boolean topicsExist;

    /** A publisher that dates heartbeats by the given clock. It does not wait for the broker. */
    public KafkaPublisher(SiteCluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
        Map<String, Object> settings = cluster.clientPropertiesWith(Map.of(
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                true,
                ProducerConfig.ACKS_CONFIG,
                "all",
                // A new partition may refuse a producer's first batch and take its second, and then never the first.
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                Integer.MAX_VALUE,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                (long) Integer.MAX_VALUE,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                Topics.MAX_BATCH_BYTES));
        settings.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        this.producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    @Override
    public void publish(List<CameraRecord> records) throws InterruptedException {
        awaitTopics();
        for (CameraRecord record : records) {
            if (record.hasHeartbeat()) {
                if (record.getHeartbeat().getEnded()) {
                    // No later heartbeat could count a record that the broker has yet to refuse.
                    producer.flush();
                }
                send(cluster.topics().observations(), record.getHeartbeat().getCamera(), dated(record));
                continue;
            }
            String camera = record.getObservation().getCamera();
            send(cluster.topics().observations(), camera, record);
            for (Tracklet member : record.getObservation().getMembersList()) {
                send(cluster.topics().tracklets(), camera, member);
            }
        }
    }

    @Override
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    @Override
    public void close() {
        producer.close(CLOSE_LIMIT);
    }

    /** Creates the site's topics if need be. Sending first would let a broker create them with the wrong retention. */
    public synchronized void awaitTopics() throws InterruptedException {
        if (!topicsExist) {
            cluster.awaitTopics(problem -> LOG.warn("{}; still trying", problem));
            topicsExist = true;
        }
    }

    private CameraRecord dated(CameraRecord heartbeat) {
        Heartbeat beat = heartbeat.getHeartbeat();
        Instant now = clock.instant();
        return CameraRecord.newBuilder()
                .setHeartbeat(beat.toBuilder()
                        .setUnsentCount(beat.getUnsentCount() + oversized.getOrDefault(beat.getCamera(), 0L))
                        .setSendTime(Timestamp.newBuilder()
                                .setSeconds(now.getEpochSecond())
                                .setNanos(now.getNano())))
                .build();
    }

    private void send(String topic, String camera, MessageLite message) {
        throwIfFailed();
        producer.send(new ProducerRecord<>(topic, camera, message.toByteArray()), (delivered, problem) -> {
            if (problem instanceof RecordTooLargeException) {
                // Sending it again could never succeed, and would hold up all that follows.
                LOG.warn("camera {}: a record is over max.message.bytes of {}, and is not sent", camera, topic);
                if (message instanceof CameraRecord) {
                    oversized.merge(camera, 1L, Long::sum);
                }
            } else if (problem != null) {
                failure.compareAndSet(null, problem);
            }
        });
    }

    private void throwIfFailed() {
        Exception problem = failure.get();
        if (problem != null) {
            throw new KafkaException("cannot publish to " + cluster, problem);
        }
    }
}
