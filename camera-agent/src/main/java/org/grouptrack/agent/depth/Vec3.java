package org.grouptrack.agent.depth;

import java.util.List;

/** A point or a direction in the colour camera's coordinates. */
record Vec3(double x, double y, double z) {
    static final Vec3 ZERO = new Vec3(0, 0, 0);

    static Vec3 mean(List<Vec3> points) {
        return points.stream().reduce(ZERO, Vec3::plus).times(1.0 / points.size());
    }

    Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    double distanceTo(Vec3 other) {
        return minus(other).length();
    }

    Vec3 unit() {
        return times(1 / length());
    }
}
