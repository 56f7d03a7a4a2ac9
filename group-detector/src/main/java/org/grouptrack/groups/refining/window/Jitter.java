package org.grouptrack.groups.refining.window;

import java.util.Arrays;
import java.util.List;

/**
 * How much this camera's boxes shake, and how sharply its people seem to turn, measured from the window itself.
 *
 * <p>Under white acceleration of density q and detector noise of variance r, a box differs from the midpoint of the
 * boxes a lag T before and after it with variance 1.5 r + q T^3 / 6. The medians at a short and a long lag give both
 * unknowns. A steady camera with a noisy detector is thus smoothed hard, and a carried camera lightly.
 */
final class Jitter {
    private static final double SHORT_LAG_SECONDS = 0.12;
    private static final double LONG_LAG_SECONDS = 0.8;

    /** The median of the square of a standard normal value. */
    private static final double MEDIAN_SQUARE = 0.455;

    /** The prior counts as this many measurements. */
    private static final double PRIOR_COUNT = 20;

    /** Per axis, in heights for positions and relative for sizes: a usual detector, and usual walking. */
    private static final double[] PRIOR_NOISE = {0.015, 0.015, 0.06, 0.03};

    private static final double[] PRIOR_ACCELERATION = {0.02, 0.005, 0.01, 0.005};

    /** However steady the window, the next person may turn; as a share of the prior. */
    private static final double LEAST_ACCELERATION = 0.2;

    private static final double LEAST_NOISE = 0.002;

    private final double[] noiseVariance = new double[Axis.values().length];
    private final double[] accelerationDensity = new double[Axis.values().length];

    /** Measures runs of sightings, each of one person and in order of time. */
    Jitter(List<List<Sighting>> runs) {
        Bends near = new Bends(runs, SHORT_LAG_SECONDS);
        Bends far = new Bends(runs, LONG_LAG_SECONDS);
        for (Axis axis : Axis.values()) {
            int a = axis.ordinal();
            double nearVariance = near.variance(axis);
            double farVariance = far.variance(axis);
            // At a frame a second or less both lags are one frame, and the two causes cannot be told apart.
            double q = far.cubic() > 2 * near.cubic()
                    ? (farVariance - nearVariance) / (far.cubic() - near.cubic())
                    : PRIOR_ACCELERATION[a];
            accelerationDensity[a] = Math.max(q, LEAST_ACCELERATION * PRIOR_ACCELERATION[a]);
            double r = (nearVariance - accelerationDensity[a] * near.cubic()) / 1.5;
            noiseVariance[a] = Math.max(r, LEAST_NOISE * LEAST_NOISE);
        }
    }

    double noiseVariance(Axis axis) {
        return noiseVariance[axis.ordinal()];
    }

    double accelerationDensity(Axis axis) {
        return accelerationDensity[axis.ordinal()];
    }

    /** The squared distances of boxes from the line between their neighbours at one lag. */
    private static final class Bends {
        private static final int MOST_SAMPLES = 600;

        private final double lagSeconds;
        private final double[][] squares;
        private int count;
        private double cubicSum;

        Bends(List<List<Sighting>> runs, double lagSeconds) {
            this.lagSeconds = lagSeconds;
            int step = 1 + runs.stream().mapToInt(List::size).sum() / MOST_SAMPLES;
            squares = new double[Axis.values().length][MOST_SAMPLES + runs.size()];
            for (List<Sighting> run : runs) {
                for (int i = 0; i < run.size(); i += step) {
                    int middle = Sightings.indexAtOrAfter(run, run.get(i).seconds() + lagSeconds);
                    int last = 2 * middle - i;
                    if (last < run.size() && run.get(last).moment.index - run.get(i).moment.index == last - i) {
                        add(run.get(i), run.get(middle), run.get(last));
                    }
                }
            }
        }

        private void add(Sighting first, Sighting middle, Sighting last) {
            double before = middle.seconds() - first.seconds();
            double after = last.seconds() - middle.seconds();
            for (Axis axis : Axis.values()) {
                double line = (first.value(axis) * after + last.value(axis) * before) / (before + after);
                double bend = (middle.value(axis) - line) / middle.unit(axis);
                squares[axis.ordinal()][count] = bend * bend;
            }
            cubicSum += before * before * after * after / (3 * (before + after));
            count++;
        }

        /** The mean factor of q in the variance. */
        double cubic() {
            return count > 0 ? cubicSum / count : lagSeconds * lagSeconds * lagSeconds / 6;
        }

        double variance(Axis axis) {
            int a = axis.ordinal();
            Arrays.sort(squares[a], 0, count);
            double prior = 1.5 * PRIOR_NOISE[a] * PRIOR_NOISE[a] + PRIOR_ACCELERATION[a] * cubic();
            return (PRIOR_COUNT * prior + count * squares[a][count / 2] / MEDIAN_SQUARE) / (PRIOR_COUNT + count);
        }
    }
}
