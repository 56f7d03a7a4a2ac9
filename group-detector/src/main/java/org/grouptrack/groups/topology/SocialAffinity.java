package org.grouptrack.groups.topology;

import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.window.Pose;

/**
 * How much two people seem to belong together, from 0 to 1: T = 0.4 distance + 0.2 (time + speed + orientation), the
 * paper's equations 1 to 5.
 *
 * <p>As printed, the distance term is unbounded and the time and speed terms fall with affinity. Here they are
 * min(1, lambda / 2d), L / (L + l) and 1 minus the difference in speed. That difference is scaled by a fixed range, since
 * scaling by the frame's own extremes is undefined for two people.
 */
final class SocialAffinity {
    private static final double DISTANCE_WEIGHT = 0.4;
    private static final double OTHER_WEIGHT = 0.2;

    /** The paper's l: the time together that earns half of the time term. */
    private static final double HALF_TIME_SECONDS = 1;

    private static final double SPEED_RANGE = 0.6;

    /** Below this many metres per second a person stands still, and has no heading. */
    private static final double STILL_SPEED = 0.25;

    private static final int HEADINGS = 8;
    private static final int STILL = -1;

    private SocialAffinity() {}

    /** The affinity of two people who have been within two lambda of each other for some seconds. */
    static double of(Pose first, Pose second, double secondsTogether, double lambdaMetres) {
        double distance = Math.min(1, lambdaMetres / (2 * first.metresTo(second)));
        double time = secondsTogether / (secondsTogether + HALF_TIME_SECONDS);
        Vec2 one = first.metresPerSecond();
        Vec2 other = second.metresPerSecond();
        double speed = Math.max(0, 1 - Math.abs(one.length() - other.length()) / SPEED_RANGE);
        return DISTANCE_WEIGHT * distance + OTHER_WEIGHT * (time + speed + orientation(heading(one), heading(other)));
    }

    private static double orientation(int first, int second) {
        if (first == STILL || second == STILL) {
            return first == second ? 1 : 0.5;
        }
        return (1 + Math.cos(2 * Math.PI * (first - second) / HEADINGS)) / 2;
    }

    private static int heading(Vec2 velocity) {
        if (velocity.length() < STILL_SPEED) {
            return STILL;
        }
        return Math.floorMod(Math.round(Math.atan2(velocity.y(), velocity.x()) / (2 * Math.PI) * HEADINGS), HEADINGS);
    }
}
