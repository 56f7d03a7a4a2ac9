package org.grouptrack.groups.energy;

import java.util.function.BooleanSupplier;

/**
 * Nonlinear conjugate gradient (Polak and Ribiere, restarted whenever the direction stops descending). The line search
 * backtracks by quadratic interpolation until Armijo's condition holds, so the value never rises.
 */
final class ConjugateGradient {
    /** A smooth function. */
    interface Objective {
        /** Returns the value at a point, and overwrites {@code gradient} with the gradient there. */
        double evaluate(double[] point, double[] gradient);
    }

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MOST_BACKTRACKS = 20;

    private ConjugateGradient() {}

    /**
     * Moves a point downhill, in place.
     *
     * @param tolerance stops once an iteration gains less than this
     * @param mayEvaluate asked before each evaluation; the best point so far stands once it says no
     */
    static void minimise(
            Objective objective, double[] point, int iterations, double tolerance, BooleanSupplier mayEvaluate) {
        if (!mayEvaluate.getAsBoolean()) {
            return;
        }
        int size = point.length;
        double[] gradient = new double[size];
        double[] nextGradient = new double[size];
        double[] direction = new double[size];
        double[] trial = new double[size];
        double value = objective.evaluate(point, gradient);
        double momentum = 0;
        double step = 1;
        for (int iteration = 0; iteration < iterations; iteration++) {
            if (momentum * dot(direction, gradient) >= dot(gradient, gradient)) {
                momentum = 0;
            }
            for (int i = 0; i < size; i++) {
                direction[i] = momentum * direction[i] - gradient[i];
            }
            double slope = dot(direction, gradient);
            double reached = value;
            boolean descended = false;
            for (int attempt = 0; attempt < MOST_BACKTRACKS && !descended && slope < 0; attempt++) {
                if (!mayEvaluate.getAsBoolean()) {
                    return;
                }
                for (int i = 0; i < size; i++) {
                    trial[i] = point[i] + step * direction[i];
                }
                reached = objective.evaluate(trial, nextGradient);
                // The parabola through both values with this slope says how far the step was from the best one.
                double curvature = reached - value - slope * step;
                double ratio = curvature > 0 ? -slope * step / (2 * curvature) : 4;
                boolean nearBest = attempt > 0 || (ratio > 0.8 && ratio < 1.25);
                descended = nearBest && reached <= value + SUFFICIENT_DECREASE * step * slope;
                if (!descended) {
                    step *= Math.max(0.01, Math.min(10, ratio));
                }
            }
            if (!descended) {
                return;
            }
            System.arraycopy(trial, 0, point, 0, size);
            if (value - reached < tolerance) {
                return;
            }
            value = reached;
            momentum = Math.max(
                    0, (dot(nextGradient, nextGradient) - dot(nextGradient, gradient)) / dot(gradient, gradient));
            System.arraycopy(nextGradient, 0, gradient, 0, size);
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
