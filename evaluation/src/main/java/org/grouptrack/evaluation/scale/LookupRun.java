package org.grouptrack.evaluation.scale;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.evaluation.scale.internal.MadeUpIdentities;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceFutureStub;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.SiteCluster;

/**
 * Times gets by id while more identities arrive. The identities are made up and written straight to the linker's
 * topics, each with two visits. Calls keep to a schedule, whether or not earlier ones have been answered, and are
 * timed from when they were due, so a pause in the service counts against every call that it holds up.
 */
public final class LookupRun implements AutoCloseable {
    /** About what 1,000 busy cameras change: with their visits, 2,100 records a second. */
    public static final int ARRIVALS_PER_SECOND = 700;

    public static final int CALLS_PER_SECOND = 200;

    private static final int TICKS_PER_SECOND = 10;

    /** Untimed calls, back to back, so that both processes have compiled what a call runs. */
    private static final int WARM_CALLS = 50_000;

    private static final int WARM_CALLS_PER_ARRIVAL = 8;

    /** Untimed seconds of the measured load, in which the compilers work off what the warm-up queued. */
    private static final int SETTLING_SECONDS = 15;

    private final SiteCluster cluster;
    private final MadeUpIdentities made;
    private final Producer<String, byte[]> producer;
    private final Random random = new Random(1);
    private int written;

    public LookupRun(SiteCluster cluster, Load load) {
        this.cluster = cluster;
        this.made = new MadeUpIdentities(load.cameras());
        this.producer = new KafkaProducer<>(
                cluster.clientPropertiesWith(Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        256 << 10,
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                        1)),
                new StringSerializer(),
                new ByteArraySerializer());
    }

    /** Adds identities to the topics. */
    public void write(int identities) {
        for (int i = 0; i < identities; i++) {
            Identity identity = made.identity(written++);
            producer.send(new ProducerRecord<>(
                    cluster.topics().identities(),
                    identity.getId(),
                    identity.toBuilder().clearVisits().build().toByteArray()));
            for (Visit visit : identity.getVisitsList()) {
                producer.send(new ProducerRecord<>(cluster.topics().visits(), visit.getId(), visit.toByteArray()));
            }
        }
        producer.flush();
    }

    /** Warms up, and gives the time of each call in the following seconds, in milliseconds. */
    public List<Double> ask(IdentityClient client, int seconds) throws InterruptedException {
        int stored = written;
        GroupIdentityServiceFutureStub stub = GroupIdentityServiceGrpc.newFutureStub(
                        client.stub().getChannel())
                .withExecutor(MoreExecutors.directExecutor());
        ScheduledExecutorService ingest = Executors.newSingleThreadScheduledExecutor();
        try {
            warmUp(stub, stored);
            Future<?> arrivals = ingest.scheduleAtFixedRate(
                    () -> write(ARRIVALS_PER_SECOND / TICKS_PER_SECOND),
                    0,
                    1000 / TICKS_PER_SECOND,
                    TimeUnit.MILLISECONDS);
            callOnSchedule(stub, stored, Math.min(SETTLING_SECONDS, seconds));
            List<Double> millis = callOnSchedule(stub, stored, seconds);
            if (arrivals.isDone()) {
                throw new IllegalStateException("identities stopped arriving during the measurement");
            }
            return millis;
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
            throw new IllegalStateException("a call failed", e);
        } finally {
            ingest.shutdown();
            ingest.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    /** Arrivals come singly here: at ten batches a second, Kafka's code for each batch takes minutes to be compiled. */
    private void warmUp(GroupIdentityServiceFutureStub stub, int stored)
            throws InterruptedException, ExecutionException {
        for (int i = 0; i < Math.min(WARM_CALLS, stored); i++) {
            get(stub, stored, System.nanoTime()).get();
            if (i % WARM_CALLS_PER_ARRIVAL == 0) {
                write(1);
            }
        }
    }

    private List<Double> callOnSchedule(GroupIdentityServiceFutureStub stub, int stored, int seconds)
            throws InterruptedException, ExecutionException {
        List<ListenableFuture<Double>> calls = new ArrayList<>();
        long start = System.nanoTime();
        for (long i = 0; i < (long) seconds * CALLS_PER_SECOND; i++) {
            long due = start + i * 1_000_000_000L / CALLS_PER_SECOND;
            while (System.nanoTime() - due < 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            calls.add(get(stub, stored, due));
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        return Futures.allAsList(calls).get();
    }

    /** Starts a call, and gives the milliseconds from when it was due until its answer has been parsed and checked. */
    private ListenableFuture<Double> get(GroupIdentityServiceFutureStub stub, int stored, long dueNanos) {
        String id = MadeUpIdentities.id(random.nextInt(stored));
        return Futures.transform(
                stub.getIdentity(GetIdentityRequest.newBuilder().setId(id).build()),
                identity -> {
                    if (identity.getVisitsCount() != MadeUpIdentities.VISITS) {
                        throw new IllegalStateException("identity " + id + " came back without its visits");
                    }
                    return (System.nanoTime() - dueNanos) / 1e6;
                },
                MoreExecutors.directExecutor());
    }

    @Override
    public void close() {
        producer.close();
    }
}
