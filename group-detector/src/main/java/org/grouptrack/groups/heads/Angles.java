package org.grouptrack.groups.heads;

import org.grouptrack.core.domain.Vec2;

/** Arithmetic on directions in radians. */
final class Angles {
    /** The number of directions that the random field chooses from. */
    static final int DIRECTIONS = 32;

    static final double STEP = 2 * Math.PI / DIRECTIONS;

    private Angles() {}

    /** The angle between two directions, from 0 to pi. */
    static double between(double a, double b) {
        double difference = a - b;
        return Math.abs(difference - 2 * Math.PI * Math.rint(difference / (2 * Math.PI)));
    }

    static double of(Vec2 vector) {
        return Math.atan2(vector.y(), vector.x());
    }

    /** Degrees from 0 up to 360, to a tenth. */
    static double degrees(double radians) {
        return Math.floorMod(Math.round(10 * Math.toDegrees(radians)), 3600) / 10.0;
    }
}
