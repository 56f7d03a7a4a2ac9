package org.grouptrack.service.feed;

import com.google.protobuf.InvalidProtocolBufferException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.UncheckedIOException;
import java.time.Duration;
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
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.service.view.View;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fills the view from the topics, on a thread of its own, and tells whether the view is up to date. It carries on from
 * the view's stored positions where that is safe, and otherwise empties the view and reads the topics from their start.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long CHECK_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long WARN_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** One poll is one write to the view, which costs less for each record the more it holds. */
    private static final int MOST_RECORDS = 10_000;

    private final View view;
    private final Topics topics;
    private final boolean withAlerts;
    private final Consumer<String, byte[]> consumer;
    private final Admin admin;
    private final MeterRegistry meters;
    private final Counter applied;
    private final Progress progress = new Progress();
    private final Pacing pacing = new Pacing();
    private final Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    private final Thread thread = new Thread(this::run, "view-follower");

    private volatile List<TopicPartition> partitions = List.of();
    private volatile java.util.function.Consumer<Boolean> readiness = ignored -> {};
    private volatile boolean ready;
    private volatile boolean closed;

    /** Tells a check of the view from one that began before the view was last emptied. */
    private volatile int rebuilds;

    private volatile long completeMillis;
    private volatile boolean lapsed;
    private volatile @Nullable FollowedTopics followed;
    private volatile long currentAtNanos = System.nanoTime();
    private CompletableFuture<Boolean> check = CompletableFuture.completedFuture(false);
    private long checkedAtNanos = System.nanoTime() - CHECK_NANOS;
    private long warnedAtNanos = System.nanoTime() - WARN_NANOS;

    /** A follower for a site without alert rules. */
    public Follower(View view, Map<String, Object> kafka, Topics topics, MeterRegistry meters) {
        this(view, kafka, topics, false, meters);
    }

    public Follower(View view, Map<String, Object> kafka, Topics topics, boolean withAlerts, MeterRegistry meters) {
        this.withAlerts = withAlerts;
        this.view = view;
        this.topics = topics;
        this.meters = meters;
        this.applied = meters.counter("grouptrack.service.records");
        Clients clients = new Clients(kafka);
        this.consumer = clients.consumer(MOST_RECORDS);
        this.admin = clients.admin();
        thread.setDaemon(true);
    }

    /** Starts following. The listener hears true when the view has caught up, and false on a rebuild or a failure. */
    public void start(java.util.function.Consumer<Boolean> readiness) {
        this.readiness = readiness;
        thread.setUncaughtExceptionHandler((failed, cause) -> {
            readiness.accept(false);
            LOG.error("The view can no longer be kept up to date; restart the service", cause);
        });
        thread.start();
    }

    /** Whether the view has caught up since the start, or since it was last emptied. It stays so while Kafka is away. */
    public boolean isReady() {
        return ready && isAlive() && !view.isDamaged();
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
        long askedNanos = System.nanoTime();
        long askedMillis = System.currentTimeMillis();
        int rebuildsThen = rebuilds;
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
                .thenApply(current -> current && confirm(rebuildsThen, askedNanos, askedMillis));
    }

    private synchronized boolean confirm(int rebuildsThen, long askedNanos, long askedMillis) {
        FollowedTopics current = followed;
        if (ready && current != null && current.isTooLongAGap(askedMillis - completeMillis)) {
            lapsed = true;
        }
        if (lapsed || rebuilds != rebuildsThen) {
            return false;
        }
        currentAtNanos = askedNanos;
        completeMillis = askedMillis;
        if (!ready) {
            ready = true;
            readiness.accept(true);
        }
        return true;
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    if (view.isDamaged()) {
                        rebuild("its files are damaged");
                    } else if (lapsed) {
                        rebuild("it was cut off for longer than Kafka keeps tombstones");
                    }
                    view.expire();
                    step();
                } catch (InterruptException e) {
                    return;
                } catch (InvalidOffsetException e) {
                    rebuild("Kafka no longer has the place up to which it was read");
                } catch (KafkaException e) {
                    warn("Waiting for Kafka: " + e.getMessage());
                    Thread.sleep(250);
                } catch (UncheckedIOException e) {
                    if (!view.isDamaged()) {
                        throw e;
                    }
                    LOG.warn(e.getMessage());
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("The follower was closed while it waited for Kafka");
        }
    }

    private void rebuild(String reason) {
        LOG.warn("Reading the topics anew, as the view cannot be used: {}", reason);
        synchronized (this) {
            partitions = List.of();
            progress.advance(Map.of());
            rebuilds++;
            lapsed = false;
            ready = false;
            readiness.accept(false);
        }
        followed = null;
        view.clear();
    }

    /** Puts the consumer where the view left off, or at the start of the topics. */
    private FollowedTopics resume() {
        FollowedTopics current = FollowedTopics.describe(admin, topics, withAlerts);
        List<TopicPartition> all = current.partitions();
        consumer.assign(all);
        current.objectionTo(view.positions(), consumer.endOffsets(all, Clients.PATIENCE), System.currentTimeMillis())
                .ifPresent(this::rebuild);
        offsets.clear();
        offsets.putAll(current.offsetsIn(view.positions()));
        completeMillis = offsets.isEmpty()
                ? System.currentTimeMillis()
                : view.positions().getCompleteMs();
        consumer.seekToBeginning(all);
        offsets.forEach(consumer::seek);
        partitions = all;
        return current;
    }

    private void step() {
        FollowedTopics current = followed == null ? resume() : followed;
        followed = current;
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        offsets.putAll(records.nextOffsets());
        ReadPositions read = current.positions(offsets, completeMillis);
        if (!records.isEmpty() || !read.equals(view.positions())) {
            view.applyAll(() -> records.forEach(this::apply), read);
        }
        pacing.after(records, consumer);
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
            } else if (topic.equals(topics.alerts())) {
                view.applyAlert(key, value == null ? null : Alert.parseFrom(value), record.timestamp());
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
