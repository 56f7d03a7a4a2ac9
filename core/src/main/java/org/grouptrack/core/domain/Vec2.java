package org.grouptrack.core.domain;

/** A position in metres, or a velocity in metres per second, on the ground. */
public record Vec2(double x, double y) {
    public static final Vec2 ZERO = new Vec2(0, 0);

    public Vec2 plus(Vec2 other) {
        return new Vec2(x + other.x, y + other.y);
    }

    public Vec2 minus(Vec2 other) {
        return new Vec2(x - other.x, y - other.y);
    }

    public Vec2 times(double factor) {
        return new Vec2(x * factor, y * factor);
    }

    public double dot(Vec2 other) {
        return x * other.x + y * other.y;
    }

    public double length() {
        return Math.sqrt(x * x + y * y);
    }

    public double distanceTo(Vec2 other) {
        return minus(other).length();
    }

    /** The cosine of the angle between two vectors; 0 when either has no length. */
    public double cosineTo(Vec2 other) {
        double lengths = length() * other.length();
        return lengths > 0 ? dot(other) / lengths : 0;
    }
}
