package org.grouptrack.service.feed;

import com.google.protobuf.InvalidProtocolBufferException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.grouptrack.service.view.View;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills the view from the topics, on a thread of its own, and tells whether the view is up to date. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long CHECK_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long WARN_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final View view;
    private final Topics topics;
    private final Consumer<String, byte[]> consumer;
    private final Admin admin;
    private final MeterRegistry meters;
    private final Counter applied;
    private final Progress progress = new Progress();
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final Thread thread = new Thread(this::run, "view-follower");

    private volatile List<TopicPartition> partitions = List.of();
    private volatile boolean closed;
    private volatile long currentAtNanos = System.nanoTime();
    private CompletableFuture<Boolean> check = CompletableFuture.completedFuture(false);
    private long checkedAtNanos = System.nanoTime() - CHECK_NANOS;
    private long warnedAtNanos = System.nanoTime() - WARN_NANOS;

    public Follower(View view, Map<String, Object> kafka, Topics topics, MeterRegistry meters) {
        this.view = view;
        this.topics = topics;
        this.meters = meters;
        this.applied = meters.counter("grouptrack.service.records");
        Clients clients = new Clients(kafka);
        this.consumer = clients.consumer("earliest");
        this.admin = clients.admin();
        thread.setDaemon(true);
    }

    /** Starts following. The listener hears true when the view has first caught up, and false should following fail. */
    public void start(java.util.function.Consumer<Boolean> readiness) {
        ready.thenAccept(readiness);
        thread.setUncaughtExceptionHandler((failed, cause) -> {
            readiness.accept(false);
            LOG.error("The view can no longer be kept up to date; restart the service", cause);
        });
        thread.start();
    }

    /** Whether the view has caught up since the start. It stays so while Kafka is away. */
    public boolean isReady() {
        return ready.isDone() && isAlive();
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    /** How long ago the view was last known to hold everything committed. */
    public Duration staleness() {
        return Duration.ofNanos(System.nanoTime() - currentAtNanos);
    }

    /**
     * Gives true once the view holds everything committed before this call, or false if that is not known in time.
     *
     * <p>The goal is each partition's high watermark, not its last stable offset. A commit reaches partitions one by
     * one, so a client can learn an id from one topic while another still holds the same transaction open.
     */
    public CompletableFuture<Boolean> catchUp(Duration patience) {
        long asked = System.nanoTime();
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        if (latest.isEmpty() || closed) {
            return CompletableFuture.completedFuture(false);
        }
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED).timeoutMs((int)
                                patience.toMillis()))
                .all()
                .whenComplete((ends, failure) -> {
                    if (ends == null) {
                        reached.complete(false);
                    } else {
                        Map<TopicPartition, Long> goal = new HashMap<>();
                        ends.forEach((partition, end) -> goal.put(partition, end.offset()));
                        progress.await(goal, reached);
                    }
                });
        return reached.completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(current -> {
                    if (current) {
                        currentAtNanos = asked;
                        ready.complete(true);
                    }
                    return current;
                });
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    step();
                } catch (InterruptException e) {
                    return;
                } catch (KafkaException e) {
                    warn("Waiting for Kafka: " + e.getMessage());
                    Thread.sleep(250);
                }
                view.expire();
            }
        } catch (InterruptedException e) {
            LOG.debug("The follower was closed while it waited for Kafka");
        }
    }

    private void step() {
        if (partitions.isEmpty()) {
            List<TopicPartition> all = new ArrayList<>();
            for (String topic : List.of(topics.erasures(), topics.identities(), topics.visits(), topics.cameras())) {
                all.addAll(Clients.partitions(consumer, topic));
            }
            consumer.assign(all);
            partitions = all;
        }
        consumer.poll(POLL).forEach(this::apply);
        Map<TopicPartition, Long> positions = new HashMap<>();
        partitions.forEach(partition -> positions.put(partition, consumer.position(partition, Clients.PATIENCE)));
        progress.advance(positions);
        if (check.isDone() && System.nanoTime() - checkedAtNanos >= CHECK_NANOS) {
            checkedAtNanos = System.nanoTime();
            check = catchUp(Clients.PATIENCE);
        }
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        String topic = record.topic();
        String key = Objects.requireNonNullElse(record.key(), "");
        byte[] value = record.value();
        try {
            if (topic.equals(topics.visits())) {
                view.applyVisit(key, value == null ? null : Visit.parseFrom(value), record.timestamp());
            } else if (topic.equals(topics.identities())) {
                view.applyIdentity(key, value == null ? null : Identity.parseFrom(value), record.timestamp());
            } else if (topic.equals(topics.cameras())) {
                view.applyStatus(key, value == null ? null : CameraStatus.parseFrom(value));
            } else {
                view.applyErasure(
                        value == null ? Erasure.getDefaultInstance() : Erasure.parseFrom(value), record.timestamp());
            }
            applied.increment();
        } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
            meters.counter("grouptrack.service.foreign.records", "topic", topic).increment();
            warn("Skipped a foreign record at offset " + record.offset() + " of " + topic + "-" + record.partition()
                    + ": " + e.getMessage());
        }
    }

    /** A fault tends to repeat many times a second; the metrics have the count. */
    private void warn(String message) {
        if (!closed && System.nanoTime() - warnedAtNanos >= WARN_NANOS) {
            warnedAtNanos = System.nanoTime();
            LOG.warn(message);
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        boolean interrupted = Thread.interrupted();
        try {
            thread.join();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            admin.close(Duration.ZERO);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
