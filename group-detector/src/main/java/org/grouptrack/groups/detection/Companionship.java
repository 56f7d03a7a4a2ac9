package org.grouptrack.groups.detection;

import org.grouptrack.core.domain.Vec2;

/**
 * What is remembered of two neighbours for as long as they are neighbours: whether they came here together. It keeps a
 * group whole through a halt of any length, and fades when one of them moves away from the other.
 *
 * @param seconds how long they have walked together
 * @param offset from one to the other, when last seen
 */
record Companionship(double seconds, Vec2 offset) {
    /** In metres a second. */
    private static final double MOST_VELOCITY_GAP = 0.5;

    /** Strangers keep step for a moment, as when a queue advances. */
    private static final double CHANCE_SECONDS = 1.5;

    private static final double SURE_SECONDS = 4;

    /** A change of the offset up to this is sway; each further metre leaves 1/e of the memory. */
    private static final double SWAY_METRES = 0.5;

    static Companionship none(SharedSpace space) {
        return new Companionship(0, offset(space));
    }

    /** This memory, one window later. */
    Companionship after(SharedWalk walk, SharedSpace space) {
        Vec2 now = offset(space);
        double total = seconds * Math.exp(-Math.max(0, now.distanceTo(offset) - SWAY_METRES));
        for (int step = Math.max(walk.first, Trail.WINDOW_STEP); step <= walk.last; step++) {
            if (walk.a.walksAt(step) && walk.b.walksAt(step) && walk.velocityGap(step) < MOST_VELOCITY_GAP) {
                total += Trail.STEP_SECONDS;
            }
        }
        return new Companionship(Math.min(total, 2 * SURE_SECONDS), now);
    }

    /** From 0 for people who met here to 1 for people who came together. */
    double strength() {
        return Ramp.of(seconds, CHANCE_SECONDS, SURE_SECONDS);
    }

    private static Vec2 offset(SharedSpace space) {
        return space.b().place().minus(space.a().place());
    }
}
