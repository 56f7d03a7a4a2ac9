package org.grouptrack.linker.streams;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.TimeSettings;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.streams.internal.LayoutMessages;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.linker.CameraProgress;
import org.grouptrack.v1.linker.Tick;
import org.grouptrack.v1.linker.ZoneState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drives one zone's state machine by the lowest watermark of the cameras that it waits for.
 *
 * <p>A zone waits for its live cameras, and for a while for those that have not started, so that agents can be
 * started one after another. When none is left to wait for, it finalises everything. The first camera to come back
 * makes it wait for all the others anew, since they may have a backlog too.
 *
 * <p>The machine keeps every unsettled update in memory. Those of a camera that runs far ahead, as in a replay, wait
 * in the store instead, and are released as the zone comes near.
 */
final class Zone {
    private static final Logger LOG = LoggerFactory.getLogger(Zone.class);

    /** Covers the detection window and the camera stage's own delay. */
    private static final double USUAL_LEAD_SECONDS = 30;

    /**
     * Ends one turn of catching up. A backlog done in one go could outlast its transaction, and would then be aborted
     * and tried again for ever.
     */
    private static final int CHANGES_PER_TURN = 1000;

    private final String id;
    private final LinkerSetup setup;
    private final Shelf zones;
    private final Shelf cameraRecords;
    private final Shelf heldRecords;
    private final DurableMachine machine;
    private final ZonePublisher out;
    private final ReadingClock clock;
    private final double toleranceSeconds;
    private final double maxLeadSeconds;
    private final Map<String, ZoneCamera> cameras = new LinkedHashMap<>();
    private final List<ZoneCamera> roll = new ArrayList<>();
    private final Set<ZoneCamera> holding = new LinkedHashSet<>();
    private final Set<ZoneCamera> unpublished = new LinkedHashSet<>();
    private ZoneState state;
    private int laggard;
    private long awaitedMs;
    private boolean catchingUp = true;
    private boolean awaitsCommit;
    private long workAtLastAdvance;
    private long releasedCount;

    /** Restores a zone from the store, or starts it afresh. */
    Zone(String id, List<String> members, LinkerSetup setup, Shelf store, ZonePublisher out) {
        this.id = id;
        this.setup = setup;
        this.out = out;
        zones = zones(store);
        cameraRecords = store.under("c").under(id);
        heldRecords = store.under("h").under(id);
        machine = new DurableMachine(id, setup.linker(), store, out);
        state = zones.get(id, ZoneState.parser()).orElse(ZoneState.getDefaultInstance());
        TimeSettings time = setup.site().time();
        clock = new ReadingClock(setup.partitions(), time.pulse());
        toleranceSeconds = time.clockTolerance().toMillis() / 1e3;
        // Live cameras lead by less, even while the zone waits for a slow or silent one, so they are never held.
        maxLeadSeconds = time.idleAfter().toMillis() / 1e3 + toleranceSeconds + USUAL_LEAD_SECONDS;
        members.forEach(camera -> cameras.put(camera, enrol(camera, true)));
        cameraRecords.all().keySet().forEach(this::camera);
        cameras.values().stream().filter(camera -> camera.held().size() > 0).forEach(holding::add);
        unpublished.addAll(cameras.values());
    }

    /** The zones that have a record in the store. */
    static Set<String> stored(Shelf store) {
        return zones(store).all().keySet();
    }

    private static Shelf zones(Shelf store) {
        return store.under("z");
    }

    /** Makes a new zone known to the next initialisation. */
    void register() {
        setState(state);
    }

    void take(ByteString encoded) {
        VisitUpdate update = VisitUpdate.fromBytes(encoded.toByteArray());
        ZoneCamera camera = camera(update.camera());
        if (state.hasFinishedMs()) {
            reopen();
        }
        double limit = Math.max(machine.watermark(), camera.joined()) + maxLeadSeconds;
        if (camera.held().size() > 0 || camera.settled() > limit) {
            camera.held().add(camera.settled(), encoded);
            holding.add(camera);
        } else {
            accept(camera, update, encoded);
        }
    }

    /** Takes a camera's progress, which may be part of a backlog that nobody is waiting for. */
    void take(CameraProgress progress, boolean backlog, long nowMs) {
        ZoneCamera camera = camera(progress.getStatus().getCamera());
        camera.take(progress);
        unpublished.add(camera);
        if (state.hasFinishedMs() && camera.isLive()) {
            reopen();
        }
        requestAdvance(backlog, nowMs);
    }

    void take(Tick tick, long nowMs) {
        awaitedMs += clock.advance(tick.getPartition(), tick.getReadUpToMs());
        if (awaitedMs <= setup.site().time().idleAfter().toMillis()) {
            return;
        }
        List<ZoneCamera> absent =
                cameras.values().stream().filter(ZoneCamera::isAwaited).toList();
        if (!absent.isEmpty()) {
            LOG.warn(
                    "zone {} goes on without {} cameras that have not started, among them {}",
                    id,
                    absent.size(),
                    absent.stream().limit(5).map(ZoneCamera::id).toList());
            absent.forEach(camera -> camera.setAwaited(false));
            unpublished.addAll(absent);
            requestAdvance(false, nowMs);
        }
    }

    /** Drops what the machine still holds of an identity, or of visits. */
    void forget(String identityId, Collection<String> visitIds) {
        machine.erase(identityId, visitIds);
    }

    /** Takes one turn at the windows that are still to be solved, and tells whether there were any. */
    boolean catchUp(long nowMs) {
        boolean due = catchingUp && !awaitsCommit;
        if (due) {
            advance(nowMs);
        }
        return due;
    }

    /** Drops the descriptors of a zone that has been finished for as long as they may be kept. */
    void forgetStaleDescriptors(long nowMs) {
        boolean stale = state.hasFinishedMs()
                && nowMs - state.getFinishedMs()
                        > setup.site().retention().descriptors().toMillis();
        if (stale && !state.getDescriptorsForgotten()) {
            machine.forgetDescriptors();
            setState(state.toBuilder().setDescriptorsForgotten(true).build());
        }
    }

    /** Sends the results that have changed, and so brings the ledger up to date. */
    void publish() {
        machine.publish();
    }

    /** Sends and stores all that has changed. It ends every transaction. */
    void commit() {
        machine.commit();
        for (ZoneCamera camera : unpublished) {
            camera.save();
            if (camera.isMember()) {
                out.status(status(camera));
            } else if (setup.site().cameras().stream()
                    .noneMatch(listed -> listed.id().equals(camera.id()))) {
                // One that has only moved gets its status from its new zone.
                out.removeStatus(camera.id());
            }
        }
        unpublished.clear();
        awaitsCommit = false;
    }

    /** The event time before which everything is settled; not a number until there is one. */
    double watermark() {
        return Double.isFinite(machine.watermark()) ? machine.watermark() : Double.NaN;
    }

    long missingCameras() {
        return cameras.values().stream()
                .filter(camera -> camera.isMissing() || isLeftBehind(camera))
                .count();
    }

    long heldUpdates() {
        return holding.stream().mapToLong(camera -> camera.held().size()).sum();
    }

    private void reopen() {
        setState(ZoneState.getDefaultInstance());
        awaitedMs = 0;
        cameras.values().stream().filter(camera -> !camera.isLive()).forEach(camera -> camera.setAwaited(true));
        unpublished.addAll(cameras.values());
    }

    private void requestAdvance(boolean backlog, long nowMs) {
        if (catchingUp) {
            return;
        }
        if (backlog || work() - workAtLastAdvance < CHANGES_PER_TURN) {
            advance(nowMs);
        } else if (lowestWatermark() > Double.NEGATIVE_INFINITY) {
            // A busy window takes long to solve, and its provisional identities should not wait in that transaction.
            catchingUp = true;
            awaitsCommit = true;
        }
    }

    private long work() {
        return machine.changeCount() + releasedCount;
    }

    private void advance(long nowMs) {
        catchingUp = false;
        double target = state.hasFinishedMs() ? Double.NEGATIVE_INFINITY : lowestWatermark();
        if (target == Double.NEGATIVE_INFINITY) {
            return;
        }
        boolean last = target == Double.POSITIVE_INFINITY;
        catchingUp = !stepTowards(last ? highestWatermark() : target);
        if (last && !catchingUp) {
            machine.finish();
            setState(ZoneState.newBuilder().setFinishedMs(nowMs).build());
            unpublished.addAll(cameras.values());
        }
        workAtLastAdvance = work();
    }

    private double highestWatermark() {
        return cameras.values().stream().mapToDouble(ZoneCamera::settled).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** Negative infinity when the zone cannot advance, and positive infinity when there is nobody to wait for. */
    private double lowestWatermark() {
        double lowest = Double.POSITIVE_INFINITY;
        // Going on from the camera that last held the zone up makes one pass of a window's heartbeats, not one each.
        for (int seen = 0; seen < roll.size(); seen++, laggard = (laggard + 1) % roll.size()) {
            ZoneCamera camera = roll.get(laggard);
            if (camera.isLive() && !isLeftBehind(camera)) {
                lowest = Math.min(lowest, camera.settled());
            }
            if (camera.isAwaited() || lowest <= machine.watermark()) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return lowest;
    }

    /** Whether a live camera is so far behind the zone that waiting would stop all the others. */
    private boolean isLeftBehind(ZoneCamera camera) {
        return camera.isLive()
                && Double.isFinite(camera.settled())
                && camera.settled() < machine.watermark() - toleranceSeconds;
    }

    /**
     * Advances a window at a time, and in doubling strides through empty time, releasing held updates on the way. It
     * returns whether it came to the target within one turn's work.
     */
    private boolean stepTowards(double target) {
        long limit = work() + CHANGES_PER_TURN;
        double reached = Double.isFinite(machine.watermark()) ? machine.watermark() : firstJoined(target);
        double stride = Observation.WINDOW_SECONDS;
        while (true) {
            long before = work();
            reached = Math.min(target, reached + stride);
            // Releasing comes first, so that a zone that is at its target has nothing left to do.
            if (!release(reached + maxLeadSeconds, limit)) {
                return false;
            }
            machine.advance(reached);
            if (reached == target) {
                return true;
            }
            if (work() >= limit) {
                return false;
            }
            stride = work() == before ? 2 * stride : Observation.WINDOW_SECONDS;
            stride = Math.min(stride, Math.max(Observation.WINDOW_SECONDS, firstHeld() - reached));
        }
    }

    private double firstJoined(double atMost) {
        return cameras.values().stream()
                .mapToDouble(ZoneCamera::joined)
                .filter(Double::isFinite)
                .reduce(atMost, Math::min);
    }

    private double firstHeld() {
        return holding.stream()
                .mapToDouble(camera -> camera.held().firstSettled())
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** Releases what was held up to an event time. It returns false if the limit on work stops it first. */
    private boolean release(double upTo, long workLimit) {
        for (Iterator<ZoneCamera> each = holding.iterator(); each.hasNext(); ) {
            ZoneCamera camera = each.next();
            while (camera.held().firstSettled() <= upTo) {
                if (work() >= workLimit) {
                    return false;
                }
                releasedCount++;
                ByteString encoded = camera.held().remove();
                accept(camera, VisitUpdate.fromBytes(encoded.toByteArray()), encoded);
            }
            if (camera.held().size() == 0) {
                each.remove();
            }
        }
        return true;
    }

    private void accept(ZoneCamera camera, VisitUpdate update, ByteString encoded) {
        if (machine.accept(update, encoded) == Admission.LATE) {
            String detail = String.format(
                    Locale.ROOT,
                    "it starts %.1f s before the watermark of zone %s",
                    machine.watermark() - update.time(),
                    id);
            out.reject(
                    new Rejection(Reason.LATE, detail),
                    camera.id(),
                    update.observation().id());
            camera.countLate();
            unpublished.add(camera);
        }
    }

    private CameraStatus status(ZoneCamera camera) {
        CameraStatus.Builder status = camera.status().setZone(id).setFinalised(state.hasFinishedMs());
        if (Double.isFinite(machine.watermark())) {
            status.setLinkedSeconds(machine.watermark());
        }
        if (isLeftBehind(camera)) {
            status.setWarning(String.format(
                    Locale.ROOT,
                    "it is %.0f s behind its zone, so its observations come too late",
                    machine.watermark() - camera.settled()));
        }
        camera.show(LayoutMessages.of(machine.describe(camera.id())), status);
        return CameraProblems.shownIn(status);
    }

    private ZoneCamera camera(String camera) {
        return cameras.computeIfAbsent(camera, other -> enrol(other, false));
    }

    private ZoneCamera enrol(String id, boolean member) {
        ZoneCamera camera = new ZoneCamera(id, member, cameraRecords, heldRecords);
        roll.add(camera);
        return camera;
    }

    private void setState(ZoneState next) {
        state = next;
        zones.put(id, next);
    }
}
