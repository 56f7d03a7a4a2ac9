package org.grouptrack.agent.detections;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.health.RecentLoss;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sensor's frames from a Kafka topic of DeepStream messages. A first start reads from a minute back, and a later
 * one from where the last stopped. Partitions are merged by time. A message that cannot be read, a repeat and a lone
 * message with a wild time are counted and skipped.
 */
public final class DeepStreamSource implements DetectionSource {
    private static final Logger LOG = LoggerFactory.getLogger(DeepStreamSource.class);
    private static final Duration POLL = Duration.ofMillis(500);
    /** Further behind than this in a partition, the reader skips to its end. */
    private static final long MOST_LAG = 100_000;

    private static final Duration MERGE_POLL = Duration.ofMillis(50);
    private static final long TOPIC_CHECK_MS = 5000;
    /** So many messages of other sensors, or so long with none but theirs, suggest a wrong sensor id. */
    private static final int MANY_FOREIGN = 1000;

    private static final long FOREIGN_PATIENCE_MS = 10_000;
    private static final double SCORE_MEMORY = 1000;

    private final Supplier<Consumer<byte[], byte[]>> connect;
    private final String topic;
    private final String sensor;
    private final boolean hasFrameRate;
    private final ImageSize size;
    private final InstantSource clock;
    private final Deque<DeepStreamMessage> ready = new ArrayDeque<>();
    private final PartitionMerge merge = new PartitionMerge();
    private final FrameAssembly assembly;
    private final RecentLoss losses;
    private @Nullable Consumer<byte[], byte[]> connected;
    private volatile String warning = "";
    private long nextTopicCheckMs;
    private long lastTakenMs;
    private long firstForeignMs;
    private long number;
    private double usualScore = 1;
    private long scores;
    private long skipped;
    private long corrupt;
    private long foreign;
    private boolean heard;

    DeepStreamSource(
            Supplier<Consumer<byte[], byte[]>> connect,
            String topic,
            String sensor,
            OptionalDouble framesPerSecond,
            ImageSize size,
            InstantSource clock) {
        this.connect = connect;
        this.topic = topic;
        this.sensor = sensor;
        this.hasFrameRate = framesPerSecond.isPresent();
        this.size = size;
        this.clock = clock;
        this.assembly = new FrameAssembly(framesPerSecond, ready::add);
        this.losses = new RecentLoss(
                Problem.Kind.MESSAGES_SKIPPED,
                "messages of " + topic + " are skipped as unreadable, late, repeated or too many",
                clock);
    }

    /**
     * A source that connects when it is first read, and waits for the broker and the topic for as long as it takes.
     *
     * @param kafka the properties of a Kafka client, with the broker's address
     * @param group the consumer group, which must be this camera's alone
     * @param framesPerSecond times frames by their numbers instead of their timestamps
     */
    public static DetectionSource open(
            Supplier<Map<String, ?>> kafka,
            String group,
            String topic,
            String sensor,
            OptionalDouble framesPerSecond,
            ImageSize size) {
        return new DeepStreamSource(
                () -> subscribe(kafka.get(), group, topic),
                topic,
                sensor,
                framesPerSecond,
                size,
                InstantSource.system());
    }

    private static Consumer<byte[], byte[]> subscribe(Map<String, ?> kafka, String group, String topic) {
        Map<String, Object> properties = new HashMap<>(kafka);
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        // A static member takes its partitions back at once after a crash.
        properties.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "agent");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "by_duration:" + FirstPositions.LOOK_BACK);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic), new FirstPositions(consumer));
        return consumer;
    }

    private Consumer<byte[], byte[]> consumer() {
        if (connected == null) {
            connected = connect.get();
        }
        return connected;
    }

    @Override
    public Optional<SourceFrame> next() {
        if (ready.isEmpty()) {
            poll();
            losses.count(droppedFrames() + corruptFrames());
        }
        DeepStreamMessage message = ready.poll();
        if (message == null) {
            return Optional.empty();
        }
        List<Detection> people = message.people().stream().map(this::scored).toList();
        return Optional.of(SourceFrame.withoutPixels(new DetectionFrame(++number, message.seconds(), size, people)));
    }

    private void poll() {
        Consumer<byte[], byte[]> consumer = consumer();
        ConsumerRecords<byte[], byte[]> records;
        try {
            records = consumer.poll(merge.isEmpty() ? POLL : MERGE_POLL);
            if (consumer.assignment().isEmpty()) {
                checkTopic(consumer);
            } else if (warning.equals(missingTopic())) {
                warning = "";
            }
        } catch (InterruptException e) {
            // The thread's flag is set again, and the caller acts on it.
            return;
        }
        long now = clock.millis();
        for (TopicPartition partition : consumer.assignment()) {
            OptionalLong lag = consumer.currentLag(partition);
            boolean gave = records.partitions().contains(partition);
            merge.report(partition.partition(), gave, lag.orElse(1) <= 0, now);
            if (gave && lag.orElse(0) > MOST_LAG) {
                LOG.warn("{}: cannot keep up, and skips {} messages", topic, lag.getAsLong());
                consumer.seekToEnd(List.of(partition));
                skipped += lag.getAsLong();
            }
        }
        records.forEach(record -> read(record).ifPresent(message -> merge.add(record.partition(), message, now)));
        for (Optional<DeepStreamMessage> next = merge.take(now); next.isPresent(); next = merge.take(now)) {
            assembly.add(next.get());
            lastTakenMs = now;
        }
        if (merge.isEmpty() && now - lastTakenMs >= PartitionMerge.SKEW_MS) {
            assembly.flush();
        }
        Map<Boolean, List<TopicPartition>> full = consumer.assignment().stream()
                .collect(Collectors.partitioningBy(partition -> merge.hasEnough(partition.partition())));
        consumer.pause(full.get(true));
        consumer.resume(full.get(false));
    }

    private void checkTopic(Consumer<byte[], byte[]> consumer) {
        if (clock.millis() < nextTopicCheckMs) {
            return;
        }
        // The first look is put off, since a topic that was just made takes a moment to be known.
        boolean first = nextTopicCheckMs == 0;
        nextTopicCheckMs = clock.millis() + TOPIC_CHECK_MS;
        try {
            if (!first && consumer.partitionsFor(topic, POLL).isEmpty()) {
                warn(missingTopic());
            }
        } catch (TimeoutException brokerAway) {
            LOG.debug("{}: the broker does not answer", topic);
        }
    }

    private String missingTopic() {
        return "the source topic " + topic
                + " is missing on the cluster; create it, or correct the source's deepstream";
    }

    private Optional<DeepStreamMessage> read(ConsumerRecord<byte[], byte[]> record) {
        try {
            DeepStreamMessage message = DeepStreamMessage.parse(record.value() == null ? new byte[0] : record.value());
            if (message.sensor().equals(sensor)) {
                heard = true;
                warn(
                        hasFrameRate && message.frame().equals(DeepStreamMessage.ONE_OBJECT)
                                ? "fps is not used, because DeepStream's full schema has no frame numbers"
                                : "");
                return Optional.of(message);
            }
            if (!heard) {
                noteForeign(message.sensor());
            }
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            warning = "it skips messages of " + topic + ": " + cause;
            if (Long.bitCount(++corrupt) == 1) {
                LOG.warn(
                        "{}-{}, offset {}: skipped ({} so far): {}",
                        topic,
                        record.partition(),
                        record.offset(),
                        corrupt,
                        cause);
            }
        }
        return Optional.empty();
    }

    private void noteForeign(String other) {
        if (foreign++ == 0) {
            firstForeignMs = clock.millis();
        }
        if (warning.isEmpty() && (foreign >= MANY_FOREIGN || clock.millis() - firstForeignMs > FOREIGN_PATIENCE_MS)) {
            warn("no message of " + topic + " so far is from sensor " + Names.quote(sensor) + ", but some are from "
                    + Names.quote(other) + "; set the source's sensor");
        }
    }

    private void warn(String text) {
        if (!text.isEmpty() && !text.equals(warning)) {
            LOG.warn("sensor {}: {}", sensor, text);
        }
        warning = text;
    }

    @Override
    public List<Problem> problems() {
        return losses.problems();
    }

    @Override
    public String warning() {
        return warning;
    }

    /** A box without a score is taken to be as sure as the others usually are. */
    private Detection scored(Detection one) {
        if (one.score() == DeepStreamMessage.UNSCORED) {
            return new Detection(one.box(), usualScore, one.appearance(), null, null, one.sourceTrack());
        }
        usualScore += (one.score() - usualScore) / Math.min((double) ++scores, SCORE_MEMORY);
        return one;
    }

    @Override
    public boolean isUpToDate() {
        Consumer<byte[], byte[]> consumer = consumer();
        try {
            return merge.isEmpty()
                    && !consumer.assignment().isEmpty()
                    && consumer.endOffsets(consumer.assignment(), POLL).entrySet().stream()
                            .allMatch(end -> end.getValue() - consumer.position(end.getKey(), POLL) < 1000);
        } catch (TimeoutException | InterruptException e) {
            return false;
        }
    }

    @Override
    public boolean hasEnded() {
        return false;
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public long droppedFrames() {
        return skipped + merge.late() + assembly.repeats();
    }

    @Override
    public long corruptFrames() {
        return corrupt + merge.wild() + assembly.wild();
    }

    @Override
    public void close() {
        if (connected == null) {
            return;
        }
        // Kafka refuses to close on an interrupted thread, which is how an agent is stopped.
        boolean interrupted = Thread.interrupted();
        try {
            connected.close(CloseOptions.timeout(Duration.ofSeconds(2)));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
