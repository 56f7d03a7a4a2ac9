package org.grouptrack.groups.detection;

import java.util.function.IntToDoubleFunction;

/** The steps that two trails have in common since they met, and averages over them in metres and seconds. */
final class SharedWalk {
    /** Evidence fades by a factor of e in this time: slowly enough not to flicker, quickly enough to see a parting. */
    private static final double FADING_SECONDS = 10;

    private static final double FADING_PER_STEP = Math.exp(-Trail.STEP_SECONDS / FADING_SECONDS);

    /** Below the first speed a person stands or shuffles; above the second they walk. */
    private static final double STANDING_SPEED = 0.15;

    private static final double WALKING_SPEED = 0.55;

    /** A queue advances at up to this speed. */
    private static final double SHUFFLING_SPEED = 0.3;

    /** People who come this close have met: about the far end of the distance at which they talk. */
    private static final double MEETING_METRES = 2.5;

    final Trail a;
    final Trail b;
    final int first;
    final int last;

    /** The mean distance. */
    final double metres;

    /** The mean difference of the velocities. */
    final double velocityGap;

    /** From 0 when both stand to 1 when both walk. */
    final double walking;

    SharedWalk(Trail a, Trail b) {
        this.a = a;
        this.b = b;
        last = Math.min(a.last, b.last);
        first = meetingStep(a, b);
        metres = mean(this::distance);
        velocityGap = mean(this::velocityGap);
        walking = mean(step -> Ramp.of(speed(step), STANDING_SPEED, WALKING_SPEED));
    }

    /** From 0 when they walk to 1 when they stand or shuffle. */
    double standing() {
        return 1 - Ramp.of(mean(step -> (a.pace(step) + b.pace(step)) / 2), SHUFFLING_SPEED, WALKING_SPEED);
    }

    /** How they came to meet says little about whether they are now together, so earlier windows count from here. */
    private static int meetingStep(Trail a, Trail b) {
        int earliest = Math.max(a.first, b.first);
        int step = Math.max(earliest, Trail.WINDOW_STEP);
        while (step > earliest
                && Math.max(a.distance(step - 1, b, step - 1), a.distance(step, b, step)) <= MEETING_METRES) {
            step--;
        }
        return step;
    }

    double seconds() {
        return (last - first + 1) * Trail.STEP_SECONDS;
    }

    double entryGapSeconds() {
        return Math.abs(a.firstSeenSeconds - b.firstSeenSeconds);
    }

    double distance(int step) {
        return a.distance(step, b, step);
    }

    double speed(int step) {
        return (a.speed(step) + b.speed(step)) / 2;
    }

    double velocityGap(int step) {
        return Trail.length(a.vx[step] - b.vx[step], a.vy[step] - b.vy[step]);
    }

    /** How far one is ahead of the other along their common heading; 0 abreast. */
    double lead(int step) {
        double vx = a.vx[step] + b.vx[step];
        double vy = a.vy[step] + b.vy[step];
        double along = (a.x[step] - b.x[step]) * vx + (a.y[step] - b.y[step]) * vy;
        return Math.abs(along) / Math.max(2 * STANDING_SPEED, Trail.length(vx, vy));
    }

    /** The slope of the offset between them, by least squares: steady drift, without the sway of walking. */
    double drift() {
        double middle = mean(step -> step);
        double spread = mean(step -> (step - middle) * (step - middle));
        double x = mean(step -> (step - middle) * (a.x[step] - b.x[step]));
        double y = mean(step -> (step - middle) * (a.y[step] - b.y[step]));
        return first == last ? velocityGap : Trail.length(x, y) / spread / Trail.STEP_SECONDS;
    }

    /** The mean over the shared steps, the later ones counting more. */
    double mean(IntToDoubleFunction value) {
        double sum = 0;
        double weight = 0;
        for (int step = first; step <= last; step++) {
            sum = sum * FADING_PER_STEP + value.applyAsDouble(step);
            weight = weight * FADING_PER_STEP + 1;
        }
        return sum / weight;
    }
}
