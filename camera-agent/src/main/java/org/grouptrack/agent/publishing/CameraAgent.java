package org.grouptrack.agent.publishing;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.ObservationWindow;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One camera's loop: each window's observations, a heartbeat that vouches for them, and at last the end mark. */
public final class CameraAgent {
    private static final Logger LOG = LoggerFactory.getLogger(CameraAgent.class);

    private final String camera;
    private final ObservationSource source;
    private final String inputDigest;
    private final Publisher publisher;
    private final String runId = UUID.randomUUID().toString();
    private final SourceClock sourceClock = new SourceClock();
    private final Counter published;

    /** Held while publishing, so that a sign of life cannot come between a window and its heartbeat. */
    private final ReentrantLock turn = new ReentrantLock();

    private volatile double watermark = Double.NaN;
    private volatile long oversizedCount;
    private long reportedDropCount;
    private boolean spokeSinceLastPulse;
    private boolean ended;

    /**
     * An agent that has not started.
     *
     * @param inputDigest tells this recorded input from any other; empty for a live source
     */
    public CameraAgent(
            String camera, ObservationSource source, String inputDigest, Publisher publisher, MeterRegistry meters) {
        this.camera = camera;
        this.source = source;
        this.inputDigest = inputDigest;
        this.publisher = publisher;
        this.published = Counter.builder("grouptrack.agent.observations")
                .description("Observations handed over for publishing")
                .tag("camera", camera)
                .register(meters);
        Gauge.builder("grouptrack.agent.watermark", () -> watermark)
                .description("The event time before which the camera has published everything")
                .baseUnit("seconds")
                .tag("camera", camera)
                .register(meters);
        FunctionCounter.builder("grouptrack.agent.unsent", this, CameraAgent::unsentCount)
                .description("Observations given up because the spool was full or they were too large")
                .tag("camera", camera)
                .register(meters);
    }

    /** The id by which this run's heartbeats show in the camera's status. */
    public String runId() {
        return runId;
    }

    /**
     * Publishes the source to its end, and returns once the broker has all of it.
     *
     * @param resumeSeconds a watermark that an earlier run reached on the same input, or negative infinity. Windows
     *     before it are read, since the group detector needs their history, and not sent.
     */
    public void run(double resumeSeconds) throws InterruptedException {
        for (Optional<ObservationWindow> next = source.next(); next.isPresent(); next = source.next()) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (next.get().end() > resumeSeconds) {
                publish(next.get());
            }
        }
        turn.lockInterruptibly();
        try {
            ended = true;
            publisher.publish(List.of(heartbeat()));
        } finally {
            turn.unlock();
        }
        publisher.flush();
    }

    /**
     * Sends a heartbeat unless something was sent since the last call, so that a source that is slow to read does
     * not pass for a dead one. It is meant for a timer's thread.
     */
    public void pulse() throws InterruptedException {
        if (!turn.tryLock()) {
            return;
        }
        try {
            if (!spokeSinceLastPulse && !ended) {
                publisher.publish(List.of(heartbeat()));
            }
            spokeSinceLastPulse = false;
        } finally {
            turn.unlock();
        }
    }

    private void publish(ObservationWindow window) throws InterruptedException {
        turn.lockInterruptibly();
        try {
            if (source.isLive()) {
                sourceClock.windowCompleted(window.end(), System.currentTimeMillis() / 1e3);
            }
            List<CameraRecord> records = new ArrayList<>();
            if (window.start() != watermark) {
                // After a gap, or a step of the clock, the linker must hear of the new time before it meets it.
                watermark = window.start();
                records.add(heartbeat());
            }
            for (Observation observation : window.observations()) {
                withinLimit(ObservationMessages.of(observation)).ifPresent(records::add);
            }
            watermark = window.end();
            records.add(heartbeat());
            publisher.publish(records);
            published.increment((double)
                    records.stream().filter(CameraRecord::hasObservation).count());
            spokeSinceLastPulse = true;
            reportDrops();
        } finally {
            turn.unlock();
        }
    }

    /** The record itself; for a crowd over the size limit, one without its members' descriptors; or else nothing. */
    private Optional<CameraRecord> withinLimit(CameraRecord record) {
        if (record.getSerializedSize() <= Topics.MAX_RECORD_BYTES) {
            return Optional.of(record);
        }
        CameraRecord.Builder lighter = record.toBuilder();
        lighter.getObservationBuilder().getMembersBuilderList().forEach(member -> member.clearAppearance());
        boolean fits = lighter.build().getSerializedSize() <= Topics.MAX_RECORD_BYTES;
        LOG.warn(
                "camera {}: observation {} takes {} bytes, over the limit of {}, and is {}",
                camera,
                record.getObservation().getId(),
                record.getSerializedSize(),
                Topics.MAX_RECORD_BYTES,
                fits ? "sent without its members' descriptors" : "not sent");
        if (!fits) {
            oversizedCount++;
        }
        return fits ? Optional.of(lighter.build()) : Optional.empty();
    }

    private void reportDrops() {
        long dropped = publisher.droppedCount();
        // Doubling keeps a long outage to a few lines.
        if (dropped > 2 * reportedDropCount) {
            LOG.warn(
                    "camera {}: the spool is at its limit, and has dropped its oldest {} observations",
                    camera,
                    dropped);
            reportedDropCount = dropped;
        }
    }

    private long unsentCount() {
        return oversizedCount + publisher.droppedCount();
    }

    private CameraRecord heartbeat() {
        Heartbeat.Builder heartbeat = Heartbeat.newBuilder()
                .setCamera(camera)
                .setEnded(ended)
                .setLive(source.isLive())
                .setSourceOffsetSeconds(sourceClock.offsetSeconds())
                .setAgentRun(runId)
                .setInputDigest(inputDigest)
                .setWarning(source.warning())
                .setUnsentCount(unsentCount());
        source.problems()
                .forEach(problem -> heartbeat.addProblems(CameraProblem.newBuilder()
                        .setKind(CameraProblem.Kind.valueOf(problem.kind().name()))
                        .setDetail(problem.detail())));
        if (!Double.isNaN(watermark)) {
            heartbeat.setWatermarkSeconds(watermark);
        }
        return CameraRecord.newBuilder().setHeartbeat(heartbeat).build();
    }
}
