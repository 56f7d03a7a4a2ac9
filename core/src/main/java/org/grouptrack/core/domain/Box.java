package org.grouptrack.core.domain;

/** A rectangle in an image, in pixels, with y pointing down. */
public record Box(double left, double top, double width, double height) {
    public static Box around(double centreX, double centreY, double width, double height) {
        return new Box(centreX - width / 2, centreY - height / 2, width, height);
    }

    public double right() {
        return left + width;
    }

    public double bottom() {
        return top + height;
    }

    public double centreX() {
        return left + width / 2;
    }

    public double centreY() {
        return top + height / 2;
    }

    public double area() {
        return width * height;
    }

    /** The area that two boxes share. */
    public double intersection(Box other) {
        double across = Math.min(right(), other.right()) - Math.max(left, other.left);
        double down = Math.min(bottom(), other.bottom()) - Math.max(top, other.top);
        return across > 0 && down > 0 ? across * down : 0;
    }

    /** Intersection over union, from 0 to 1. */
    public double overlap(Box other) {
        double shared = intersection(other);
        return shared > 0 ? shared / (area() + other.area() - shared) : 0;
    }
}
