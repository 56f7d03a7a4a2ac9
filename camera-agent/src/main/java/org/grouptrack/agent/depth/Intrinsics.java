package org.grouptrack.agent.depth;

/** A pinhole camera's focal lengths and principal point, in pixels. */
record Intrinsics(double focalX, double focalY, double centreX, double centreY) {
    /** The point that a pixel shows at a depth (Liu et al., equation 7). */
    Vec3 point(double column, double row, double metres) {
        return new Vec3((column - centreX) * metres / focalX, (row - centreY) * metres / focalY, metres);
    }

    double column(Vec3 point) {
        return centreX + focalX * point.x() / point.z();
    }

    double row(Vec3 point) {
        return centreY + focalY * point.y() / point.z();
    }
}
