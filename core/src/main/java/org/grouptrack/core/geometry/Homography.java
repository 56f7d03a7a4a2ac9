package org.grouptrack.core.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.grouptrack.core.domain.Vec2;

/**
 * A projective map between two planes: (x, y, 1) times a 3 by 3 matrix, divided by the third coordinate. The matrix's
 * sign is part of its meaning: the third coordinate is positive on the side of the horizon that shows the ground.
 */
public final class Homography {
    /** A determinant this small against the sum of its own terms is rounding error, whatever the units are. */
    private static final double SINGULAR = 1e-10;

    private final double[] m;

    private Homography(double[] m) {
        this.m = m;
    }

    /** The map with nine finite entries, row by row, that can be inverted. */
    public static Homography of(double... rows) {
        if (rows.length != 9) {
            throw new IllegalArgumentException("a homography needs 9 numbers, but has " + rows.length);
        }
        if (!Arrays.stream(rows).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the homography " + Arrays.toString(rows) + " is not finite");
        }
        double determinant = 0;
        double terms = 0;
        for (int i = 0; i < 3; i++) {
            double forward = rows[i] * rows[3 + (i + 1) % 3] * rows[6 + (i + 2) % 3];
            double backward = rows[i] * rows[3 + (i + 2) % 3] * rows[6 + (i + 1) % 3];
            determinant += forward - backward;
            terms += Math.abs(forward) + Math.abs(backward);
        }
        if (!(Math.abs(determinant) > SINGULAR * terms)) {
            throw new IllegalArgumentException(
                    "the homography is singular: it maps the whole image onto one line, as collinear points would");
        }
        return new Homography(rows.clone());
    }

    /** Where a point goes; empty on or beyond the horizon. */
    public Optional<Vec2> map(Vec2 point) {
        double w = weight(point);
        double x = (m[0] * point.x() + m[1] * point.y() + m[2]) / w;
        double y = (m[3] * point.x() + m[4] * point.y() + m[5]) / w;
        return w > 0 && Double.isFinite(x) && Double.isFinite(y) ? Optional.of(new Vec2(x, y)) : Optional.empty();
    }

    /** The same map, signed so that a given point is on the near side of the horizon. */
    public Homography facing(Vec2 visible) {
        return weight(visible) >= 0
                ? this
                : new Homography(Arrays.stream(m).map(value -> -value).toArray());
    }

    public Homography inverse() {
        DMatrixRMaj matrix = new DMatrixRMaj(3, 3, true, m);
        CommonOps_DDRM.invert(matrix);
        return new Homography(matrix.data);
    }

    /** The nine entries, row by row. */
    public List<Double> entries() {
        return Arrays.stream(m).boxed().toList();
    }

    private double weight(Vec2 point) {
        return m[6] * point.x() + m[7] * point.y() + m[8];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Homography that && Arrays.equals(m, that.m);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(m);
    }

    @Override
    public String toString() {
        return "Homography" + Arrays.toString(m);
    }
}
