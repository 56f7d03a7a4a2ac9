package org.grouptrack.linker.streams;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.Retention;
import org.grouptrack.core.site.TimeSettings;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.linker.CameraGateState;
import org.grouptrack.v1.linker.CameraProgress;
import org.grouptrack.v1.linker.ZoneInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Guards one camera's state machine: it decides which records to believe, and whether the camera is still there. */
final class CameraGate {
    private static final Logger LOG = LoggerFactory.getLogger(CameraGate.class);
    private static final int MAX_WARNING_CHARS = 1000;

    /** An agent announces a jump in time with a heartbeat, so an observation this far past the last one is misdated. */
    private static final double MAX_LEAD_SECONDS = 3600;

    /** A source that is not live may be slow to read, so its time may stand still for this many idle limits. */
    private static final int IDLE_LIMITS_PER_STALL = 10;

    /** An agent that resumes a recording, which it names by a digest, first reads all that it had sent. */
    private static final Duration LONGEST_RECORDING_STALL = Duration.ofDays(1);

    private final String camera;
    private final TimeSettings time;
    private final Retention retention;
    private final Shelf gates;
    private final Shelf machineRecords;
    private final CameraLinker machine;
    private final BiConsumer<String, ZoneInput> toZone;
    private final CameraGateState.Builder state;
    private final CameraStatus.Builder status;
    private final CameraClock clock;
    private long silentMs;

    /** The listening time since the last observation, step of the watermark or end mark. */
    private long stalledMs;

    /** The listening time since the last heartbeat. */
    private long unvouchedMs;

    /** The latest heartbeat, by which the gate knows what kind of source it waits for. */
    private Heartbeat latest = Heartbeat.getDefaultInstance();

    private boolean changed;
    private boolean unsaved;

    /**
     * Restores a camera from the store, or starts it afresh.
     *
     * @param zone its zone; null for a camera that has left the site file, which stays in the zone that it had
     */
    CameraGate(
            String camera,
            @Nullable String zone,
            LinkerSetup setup,
            Shelf store,
            BiConsumer<String, ZoneInput> toZone) {
        this.camera = camera;
        this.time = setup.site().time();
        this.retention = setup.site().retention();
        this.toZone = toZone;
        gates = gates(store);
        machineRecords = store.under("m").under(camera);
        machine = setup.linker().camera(camera, machineRecords.all());
        state = gates.get(camera, CameraGateState.parser()).orElse(CameraGateState.getDefaultInstance()).toBuilder();
        status = state.getStatus().toBuilder().setCamera(camera);
        if (zone != null) {
            status.setZone(zone);
        }
        clock = new CameraClock(time.clockTolerance(), state.getClockOffsetsSecondsList());
    }

    /** The cameras that have a record in the store. */
    static Set<String> stored(Shelf store) {
        return gates(store).all().keySet();
    }

    private static Shelf gates(Shelf store) {
        return store.under("c");
    }

    void observe(Observation observation, long appendMs) throws Rejection {
        if (clock.isWrong()) {
            throw new Rejection(Reason.WRONG_CLOCK, clock.describe());
        }
        requireCredible(observation.end(), appendMs);
        if (!status.hasWatermarkSeconds() && !state.hasFirstStartSeconds()) {
            state.setFirstStartSeconds(observation.start());
            changed = true;
        }
        double reached = status.hasWatermarkSeconds() ? status.getWatermarkSeconds() : state.getFirstStartSeconds();
        if (observation.start() > reached + MAX_LEAD_SECONDS) {
            throw new Rejection(
                    Reason.FAR_FUTURE,
                    "it starts at " + seconds(observation.start()) + ", but no heartbeat has passed "
                            + seconds(reached));
        }
        List<VisitUpdate> updates = new ArrayList<>(1);
        Admission admission = machine.observe(observation, updates::add);
        if (admission == Admission.DUPLICATE) {
            throw new Rejection(Reason.DUPLICATE, "an observation with this id has been taken already");
        }
        if (admission == Admission.LATE) {
            throw new Rejection(
                    Reason.LATE, "it starts at " + seconds(observation.start()) + ", which its camera has passed");
        }
        silentMs = 0;
        stalledMs = 0;
        status.setLastHeardTime(OutputMessages.timestamp(appendMs));
        if (status.getState() != State.LIVE) {
            // The zone must know that the camera is back before it gets the update.
            status.setState(State.LIVE).clearWarning();
            report();
        }
        updates.forEach(this::send);
    }

    void heartbeat(Heartbeat heartbeat, long appendMs) throws Rejection {
        changed = true;
        status.setLastHeardTime(OutputMessages.timestamp(appendMs));
        status.clearProblems().addAllProblems(CameraProblems.of(heartbeat));
        unvouchedMs = 0;
        readClock(heartbeat, appendMs);
        boolean restarted = status.getState() == State.ENDED
                || (status.getState() == State.IDLE && !heartbeat.getAgentRun().equals(latest.getAgentRun()));
        if ((restarted && !heartbeat.getLive()) || heartbeat.getEnded()) {
            stalledMs = 0;
        }
        latest = heartbeat;
        if (heartbeat.getEnded()) {
            end(heartbeat, appendMs);
            return;
        }
        if (clock.isWrong()) {
            silentMs = 0;
            stopWaitingFor(State.WRONG_CLOCK, clock.describe() + ", so its records are rejected");
            throw new Rejection(Reason.WRONG_CLOCK, clock.describe());
        }
        if (heartbeat.hasWatermarkSeconds()) {
            requireCredible(heartbeat.getWatermarkSeconds(), appendMs);
            requireNoStepBack(heartbeat.getWatermarkSeconds());
        }
        // A recording may be slow to read. A live camera whose time stands still has lost its picture.
        if (advance(heartbeat) || (!heartbeat.getLive() && stalledMs <= stallLimitMs())) {
            silentMs = 0;
            status.setState(State.LIVE).setWarning(warning(heartbeat));
        } else if (!heartbeat.getWarning().isEmpty() || !status.hasWatermarkSeconds()) {
            status.setWarning(warning(heartbeat));
        }
    }

    void countRejected() {
        status.setRejectedCount(status.getRejectedCount() + 1);
        changed = true;
    }

    /** Lets listening time pass, and marks the camera idle once it has been silent past the limit. */
    void listen(long stepMs, long nowMs) {
        silentMs += stepMs;
        stalledMs += stepMs;
        boolean sending = status.getState() == State.LIVE || status.getState() == State.WRONG_CLOCK;
        if (sending && silentMs > time.idleAfter().toMillis()) {
            String cause = status.getWarning().isEmpty() ? "" : "; " + status.getWarning();
            stopWaitingFor(State.IDLE, "it has made no progress for " + stalledMs / 1000 + " s" + cause);
            reportChange();
        }
        unvouchedMs += stepMs;
        if (status.getProblemsCount() > 0 && unvouchedMs > time.idleAfter().toMillis()) {
            // What an agent said before it fell silent may no longer be so.
            status.clearProblems();
            report();
        }
        long unheardMs = nowMs - status.getLastHeardTime().getSeconds() * 1000;
        if (!sending && unheardMs > retention.descriptors().toMillis()) {
            machine.forgetDescriptors();
        }
        if (stalledMs > shortStallMs()
                || Math.max(stalledMs, unheardMs) >= retention.identities().toMillis()) {
            forgetVisitsUnlessLive();
        }
    }

    String zone() {
        return status.getZone();
    }

    /**
     * Drops the path ends of those whom the camera saw last, and says whether it did. A live camera drops them as its
     * time moves on. Any other would keep them past their expiry, and past an erasure, which reaches one partition only.
     */
    boolean forgetVisitsUnlessLive() {
        if (status.getState() == State.LIVE) {
            return false;
        }
        machine.forgetVisits();
        return true;
    }

    /** Tells the zone if the camera's status has changed. It ends the handling of every record. */
    void reportChange() {
        if (changed) {
            report();
        }
    }

    /** Stores what has changed since the last call. */
    void save() {
        machine.save(machineRecords);
        if (unsaved) {
            unsaved = false;
            gates.put(
                    camera,
                    state.clearClockOffsetsSeconds()
                            .addAllClockOffsetsSeconds(clock.readings())
                            .build());
        }
    }

    private long shortStallMs() {
        return IDLE_LIMITS_PER_STALL * time.idleAfter().toMillis();
    }

    /** For how long heartbeats that are not live keep the zone waiting, although they show no progress. */
    private long stallLimitMs() {
        return latest.getInputDigest().isEmpty()
                ? shortStallMs()
                : Math.max(shortStallMs(), LONGEST_RECORDING_STALL.toMillis());
    }

    private void readClock(Heartbeat heartbeat, long appendMs) {
        boolean wasOff = clock.isNoticeablyOff();
        clock.read(heartbeat, appendMs);
        clock.offset().ifPresentOrElse(status::setClockOffsetSeconds, status::clearClockOffsetSeconds);
        if (clock.isNoticeablyOff() && !wasOff) {
            LOG.warn("camera {}: {}", camera, clock.describe());
        }
    }

    private void end(Heartbeat heartbeat, long appendMs) {
        if (!clock.isWrong() && heartbeat.getWatermarkSeconds() <= clock.latestCredibleSeconds(appendMs)) {
            advance(heartbeat);
        }
        machine.finish(this::send);
        status.setState(State.ENDED).setAgentRun(heartbeat.getAgentRun()).setWarning(warning(heartbeat));
    }

    /** Takes the heartbeat's watermark if it is a step forward, and says whether it was. */
    private boolean advance(Heartbeat heartbeat) {
        double watermark = heartbeat.getWatermarkSeconds();
        if (!heartbeat.hasWatermarkSeconds()
                || (status.hasWatermarkSeconds() && watermark <= status.getWatermarkSeconds())) {
            return false;
        }
        status.setWatermarkSeconds(watermark).setInputDigest(heartbeat.getInputDigest());
        stalledMs = 0;
        machine.advance(watermark, this::send);
        return true;
    }

    private void requireCredible(double eventSeconds, long appendMs) throws Rejection {
        if (eventSeconds > clock.latestCredibleSeconds(appendMs)) {
            throw new Rejection(
                    Reason.FAR_FUTURE, "it is dated " + seconds(eventSeconds - appendMs / 1e3) + " from now");
        }
    }

    private void requireNoStepBack(double watermark) throws Rejection {
        if (status.hasWatermarkSeconds() && watermark < status.getWatermarkSeconds()) {
            String detail = "its time stepped back, and is " + seconds(status.getWatermarkSeconds() - watermark)
                    + " behind what it had reached";
            status.setWarning(detail);
            throw new Rejection(Reason.LATE, detail);
        }
    }

    private void stopWaitingFor(State next, String warning) {
        if (status.getState() != next) {
            LOG.warn("camera {} is no longer waited for: {}", camera, warning);
            machine.finish(this::send);
        }
        status.setState(next).setWarning(warning);
        changed = true;
    }

    private String warning(Heartbeat heartbeat) {
        List<String> warnings = new ArrayList<>();
        if (clock.isNoticeablyOff()) {
            warnings.add(clock.describe());
        }
        if (heartbeat.getUnsentCount() > 0) {
            warnings.add("its agent could not send " + heartbeat.getUnsentCount() + " observations");
        }
        String own = heartbeat.getWarning();
        if (!own.isEmpty()) {
            warnings.add(own.substring(0, Math.min(own.length(), MAX_WARNING_CHARS)));
        }
        return String.join("; ", warnings);
    }

    private void send(VisitUpdate update) {
        toZone.accept(
                status.getZone(),
                ZoneInput.newBuilder()
                        .setVisitUpdate(ByteString.copyFrom(update.toBytes()))
                        .build());
    }

    private void report() {
        changed = false;
        unsaved = true;
        state.setStatus(status);
        CameraProgress.Builder progress = CameraProgress.newBuilder().setStatus(state.getStatus());
        if (Double.isFinite(machine.watermark())) {
            progress.setSettledSeconds(machine.watermark());
        }
        toZone.accept(
                status.getZone(), ZoneInput.newBuilder().setProgress(progress).build());
    }

    private static String seconds(double value) {
        return String.format(Locale.ROOT, "%.1f s", value);
    }
}
