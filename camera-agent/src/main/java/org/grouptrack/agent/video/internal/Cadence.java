package org.grouptrack.agent.video.internal;

import java.util.function.DoubleSupplier;

/** Chooses the frames to analyse: the first, and then the first of each period. It is for one thread. */
public final class Cadence {
    /** A frame may come this share of a period early, so that rounded timestamps do not cost a whole frame's wait. */
    private static final double EARLY = 0.05;

    private final DoubleSupplier rate;
    private double dueSeconds = Double.NEGATIVE_INFINITY;
    private double takenSeconds = Double.NEGATIVE_INFINITY;

    /** @param rate frames a second, which may change; infinite for every frame */
    public Cadence(DoubleSupplier rate) {
        this.rate = rate;
    }

    public static Cadence everyFrame() {
        return new Cadence(() -> Double.POSITIVE_INFINITY);
    }

    /** Whether the next frame is to be analysed. After a pause, or a step back in time, the periods begin anew. */
    public boolean takes(double seconds) {
        double period = 1 / rate.getAsDouble();
        if (seconds >= takenSeconds && seconds < dueSeconds - EARLY * period) {
            return false;
        }
        dueSeconds = (Math.abs(seconds - dueSeconds) < period ? dueSeconds : seconds) + period;
        takenSeconds = seconds;
        return true;
    }

    /** Whether a frame that is still to come will be the first of its period, if frames keep their interval. */
    public boolean mayTake(double seconds, double frameSeconds) {
        double period = 1 / rate.getAsDouble();
        double periods = (seconds - dueSeconds) / period + EARLY;
        return !((periods - Math.floor(periods)) * period > frameSeconds);
    }
}
