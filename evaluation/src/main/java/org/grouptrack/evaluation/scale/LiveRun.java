package org.grouptrack.evaluation.scale;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.grouptrack.agent.publishing.KafkaPublisher;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.LookupObservationRequest;
import org.grouptrack.wire.SiteCluster;

/**
 * Publishes a load at the pace of the wall clock, and times a sample of its observations from when each was due to be
 * published until a query gives its identity. Timing from the due time means that a stalled publisher counts against
 * the result. Samples are asked for in order, which can only lengthen their times.
 */
public final class LiveRun {
    private static final long WINDOW_NANOS = (long) (Observation.WINDOW_SECONDS * 1e9);
    private static final int SAMPLES_PER_WINDOW = 50;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long GIVE_UP_NANOS = TimeUnit.MINUTES.toNanos(5);

    /**
     * What was seen after the warm-up.
     *
     * @param latencies in seconds, in order of publication
     */
    public record Result(long observations, List<Double> latencies) {}

    /** An empty id ends the run. */
    private record Sample(String observation, long dueNanos) {}

    private final BlockingQueue<Sample> samples = new LinkedBlockingQueue<>();
    private final Random random = new Random(1);
    private final Load load;
    private final boolean spread;

    /** With {@code spread}, cameras take turns through each window; otherwise all publish at its end, as agents do. */
    public LiveRun(Load load, boolean spread) {
        this.load = load;
        this.spread = spread;
    }

    /** Runs so many windows of warm-up, calls {@code onWarm}, and then runs the measured ones. */
    public Result run(SiteCluster cluster, IdentityClient client, int warmWindows, int windows, Runnable onWarm)
            throws InterruptedException {
        ExecutorService asker = Executors.newSingleThreadExecutor();
        try (KafkaPublisher publisher = new KafkaPublisher(cluster, Clock.systemUTC())) {
            publisher.publish(load.greetings());
            long start = System.nanoTime() + WINDOW_NANOS;
            CompletableFuture<List<Double>> latencies =
                    CompletableFuture.supplyAsync(() -> ask(client, start + warmWindows * WINDOW_NANOS), asker);
            long observations = 0;
            for (int i = 0; i < warmWindows + windows; i++) {
                if (i == warmWindows) {
                    onWarm.run();
                    observations = 0;
                }
                List<List<CameraRecord>> batches = load.records(load.next());
                observations += publish(publisher, batches, start + i * WINDOW_NANOS);
                // Simulating the next window now would compete with the linker for the one just sent.
                waitUntil(start + i * WINDOW_NANOS + WINDOW_NANOS * 3 / 4);
            }
            samples.add(new Sample("", 0));
            return new Result(observations, latencies.join());
        } finally {
            asker.shutdownNow();
        }
    }

    private long publish(KafkaPublisher publisher, List<List<CameraRecord>> batches, long windowNanos)
            throws InterruptedException {
        long observations =
                batches.stream().mapToLong(batch -> batch.size() - 1L).sum();
        for (int camera = 0; camera < batches.size(); camera++) {
            long due = windowNanos + (spread ? WINDOW_NANOS * camera / batches.size() : 0);
            waitUntil(due);
            publisher.publish(batches.get(camera));
            for (CameraRecord record : batches.get(camera)) {
                if (record.hasObservation() && random.nextDouble() * (double) observations < SAMPLES_PER_WINDOW) {
                    samples.add(new Sample(record.getObservation().getId(), due));
                }
            }
        }
        return observations;
    }

    private List<Double> ask(IdentityClient client, long warmNanos) {
        List<Double> latencies = new ArrayList<>();
        try {
            for (Sample sample = samples.take(); !sample.observation().isEmpty(); sample = samples.take()) {
                while (!isKnown(client, sample.observation())) {
                    if (System.nanoTime() - sample.dueNanos() > GIVE_UP_NANOS) {
                        throw new IllegalStateException(
                                "observation " + sample.observation() + " got no identity in five minutes");
                    }
                    TimeUnit.NANOSECONDS.sleep(POLL_NANOS);
                }
                if (sample.dueNanos() - warmNanos >= 0) {
                    latencies.add((System.nanoTime() - sample.dueNanos()) / 1e9);
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return latencies;
    }

    private static boolean isKnown(IdentityClient client, String observation) {
        try {
            return !client.stub()
                    .lookupObservation(LookupObservationRequest.newBuilder()
                            .setObservationId(observation)
                            .build())
                    .getId()
                    .isEmpty();
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() == Status.Code.NOT_FOUND
                    || e.getStatus().getCode() == Status.Code.UNAVAILABLE) {
                return false;
            }
            throw e;
        }
    }

    private static void waitUntil(long nanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nanos - System.nanoTime());
    }
}
