package org.grouptrack.groups.detection;

import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/**
 * Where and how one person stands in the current window.
 *
 * @param place the mean position
 * @param facing the mean of the unit vectors of the seen directions, so shorter for someone who looks about
 * @param facingKnown whether any direction was seen lately
 * @param arrivalSeconds when the person came to this place
 */
record Stance(Vec2 place, Vec2 facing, boolean facingKnown, double arrivalSeconds) {
    /** A glance aside lasts a second or two, so directions fade by a factor of e in a longer time. */
    private static final double FADING_SECONDS = 6;

    /** The space that a person attends to has its middle this far ahead (Cristani et al. 2011). */
    private static final double STRIDE_METRES = 0.6;

    /** Someone who stays this near a point has not left it. */
    private static final double SPOT_METRES = 1;

    /** The point that a person has stayed near, and since when. */
    record Spot(Vec2 point, double sinceSeconds) {
        Spot after(Trajectory path) {
            Spot spot = this;
            for (int i = 0; i < path.size(); i++) {
                if (path.point(i).distanceTo(spot.point) > SPOT_METRES) {
                    spot = new Spot(path.point(i), path.time(i));
                }
            }
            return spot;
        }
    }

    static Stance of(Trail trail, Directions directions, Spot spot) {
        int from = trail.firstInWindow();
        Vec2 place = Vec2.ZERO;
        for (int step = from; step <= trail.last; step++) {
            place = place.plus(new Vec2(trail.x[step], trail.y[step]));
        }
        Vec2 facing = Vec2.ZERO;
        double total = 0;
        for (int i = 0; i < directions.size(); i++) {
            double weight = Math.exp((directions.time(i) - directions.time(directions.size() - 1)) / FADING_SECONDS);
            double radians = Math.toRadians(directions.degrees(i));
            facing = facing.plus(new Vec2(Math.cos(radians), Math.sin(radians)).times(weight));
            total += weight;
        }
        return new Stance(
                place.times(1.0 / (trail.last - from + 1)),
                facing.times(1 / Math.max(1, total)),
                !directions.isEmpty(),
                spot.sinceSeconds);
    }

    /** The middle of the space that the person attends to. */
    Vec2 focus() {
        return place.plus(facing.times(STRIDE_METRES));
    }
}
