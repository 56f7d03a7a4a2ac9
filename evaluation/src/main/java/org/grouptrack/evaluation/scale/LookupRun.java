package org.grouptrack.evaluation.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.SiteCluster;

/**
 * Times gets by id while more identities arrive. The identities are made up and written straight to the linker's
 * topics, each with two visits. Calls keep to a schedule and are timed from when they were due, so a pause in the
 * service counts against every call that it holds up.
 */
public final class LookupRun implements AutoCloseable {
    /** About what 1,000 busy cameras change: with their visits, 2,100 records a second. */
    public static final int ARRIVALS_PER_SECOND = 700;

    public static final int CALLS_PER_SECOND = 200;

    private static final int VISITS = 2;
    private static final int TICKS_PER_SECOND = 10;
    private static final int WARM_CALLS = 50_000;

    private final SiteCluster cluster;
    private final List<String> cameras;
    private final Producer<String, byte[]> producer;
    private final Random random = new Random(1);
    private int written;

    public LookupRun(SiteCluster cluster, Load load) {
        this.cluster = cluster;
        this.cameras = load.cameras();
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
            double start = 0.5 * written;
            String id = id(written++);
            Identity identity = Identity.newBuilder()
                    .setId(id)
                    .setZone("main")
                    .setState(Identity.State.FINAL)
                    .setSize(2)
                    .setFirstSeenSeconds(start)
                    .setLastSeenSeconds(start + 30 * VISITS)
                    .build();
            producer.send(new ProducerRecord<>(cluster.topics().identities(), id, identity.toByteArray()));
            for (int v = 0; v < VISITS; v++) {
                Visit visit = visit(id, id + "-" + v, cameras.get((written + v) % cameras.size()), start + 30 * v);
                producer.send(new ProducerRecord<>(cluster.topics().visits(), visit.getId(), visit.toByteArray()));
            }
        }
        producer.flush();
    }

    /** The time of each call, in milliseconds. */
    public List<Double> ask(IdentityClient client, int seconds) throws InterruptedException {
        int stored = written;
        ScheduledExecutorService ingest = Executors.newSingleThreadScheduledExecutor();
        try {
            Future<?> arrivals = ingest.scheduleAtFixedRate(
                    () -> write(ARRIVALS_PER_SECOND / TICKS_PER_SECOND),
                    0,
                    1000 / TICKS_PER_SECOND,
                    TimeUnit.MILLISECONDS);
            for (int i = 0; i < Math.min(WARM_CALLS, stored); i++) {
                get(client, stored);
            }
            List<Double> millis = new ArrayList<>();
            long start = System.nanoTime();
            for (long i = 0; i < (long) seconds * CALLS_PER_SECOND; i++) {
                long due = start + i * 1_000_000_000L / CALLS_PER_SECOND;
                while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                get(client, stored);
                millis.add((System.nanoTime() - due) / 1e6);
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
            if (arrivals.isDone()) {
                throw new IllegalStateException("identities stopped arriving during the measurement");
            }
            return millis;
        } finally {
            ingest.shutdownNow();
        }
    }

    private void get(IdentityClient client, int stored) {
        String id = id(random.nextInt(stored));
        if (client.stub()
                        .getIdentity(GetIdentityRequest.newBuilder().setId(id).build())
                        .getVisitsCount()
                != VISITS) {
            throw new IllegalStateException("identity " + id + " came back without its visits");
        }
    }

    /** Scattered like real ids, and distinct because the factor is odd. */
    private static String id(int number) {
        return Long.toHexString((number + 1) * 0x9E3779B97F4A7C15L);
    }

    private static Visit visit(String identity, String id, String camera, double start) {
        Visit.Builder visit = Visit.newBuilder()
                .setId(id)
                .setIdentityId(identity)
                .setCamera(camera)
                .setStartSeconds(start)
                .setEndSeconds(start + 20)
                .setSize(2);
        GroundPath.Builder path = visit.getPathBuilder();
        for (int i = 0; i < 4; i++) {
            visit.addObservationIds(id + "-" + i);
            path.addTimeSeconds(start + 5 * i).addXMetres(6.0 * i).addYMetres(3);
        }
        for (String member : List.of("a", "b")) {
            visit.addMembers(MemberSpan.newBuilder()
                    .setTrack(id + member)
                    .setStartSeconds(start)
                    .setEndSeconds(start + 20));
        }
        return visit.build();
    }

    @Override
    public void close() {
        producer.close();
    }
}
