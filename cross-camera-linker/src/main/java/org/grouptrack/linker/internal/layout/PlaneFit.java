package org.grouptrack.linker.internal.layout;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.jspecify.annotations.Nullable;

/**
 * Fits a homography to pairs of points by linear least squares, about their centroids. Shear and perspective are drawn
 * towards zero, so that one person's straight walk gives a similarity, and only points that cover an area bend it.
 */
final class PlaneFit {
    /** The cost of shear and of perspective, in the square metres of the points' errors. */
    private static final double SHEAR_COST = 2;

    private static final double PERSPECTIVE_COST = 100;
    private static final double LEAST_COST = 1e-6;

    /** A map that stretches or shrinks by more than this is no view of the same people. */
    private static final double MOST_SCALE = 4;

    private PlaneFit() {}

    /** The map that takes each point of the first list to its like in the second; null when there is no sane one. */
    static @Nullable Homography of(List<Vec2> from, List<Vec2> to) {
        Vec2 source = mean(from);
        Vec2 target = mean(to);
        // The unknowns are rotation with scale (2), shear (2), shift (2) and perspective (2).
        DMatrixRMaj normal = CommonOps_DDRM.diag(
                LEAST_COST,
                LEAST_COST,
                SHEAR_COST,
                SHEAR_COST,
                LEAST_COST,
                LEAST_COST,
                PERSPECTIVE_COST,
                PERSPECTIVE_COST);
        DMatrixRMaj right = new DMatrixRMaj(8, 1);
        for (int i = 0; i < from.size(); i++) {
            double x = from.get(i).x() - source.x();
            double y = from.get(i).y() - source.y();
            double u = to.get(i).x() - target.x();
            double v = to.get(i).y() - target.y();
            add(normal, right, u, x, -y, x, y, 1, 0, -u * x, -u * y);
            add(normal, right, v, y, x, -y, x, 0, 1, -v * x, -v * y);
        }
        DMatrixRMaj solution = new DMatrixRMaj(8, 1);
        if (!CommonOps_DDRM.solve(normal, right, solution)) {
            return null;
        }
        double[] p = solution.data;
        double scale = Math.hypot(p[0], p[1]);
        double shear = Math.hypot(p[2], p[3]);
        if (!(scale + shear < MOST_SCALE && scale - shear > 1 / MOST_SCALE)) {
            return null;
        }
        double[] m = {p[0] + p[2], p[3] - p[1], p[4], p[1] + p[3], p[0] - p[2], p[5], p[6], p[7], 1};
        for (int column = 0; column < 3; column++) {
            m[column] += target.x() * m[6 + column];
            m[3 + column] += target.y() * m[6 + column];
        }
        for (int row = 0; row < 9; row += 3) {
            m[row + 2] -= m[row] * source.x() + m[row + 1] * source.y();
        }
        try {
            return Homography.of(m);
        } catch (IllegalArgumentException singular) {
            return null;
        }
    }

    private static void add(DMatrixRMaj normal, DMatrixRMaj right, double value, double... row) {
        for (int i = 0; i < row.length; i++) {
            right.data[i] += row[i] * value;
            for (int j = 0; j < row.length; j++) {
                normal.data[i * row.length + j] += row[i] * row[j];
            }
        }
    }

    private static Vec2 mean(List<Vec2> points) {
        return points.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.size());
    }
}
