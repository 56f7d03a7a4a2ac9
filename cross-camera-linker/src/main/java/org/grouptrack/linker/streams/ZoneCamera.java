package org.grouptrack.linker.streams;

import java.util.List;
import java.util.Optional;
import org.grouptrack.linker.streams.internal.LayoutMessages;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.linker.CameraProgress;
import org.grouptrack.v1.linker.ZoneCameraState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A camera as its zone sees it: how far it has come, whether to wait for it, and the updates held back from it. */
final class ZoneCamera {
    private static final Logger LOG = LoggerFactory.getLogger(ZoneCamera.class);

    private final String id;
    private final boolean member;
    private final Shelf records;
    private final HeldUpdates held;
    private final ZoneCameraState.Builder state;
    private CameraProgress progress;
    private boolean unsaved;
    private List<CameraProblem.Kind> logged = List.of();

    /**
     * Restores a camera from the store, or starts to await it.
     *
     * @param member whether the site file lists it in this zone; one that has left is never waited for
     */
    ZoneCamera(String id, boolean member, Shelf records, Shelf heldRecords) {
        this.id = id;
        this.member = member;
        this.records = records;
        held = new HeldUpdates(heldRecords.under(id));
        Optional<ZoneCameraState> stored = records.get(id, ZoneCameraState.parser());
        // A camera that is never heard needs a record too, or its status could not be deleted once it has left.
        unsaved = stored.isEmpty();
        state = stored.map(ZoneCameraState::toBuilder)
                .orElseGet(() -> ZoneCameraState.newBuilder().setAwaited(true));
        progress = state.getProgress();
    }

    String id() {
        return id;
    }

    boolean isMember() {
        return member;
    }

    HeldUpdates held() {
        return held;
    }

    boolean isLive() {
        return member && progress.getStatus().getState() == State.LIVE;
    }

    boolean isAwaited() {
        return member && state.getAwaited();
    }

    /** Whether the camera should be sending, and gives no pictures or is not waited for. */
    boolean isMissing() {
        CameraStatus status = progress.getStatus();
        return member
                && status.getState() != State.ENDED
                && (CameraProblems.isBlind(status) || (!isLive() && !isAwaited()));
    }

    /** The event time before which all of its updates have arrived. */
    double settled() {
        return progress.hasSettledSeconds() ? progress.getSettledSeconds() : Double.NEGATIVE_INFINITY;
    }

    /** The event time at which it last became live. */
    double joined() {
        return state.hasJoinedSeconds() ? state.getJoinedSeconds() : Double.NEGATIVE_INFINITY;
    }

    void take(CameraProgress next) {
        CameraStatus before = progress.getStatus();
        CameraStatus after = next.getStatus();
        // A mere count of rejected records repeats the old state, and is no news of the camera.
        if (after.getState() != before.getState() || !after.getAgentRun().equals(before.getAgentRun())) {
            state.setAwaited(false);
        }
        if (after.getState() == State.LIVE) {
            if (before.getState() != State.LIVE) {
                state.clearJoinedSeconds();
            }
            if (!state.hasJoinedSeconds() && next.hasSettledSeconds() && next.getSettledSeconds() > settled()) {
                state.setJoinedSeconds(next.getSettledSeconds());
            }
        }
        progress = next;
        unsaved = true;
    }

    void setAwaited(boolean awaited) {
        state.setAwaited(awaited);
        unsaved = true;
    }

    void countLate() {
        state.setLateCount(state.getLateCount() + 1);
        unsaved = true;
    }

    /** The camera stage's status, with what only the zone knows. */
    CameraStatus.Builder status() {
        CameraStatus.Builder status = progress.getStatus().toBuilder().setCamera(id);
        if (status.getState() == State.STATE_UNSPECIFIED && !state.getAwaited()) {
            String cause = status.getWarning().isEmpty() ? "" : "; " + status.getWarning();
            status.setState(State.IDLE).setWarning("it has not started" + cause);
        }
        return status.setRejectedCount(status.getRejectedCount() + state.getLateCount());
    }

    /** Adds what the zone has learned about it to its status, and logs each kind of problem when it appears. */
    void show(CameraLayout layout, CameraStatus.Builder status) {
        List<CameraProblem> problems = LayoutMessages.problemsOf(layout);
        status.setLayout(layout).addAllProblems(problems);
        problems.stream()
                .filter(problem -> !logged.contains(problem.getKind()))
                .forEach(problem -> LOG.warn("camera {}: {}", id, problem.getDetail()));
        logged = problems.stream().map(CameraProblem::getKind).toList();
    }

    /** Stores its record, if that has changed. */
    void save() {
        if (unsaved) {
            unsaved = false;
            records.put(id, state.setProgress(progress).build());
        }
    }
}
