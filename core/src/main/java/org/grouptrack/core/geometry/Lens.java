package org.grouptrack.core.geometry;

import java.util.Optional;
import org.grouptrack.core.domain.Vec2;

/**
 * Radial and tangential lens distortion in Brown's model, with the coefficients that OpenCV's calibration prints. An
 * ideal point p, measured from the centre in focal lengths, appears at p (1 + k1 r^2 + k2 r^4 + k3 r^6) plus the
 * tangential terms in p1 and p2.
 *
 * @param focal the focal length in pixels
 * @param centre the principal point in pixels
 */
public record Lens(double focal, Vec2 centre, double k1, double k2, double p1, double p2, double k3) {
    /** A lens without distortion. */
    public static final Lens IDEAL = radial(1, Vec2.ZERO, 0, 0);

    private static final int MAX_STEPS = 50;

    public Lens {
        if (!(focal > 0) || !Double.isFinite(focal + centre.x() + centre.y() + k1 + k2 + p1 + p2 + k3)) {
            throw new IllegalArgumentException(
                    "a lens needs finite coefficients and a positive focal length, but its focal length is " + focal);
        }
    }

    public static Lens radial(double focal, Vec2 centre, double k1, double k2) {
        return new Lens(focal, centre, k1, k2, 0, 0, 0);
    }

    public boolean isIdeal() {
        return k1 == 0 && k2 == 0 && p1 == 0 && p2 == 0 && k3 == 0;
    }

    /** Where an ideal pixel appears; empty so far from the centre that the polynomial folds back on itself. */
    public Optional<Vec2> distort(Vec2 ideal) {
        Vec2 point = ideal.minus(centre).times(1 / focal);
        return slope(point.dot(point)) > 0
                ? Optional.of(bend(point).times(focal).plus(centre))
                : Optional.empty();
    }

    /** Where a pixel would be through an ideal lens, by Newton's method along the radius. */
    public Vec2 undistort(Vec2 seen) {
        if (isIdeal()) {
            return seen;
        }
        Vec2 target = seen.minus(centre).times(1 / focal);
        Vec2 point = target;
        for (int step = 0; step < MAX_STEPS; step++) {
            Vec2 miss = target.minus(bend(point));
            Vec2 next = point.plus(miss.times(1 / Math.max(0.2, slope(point.dot(point)))));
            if (miss.length() < 1e-10 || !(slope(next.dot(next)) > 0)) {
                break;
            }
            point = next;
        }
        return point.times(focal).plus(centre);
    }

    private Vec2 bend(Vec2 p) {
        double r2 = p.dot(p);
        double gain = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
        double xy = 2 * p.x() * p.y();
        return new Vec2(
                p.x() * gain + p1 * xy + p2 * (r2 + 2 * p.x() * p.x()),
                p.y() * gain + p2 * xy + p1 * (r2 + 2 * p.y() * p.y()));
    }

    /** The derivative of the distorted radius by the ideal one. */
    private double slope(double r2) {
        return 1 + r2 * (3 * k1 + r2 * (5 * k2 + r2 * 7 * k3));
    }
}
