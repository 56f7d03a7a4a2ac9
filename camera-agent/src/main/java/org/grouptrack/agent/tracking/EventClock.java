package org.grouptrack.agent.tracking;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.OptionalDouble;
import org.grouptrack.agent.source.TrackletWindow;
import org.jspecify.annotations.Nullable;

/**
 * Turns a source's times into the camera's event time, which never steps far back, since windows and the ids made from
 * them must not repeat. When the source's clock is set back, event time carries on by the wall clock; when it is set
 * forward again, the correction is given back.
 */
final class EventClock {
    /** A live source's frames may be held up this long without missing their window. */
    static final Duration PATIENCE = Duration.ofSeconds(6);
    /** A smaller step back is waited out. */
    private static final double STEP_SECONDS = 3;

    private final double shiftSeconds;
    private final InstantSource wall;
    private double correction;
    private double last = Double.NaN;
    private double reached = Double.NaN;
    private Instant lastArrival = Instant.EPOCH;
    private @Nullable Instant lateSince;
    private long steps;

    /** @param shiftSeconds added to every time of the source */
    EventClock(double shiftSeconds, InstantSource wall) {
        this.shiftSeconds = shiftSeconds;
        this.wall = wall;
    }

    /** The event time of a frame that has just arrived; empty when that time has already been passed. */
    OptionalDouble place(double sourceSeconds) {
        double seconds = sourceSeconds + shiftSeconds + correction;
        double expected = Math.max(reached, last + secondsSinceArrival()) + 0.001;
        if (seconds < last - STEP_SECONDS || (seconds <= reached && staysLate())) {
            correction += expected - seconds;
            seconds = expected;
            steps++;
        } else if (correction > 0 && seconds > expected + STEP_SECONDS) {
            double returned = Math.min(correction, seconds - expected);
            correction -= returned;
            seconds -= returned;
        } else if (seconds <= reached) {
            return OptionalDouble.empty();
        }
        last = seconds;
        reached = seconds;
        lateSince = null;
        lastArrival = wall.instant();
        return OptionalDouble.of(seconds);
    }

    /** A backlog catches up in moments; frames that stay behind come from a clock that stood still. */
    private boolean staysLate() {
        if (lateSince == null) {
            lateSince = wall.instant();
        }
        return Duration.between(lateSince, wall.instant()).compareTo(PATIENCE) > 0;
    }

    /** Whether frames have come, but none for longer than {@link #PATIENCE}. */
    boolean isSilent() {
        return !Double.isNaN(last) && secondsSinceArrival() > PATIENCE.toSeconds();
    }

    /** Moves on through a silence, and returns the event time before which no frame will now be placed. */
    double passSilence() {
        double closed = TrackletWindow.startOf(last + secondsSinceArrival() - PATIENCE.toSeconds());
        reached = Math.max(reached, closed);
        lateSince = null;
        return reached;
    }

    /** How often the source's clock has been set back. */
    long steps() {
        return steps;
    }

    private double secondsSinceArrival() {
        return Duration.between(lastArrival, wall.instant()).toMillis() / 1000.0;
    }
}
