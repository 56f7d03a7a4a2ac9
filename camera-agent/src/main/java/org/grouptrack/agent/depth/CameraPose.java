package org.grouptrack.agent.depth;

import org.grouptrack.core.domain.Vec2;

/** How a depth camera hangs above the floor. */
public final class CameraPose {
    private final Vec3 up;
    private final Vec3 right;
    private final Vec3 forward;
    private final double heightMetres;

    /** The pose with a given unit normal of the floor, pointing up. */
    CameraPose(Vec3 up, double heightMetres) {
        this.up = up;
        this.right = new Vec3(1, 0, 0).minus(up.times(up.x())).unit();
        this.forward = up.cross(right);
        this.heightMetres = heightMetres;
    }

    /** How far the camera looks down from level: the complement of the angle between its axis and the floor's normal. */
    public double pitchDegrees() {
        return Math.toDegrees(Math.asin(-up.z()));
    }

    /** The camera's height, if the people that it saw were of average height. */
    public double heightMetres() {
        return heightMetres;
    }

    double heightOf(Vec3 point) {
        return heightMetres + up.dot(point);
    }

    /** The place on the floor under a point: x to the camera's right, y away from it. */
    Vec2 ground(Vec3 point) {
        return new Vec2(right.dot(point), forward.dot(point));
    }
}
