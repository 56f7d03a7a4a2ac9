package org.grouptrack.groups.detection;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The three cues of Solera, Calderara and Cucchiara (2016) that compare whole paths: shape, causality and heat maps.
 * Each reads at most the last {@value #STEPS} shared steps, so each has a fixed cost.
 */
final class PathSimilarity {
    private static final int STEPS = 20;

    /** Warping may shift a path by two seconds. */
    private static final int WARP_STEPS = 4;

    /** The speed noise, squared, that keeps a regression on steady walking well posed. */
    private static final double NOISE = 0.05 * 0.05;

    /** The width of the heat that a person leaves on the ground. */
    private static final double HEAT_METRES = 0.75;

    private PathSimilarity() {}

    /** The mean distance per step after dynamic time warping, once each path is moved to its own centre. */
    static double shapeMetres(SharedWalk walk) {
        int from = Math.max(walk.first, walk.last - STEPS + 1);
        int count = walk.last - from + 1;
        double shiftX = 0;
        double shiftY = 0;
        for (int step = from; step <= walk.last; step++) {
            shiftX += (walk.a.x[step] - walk.b.x[step]) / count;
            shiftY += (walk.a.y[step] - walk.b.y[step]) / count;
        }
        double[] above = new double[count + 1];
        Arrays.fill(above, 1, count + 1, Double.POSITIVE_INFINITY);
        for (int i = 0; i < count; i++) {
            double[] row = new double[count + 1];
            Arrays.fill(row, Double.POSITIVE_INFINITY);
            for (int j = Math.max(0, i - WARP_STEPS); j < Math.min(count, i + WARP_STEPS + 1); j++) {
                double apart = Trail.length(
                        walk.a.x[from + i] - walk.b.x[from + j] - shiftX,
                        walk.a.y[from + i] - walk.b.y[from + j] - shiftY);
                row[j + 1] = apart + Math.min(above[j], Math.min(above[j + 1], row[j]));
            }
            above = row;
        }
        return above[count] / count;
    }

    /**
     * Granger causality, in the stronger direction: the share of the error in predicting one person's velocity from
     * their own a second earlier that the other's velocity removes. It departs from the source's F-test, which needs
     * longer series than a window gives, by damping the regression instead.
     */
    static double causality(SharedWalk walk) {
        int from = Math.max(walk.first, walk.last - STEPS + 1);
        return Math.max(explained(walk.a, walk.b, from, walk.last), explained(walk.b, walk.a, from, walk.last));
    }

    private static double explained(Trail led, Trail leader, int from, int to) {
        // Velocities span two steps, so a shorter lag would predict a value from part of itself.
        int lag = 2;
        int count = to - from + 1 - lag;
        if (count < 4) {
            return 0;
        }
        DMatrixRMaj series = new DMatrixRMaj(2 * count, 3);
        for (int i = 0; i < count; i++) {
            int step = from + i;
            series.set(2 * i, 0, led.vx[step + lag]);
            series.set(2 * i, 1, led.vx[step]);
            series.set(2 * i, 2, leader.vx[step]);
            series.set(2 * i + 1, 0, led.vy[step + lag]);
            series.set(2 * i + 1, 1, led.vy[step]);
            series.set(2 * i + 1, 2, leader.vy[step]);
        }
        DMatrixRMaj products = new DMatrixRMaj(3, 3);
        CommonOps_DDRM.multInner(series, products);
        for (int i = 0; i < 3; i++) {
            products.add(i, i, 2 * count * NOISE);
        }
        double shared = beyondOwnPast(products, 0, 2);
        double share = shared * shared / (beyondOwnPast(products, 0, 0) * beyondOwnPast(products, 2, 2));
        return Double.isFinite(share) ? share : 0;
    }

    private static double beyondOwnPast(DMatrixRMaj products, int i, int j) {
        return products.get(i, j) - products.get(i, 1) * products.get(j, 1) / products.get(1, 1);
    }

    /**
     * The cosine between the heat maps that the two leave on the ground. The product of two Gaussian spots has a closed
     * form, so no raster is needed.
     */
    static double heatOverlap(SharedWalk walk) {
        int from = Math.max(walk.first, walk.last - STEPS + 1);
        return heat(walk.a, walk.b, from, walk.last)
                / Math.sqrt(heat(walk.a, walk.a, from, walk.last) * heat(walk.b, walk.b, from, walk.last));
    }

    private static double heat(Trail a, Trail b, int from, int to) {
        double sum = 0;
        for (int i = to; i >= from; i -= 2) {
            for (int j = to; j >= from; j -= 2) {
                double widths = a.distance(i, b, j) / HEAT_METRES;
                sum += widths < 6 ? Math.exp(-widths * widths / 4) : 0;
            }
        }
        return sum;
    }
}
