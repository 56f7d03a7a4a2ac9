package org.grouptrack.service.internal.alerts;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.grouptrack.service.internal.kafka.Clients;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Work that the replicas share through a consumer group, on a thread of its own. It begins once the view has caught up, and
 * outlasts any failure.
 */
abstract class Duty implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Duty.class);

    /** How long a step waits when there is nothing to do. */
    static final Duration REST = Duration.ofMillis(250);

    private static final Duration WARNING_PERIOD = Duration.ofSeconds(30);

    final Replica replica;
    final Consumer<String, byte[]> member;

    private final String topic;
    private final Thread thread;
    private final Queue<CompletableFuture<Boolean>> waiters = new ConcurrentLinkedQueue<>();
    private volatile boolean stopping;
    private boolean subscribed;
    private boolean joined;
    private Instant warningDue = Instant.MIN;

    Duty(String name, Replica replica, String topic) {
        this.replica = replica;
        this.topic = topic;
        this.member = new Clients(replica.kafka()).member(replica.topics().prefix() + "." + name);
        this.thread = new Thread(this::run, name);
        thread.setDaemon(true);
    }

    /**
     * Polls the group's consumer, does a little, and says whether nothing is left.
     *
     * @param awaited whether somebody waits for that answer, so that it is worth asking Kafka
     */
    abstract boolean step(boolean awaited) throws InterruptedException;

    /** Lets go of what a failed step, or the last, has left. */
    abstract void reset();

    /** Takes the partitions that the group has given to this replica. */
    abstract void take(Collection<TopicPartition> partitions);

    @Override
    public final void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
        take(partitions);
    }

    @Override
    public final void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        joined = false;
        reset();
    }

    final void start() {
        thread.start();
    }

    /** Completes after a step that began after this call, and that found nothing to do. */
    final CompletableFuture<Boolean> whenIdle() {
        CompletableFuture<Boolean> idle = new CompletableFuture<>();
        waiters.add(idle);
        return idle;
    }

    private void run() {
        try {
            while (!stopping) {
                turn();
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("The {} thread was stopped while it waited", thread.getName());
        } finally {
            Thread.interrupted();
            reset();
            member.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }

    private void turn() throws InterruptedException {
        if (!subscribed && !replica.follower().isReady()) {
            Thread.sleep(REST.toMillis());
            return;
        }
        waiters.removeIf(CompletableFuture::isDone);
        List<CompletableFuture<Boolean>> waiting = List.copyOf(waiters);
        try {
            if (!subscribed) {
                member.subscribe(List.of(topic), this);
                subscribed = true;
            }
            if (step(!waiting.isEmpty()) && joined) {
                waiting.forEach(waiter -> waiter.complete(true));
            }
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            replica.meters().counter("grouptrack.alerts.failures").increment();
            if (!stopping && Instant.now().isAfter(warningDue)) {
                warningDue = Instant.now().plus(WARNING_PERIOD);
                boolean passing = e instanceof KafkaException || e instanceof UncheckedIOException;
                LOG.atWarn()
                        .setCause(passing ? null : e)
                        .log("Trying the {} again after a failure: {}", thread.getName(), e.getMessage());
            }
            reset();
            Thread.sleep(1_000);
        }
    }

    final void beginToStop() {
        stopping = true;
    }

    /** Gives the step in progress a moment to end, so that what it has done is recorded. */
    final void awaitStop() {
        Uninterruptibles.joinUninterruptibly(thread, Duration.ofSeconds(2));
        thread.interrupt();
        Uninterruptibles.joinUninterruptibly(thread);
    }
}
