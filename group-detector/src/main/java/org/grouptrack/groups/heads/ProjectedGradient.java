package org.grouptrack.groups.heads;

import java.util.Arrays;

/**
 * Minimises a smooth convex function over non-negative points by spectral projected gradient (Birgin, Martinez and
 * Raydan 2000): Barzilai-Borwein step lengths, and a line search against the worst of the last few values.
 */
final class ProjectedGradient {
    private static final int MOST_EVALUATIONS = 400;
    private static final int MEMORY = 8;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** A function that also writes its gradient. */
    @FunctionalInterface
    interface Objective {
        double evaluate(double[] point, double[] gradient);
    }

    private ProjectedGradient() {}

    /** Stops when no component of the projected gradient exceeds the tolerance. */
    static double[] minimise(Objective objective, double[] start, double tolerance) {
        double[] point = start.clone();
        double[] gradient = new double[point.length];
        double[] recent = new double[MEMORY];
        Arrays.fill(recent, objective.evaluate(point, gradient));
        double length = 1;
        for (int evaluation = 0, accepted = 0;
                evaluation < MOST_EVALUATIONS && !isStationary(point, gradient, tolerance);
                evaluation++) {
            double[] next = new double[point.length];
            double slope = 0;
            for (int i = 0; i < point.length; i++) {
                next[i] = Math.max(0, point[i] - length * gradient[i]);
                slope += gradient[i] * (next[i] - point[i]);
            }
            double[] nextGradient = new double[point.length];
            double value = objective.evaluate(next, nextGradient);
            if (!(value <= Arrays.stream(recent).max().orElseThrow() + SUFFICIENT_DECREASE * slope)) {
                length /= 4;
                continue;
            }
            double moved = 0;
            double curvature = 0;
            for (int i = 0; i < point.length; i++) {
                moved += (next[i] - point[i]) * (next[i] - point[i]);
                curvature += (next[i] - point[i]) * (nextGradient[i] - gradient[i]);
            }
            length = curvature > 0 ? moved / curvature : 1;
            recent[accepted++ % MEMORY] = value;
            point = next;
            gradient = nextGradient;
        }
        return point;
    }

    private static boolean isStationary(double[] point, double[] gradient, double tolerance) {
        for (int i = 0; i < point.length; i++) {
            if (Math.abs(Math.min(point[i], gradient[i])) > tolerance) {
                return false;
            }
        }
        return true;
    }
}
