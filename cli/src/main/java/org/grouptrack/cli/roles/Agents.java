package org.grouptrack.cli.roles;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.grouptrack.agent.publishing.CameraAgent;
import org.grouptrack.agent.publishing.KafkaPublisher;
import org.grouptrack.agent.publishing.Publisher;
import org.grouptrack.agent.publishing.SpooledPublisher;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.PacedSource;
import org.grouptrack.agent.source.ReplayClock;
import org.grouptrack.core.site.Site;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.wire.CameraStatuses;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The agents of some cameras in one process, each on its own thread, sharing one producer. */
public final class Agents {
    private static final Logger LOG = LoggerFactory.getLogger(Agents.class);

    /** How long a stop waits for the broker to take what is spooled. */
    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(3);

    /** How fast recorded sources are read. */
    public enum Pace {
        FULL_SPEED,
        /** As they were recorded, and through the spool, like live cameras. */
        REAL_TIME
    }

    private final Site site;
    private final SiteCluster cluster;
    private final DataFolder data;
    private final MeterRegistry meters;
    private final Lifetime lifetime;
    private final KafkaPublisher kafka;
    private final Map<String, CameraAgent> agents = new ConcurrentHashMap<>();
    private final Map<String, SpooledPublisher> spools = new HashMap<>();

    /** Agents that publish nothing yet. They stop with the lifetime. */
    public Agents(Site site, SiteCluster cluster, DataFolder data, MeterRegistry meters, Lifetime lifetime) {
        this.site = site;
        this.cluster = cluster;
        this.data = data;
        this.meters = meters;
        this.lifetime = lifetime;
        kafka = lifetime.keep(new KafkaPublisher(cluster, Clock.systemUTC()));
        lifetime.spawn("pulse", this::pulse);
    }

    /**
     * Starts to publish. A live feed starts at once; a recorded one first asks the cluster how far an earlier run
     * came, and goes on from there.
     *
     * @param onOverlap told of a camera whose new input starts before what it has published already; it may throw
     * @return completes once the broker has every feed's end mark
     */
    public CompletableFuture<Void> start(List<Feed> feeds, Pace pace, Consumer<String> onOverlap)
            throws InterruptedException {
        List<CompletableFuture<Void>> running = new ArrayList<>();
        List<Feed> recorded = new ArrayList<>();
        for (Feed feed : feeds) {
            if (feed.source().isLive() || pace == Pace.REAL_TIME) {
                openSpool(feed.camera());
            }
        }
        // Parts close in reverse, so this comes after the agents have stopped and before their spools do.
        lifetime.keep(this::drainSpools);
        for (Feed feed : feeds) {
            if (feed.source().isLive()) {
                running.add(run(feed, feed.source(), Double.NEGATIVE_INFINITY));
            } else {
                recorded.add(feed);
            }
        }
        if (!recorded.isEmpty()) {
            Map<String, CameraStatus> statuses = lifetime.call(this::readStatuses);
            double[] resumes = recorded.stream()
                    .mapToDouble(feed -> resumePoint(feed, statuses.get(feed.camera()), onOverlap))
                    .toArray();
            ReplayClock clock = ReplayClock.startingAt(IntStream.range(0, resumes.length)
                    .mapToDouble(i -> Math.max(resumes[i], recorded.get(i).startSeconds()))
                    .min()
                    .orElseThrow());
            for (int i = 0; i < resumes.length; i++) {
                Feed feed = recorded.get(i);
                running.add(run(
                        feed,
                        pace == Pace.REAL_TIME ? new PacedSource(feed.source(), clock) : feed.source(),
                        resumes[i]));
            }
        }
        return CompletableFuture.allOf(running.toArray(CompletableFuture[]::new));
    }

    /** Waits until the linker has finalised all that these agents sent, and returns their cameras' statuses. */
    public List<CameraStatus> awaitFinalised() throws InterruptedException {
        return lifetime.call(() -> {
            try (CameraStatuses statuses = new CameraStatuses(cluster)) {
                while (true) {
                    List<CameraStatus> finalised = statuses.read().values().stream()
                            .filter(this::isFinalised)
                            .toList();
                    if (finalised.size() == agents.size()) {
                        return finalised;
                    }
                    Thread.sleep(50);
                }
            }
        });
    }

    private boolean isFinalised(CameraStatus status) {
        CameraAgent agent = agents.get(status.getCamera());
        return agent != null && status.getFinalised() && status.getAgentRun().equals(agent.runId());
    }

    private Map<String, CameraStatus> readStatuses() throws InterruptedException {
        kafka.awaitTopics();
        try (CameraStatuses statuses = new CameraStatuses(cluster)) {
            return statuses.read();
        }
    }

    private static double resumePoint(Feed feed, @Nullable CameraStatus status, Consumer<String> onOverlap) {
        if (status == null || !status.hasWatermarkSeconds()) {
            return Double.NEGATIVE_INFINITY;
        }
        double reached = status.getWatermarkSeconds();
        String time = feed.timeForm().format(reached);
        if (status.getInputDigest().equals(feed.inputDigest())) {
            LOG.info(
                    "camera {}: this input was linked up to {} by an earlier run, and goes on from there",
                    feed.camera(),
                    time);
            return reached;
        }
        if (feed.startSeconds() < reached) {
            onOverlap.accept("camera " + feed.camera() + " has been linked up to " + time
                    + " from other input, and this input starts at "
                    + feed.timeForm().format(feed.startSeconds()));
        }
        return Double.NEGATIVE_INFINITY;
    }

    private void openSpool(String camera) {
        SpooledPublisher spool = lifetime.keep(SpooledPublisher.start(
                data.spool(cluster.topics(), camera),
                site.kafka().spoolBytes(),
                site.retention().descriptors(),
                kafka));
        spools.put(camera, spool);
        Gauge.builder("grouptrack.agent.spool", spool::spooledBytes)
                .description("What waits on disk for the broker")
                .baseUnit("bytes")
                .tag("camera", camera)
                .register(meters);
    }

    private void drainSpools() throws InterruptedException {
        long deadline = System.nanoTime() + DRAIN_LIMIT.toNanos();
        for (Map.Entry<String, SpooledPublisher> spool : spools.entrySet()) {
            if (!spool.getValue().drain(Duration.ofNanos(deadline - System.nanoTime()))) {
                LOG.warn(
                        "camera {}: {} bytes have not reached the broker, and {}",
                        spool.getKey(),
                        spool.getValue().spooledBytes(),
                        data.isTemporary()
                                ? "are lost; --data would keep them"
                                : "wait in the data folder for the next start");
            }
        }
    }

    private CompletableFuture<Void> run(Feed feed, ObservationSource source, double resumeSeconds) {
        Publisher publisher = spools.containsKey(feed.camera()) ? spools.get(feed.camera()) : kafka;
        CameraAgent agent = new CameraAgent(feed.camera(), source, feed.inputDigest(), publisher, meters);
        agents.put(feed.camera(), agent);
        return lifetime.spawn("agent-" + feed.camera(), () -> agent.run(resumeSeconds));
    }

    private void pulse() throws InterruptedException {
        while (true) {
            Thread.sleep(site.time().pulse().toMillis());
            for (CameraAgent agent : agents.values()) {
                agent.pulse();
            }
        }
    }
}
