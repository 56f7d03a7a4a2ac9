package org.grouptrack.groups.detection;

import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/**
 * One person's recent path on a fixed grid of steps that ends with the current window. Every cue reads trails, so none
 * depends on the rate at which a tracker reports.
 */
final class Trail {
    static final double STEP_SECONDS = 0.5;
    static final int STEPS = 50;
    static final double HISTORY_SECONDS = STEPS * STEP_SECONDS;

    /** The first step of the current window. */
    static final int WINDOW_STEP = STEPS - (int) (Observation.WINDOW_SECONDS / STEP_SECONDS);

    /** Each step averages this many points on either side of its middle, which calms a detector's jitter. */
    private static final int SMOOTHING_POINTS = 3;

    private static final int PACE_STEPS = 3;

    /** In metres a second. A queue advances more slowly than this, and a stroll is faster. */
    private static final double WALKING_PACE = 0.4;

    /** Positions are known from step {@code first} to step {@code last}, both included. */
    final int first;

    final int last;
    final double[] x = new double[STEPS];
    final double[] y = new double[STEPS];
    final double[] vx = new double[STEPS];
    final double[] vy = new double[STEPS];
    final double firstSeenSeconds;

    Trail(Trajectory path, double firstSeenSeconds, double windowEnd) {
        this.firstSeenSeconds = firstSeenSeconds;
        double origin = windowEnd - HISTORY_SECONDS;
        // A slowly sampled person is taken to stay until the next sample is due, or none would ever overlap.
        double interval = (path.end() - path.start()) / Math.max(1, path.size() - 1);
        double present = path.end() + Math.max(0, interval - STEP_SECONDS);
        last = Math.min(STEPS - 1, (int) ((present - origin) / STEP_SECONDS));
        first = Math.min(last, Math.max(0, (int) ((path.start() - origin) / STEP_SECONDS)));
        for (int step = first; step <= last; step++) {
            double time = origin + (step + 0.5) * STEP_SECONDS;
            double nearest = Math.max(path.start(), Math.min(path.end(), time));
            Vec2 velocity = path.velocity(nearest - STEP_SECONDS, nearest + STEP_SECONDS);
            Vec2 position = smoothed(path, nearest).plus(velocity.times(time - nearest));
            x[step] = position.x();
            y[step] = position.y();
            vx[step] = velocity.x();
            vy[step] = velocity.y();
        }
    }

    private static Vec2 smoothed(Trajectory path, double time) {
        double radius = Math.min(STEP_SECONDS / 2, Math.min(time - path.start(), path.end() - time));
        Vec2 sum = Vec2.ZERO;
        for (int i = -SMOOTHING_POINTS; i <= SMOOTHING_POINTS; i++) {
            sum = sum.plus(path.positionAt(time + radius * i / SMOOTHING_POINTS));
        }
        return sum.times(1.0 / (2 * SMOOTHING_POINTS + 1));
    }

    boolean covers(int step) {
        return first <= step && step <= last;
    }

    double speed(int step) {
        return length(vx[step], vy[step]);
    }

    /** The speed over the three seconds around a step, in which a tracker's jitter and a shift of weight cancel. */
    double pace(int step) {
        int from = Math.max(first, step - PACE_STEPS);
        int to = Math.min(last, step + PACE_STEPS);
        return to == from ? speed(step) : distance(from, this, to) / ((to - from) * STEP_SECONDS);
    }

    boolean walksAt(int step) {
        return pace(step) > WALKING_PACE;
    }

    /** Whether the person stands, in the middle of their part of the current window. */
    boolean stands() {
        return !walksAt((firstInWindow() + last) / 2);
    }

    int firstInWindow() {
        return Math.min(last, Math.max(first, WINDOW_STEP));
    }

    double distance(int step, Trail other, int otherStep) {
        return length(x[step] - other.x[otherStep], y[step] - other.y[otherStep]);
    }

    /** The mean distance over the steps of the current window that both cover; infinite when there are none. */
    double windowDistance(Trail other) {
        int from = Math.max(WINDOW_STEP, Math.max(first, other.first));
        int to = Math.min(last, other.last);
        double sum = 0;
        for (int step = from; step <= to; step++) {
            sum += distance(step, other, step);
        }
        return to < from ? Double.POSITIVE_INFINITY : sum / (to - from + 1);
    }

    static double length(double dx, double dy) {
        return Math.sqrt(dx * dx + dy * dy);
    }
}
