package org.grouptrack.agent.detections;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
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
import org.grouptrack.core.input.Names;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sensor's frames from a Kafka topic of DeepStream messages. A first start reads from a minute back, and a later
 * one from where the last stopped. A message that cannot be read, a repeat and a lone message with a wild time are
 * counted and skipped.
 */
public final class DeepStreamSource implements DetectionSource {
    private static final Logger LOG = LoggerFactory.getLogger(DeepStreamSource.class);
    private static final Duration POLL = Duration.ofMillis(500);
    /** Further behind than this in a partition, the reader skips to its end. */
    private static final long MOST_LAG = 100_000;
    /** A step in time beyond this is believed only when the next message agrees. */
    private static final double STEP_SECONDS = 5;

    private static final double SCORE_MEMORY = 1000;

    private final Supplier<Consumer<byte[], byte[]>> connect;
    private final String topic;
    private final String sensor;
    private final OptionalDouble framesPerSecond;
    private final ImageSize size;
    private final Deque<DeepStreamMessage> ready = new ArrayDeque<>();
    private @Nullable Consumer<byte[], byte[]> connected;
    private @Nullable DeepStreamMessage held;
    private double lastSeconds = Double.NaN;
    private double frameZeroSeconds = Double.NaN;
    private long lastFrameId;
    private long number;
    private double usualScore = 1;
    private long scores;
    private long dropped;
    private long corrupt;
    private long foreign;
    private boolean heard;

    DeepStreamSource(
            Supplier<Consumer<byte[], byte[]>> connect,
            String topic,
            String sensor,
            OptionalDouble framesPerSecond,
            ImageSize size) {
        this.connect = connect;
        this.topic = topic;
        this.sensor = sensor;
        this.framesPerSecond = framesPerSecond;
        this.size = size;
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
        return new DeepStreamSource(() -> subscribe(kafka.get(), group, topic), topic, sensor, framesPerSecond, size);
    }

    private static Consumer<byte[], byte[]> subscribe(Map<String, ?> kafka, String group, String topic) {
        Map<String, Object> properties = new HashMap<>(kafka);
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        // A static member takes its partitions back at once after a crash.
        properties.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "agent");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "by_duration:PT1M");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic));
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
            records = consumer.poll(POLL);
        } catch (InterruptException e) {
            // The thread's flag is set again, and the caller acts on it.
            return;
        }
        List<DeepStreamMessage> messages = new ArrayList<>();
        records.forEach(record -> read(record).ifPresent(messages::add));
        if (records.partitions().size() > 1) {
            messages.sort(Comparator.comparingDouble(DeepStreamMessage::seconds));
        }
        messages.forEach(message -> admit(timed(message)));
        if (messages.isEmpty() && held != null && !isStep(held.seconds() - lastSeconds)) {
            release(held);
            held = null;
        }
        for (TopicPartition partition : records.partitions()) {
            long lag = consumer.currentLag(partition).orElse(0);
            if (lag > MOST_LAG) {
                LOG.warn("{}: cannot keep up, and skips {} messages", topic, lag);
                consumer.seekToEnd(List.of(partition));
                dropped += lag;
            }
        }
    }

    private Optional<DeepStreamMessage> read(ConsumerRecord<byte[], byte[]> record) {
        try {
            DeepStreamMessage message = DeepStreamMessage.parse(record.value() == null ? new byte[0] : record.value());
            if (message.sensor().equals(sensor)) {
                heard = true;
                return Optional.of(message);
            }
            if (!heard && ++foreign == 1000) {
                LOG.warn(
                        "{}: no message so far is from sensor {}, but some are from {}; set the source's sensor",
                        topic,
                        Names.quote(sensor),
                        Names.quote(message.sensor()));
            }
        } catch (IOException e) {
            if (Long.bitCount(++corrupt) == 1) {
                String cause =
                        String.valueOf(e.getMessage()).lines().findFirst().orElse("");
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

    /** Under a frame-rate override, time follows the frame numbers from wherever they last began. */
    private DeepStreamMessage timed(DeepStreamMessage message) {
        if (framesPerSecond.isEmpty()) {
            return message;
        }
        double fps = framesPerSecond.getAsDouble();
        long id = message.frame().matches("\\d{1,15}") ? Long.parseLong(message.frame()) : lastFrameId + 1;
        if (Double.isNaN(frameZeroSeconds) || id < lastFrameId - STEP_SECONDS * fps) {
            frameZeroSeconds = message.seconds() - id / fps;
        }
        lastFrameId = id;
        return new DeepStreamMessage(sensor, message.frame(), frameZeroSeconds + id / fps, message.people());
    }

    /** Holds each message until the next, which may continue its frame or show its time to be wrong. */
    private void admit(DeepStreamMessage message) {
        DeepStreamMessage previous = held;
        held = message;
        if (previous == null) {
            return;
        }
        boolean sameFrame = previous.seconds() == message.seconds()
                || (!message.frame().isEmpty()
                        && previous.frame().equals(message.frame())
                        && Math.abs(message.seconds() - previous.seconds()) < 0.005);
        if (sameFrame && previous.people().size() <= DetectionFrame.MOST_DETECTIONS) {
            List<Detection> people = new ArrayList<>(previous.people());
            message.people().stream()
                    .filter(one -> !previous.people().contains(one))
                    .forEach(people::add);
            held = new DeepStreamMessage(sensor, previous.frame(), previous.seconds(), people);
        } else if (isStep(previous.seconds() - lastSeconds)
                && Math.abs(message.seconds() - lastSeconds) < Math.abs(message.seconds() - previous.seconds())) {
            corrupt++;
        } else {
            release(previous);
        }
    }

    private void release(DeepStreamMessage message) {
        double elapsed = message.seconds() - lastSeconds;
        if (elapsed <= 0 && !isStep(elapsed)) {
            dropped++;
        } else {
            lastSeconds = message.seconds();
            ready.add(message);
        }
    }

    private static boolean isStep(double seconds) {
        return Math.abs(seconds) > STEP_SECONDS;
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
            return !consumer.assignment().isEmpty()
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
        return dropped;
    }

    @Override
    public long corruptFrames() {
        return corrupt;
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
