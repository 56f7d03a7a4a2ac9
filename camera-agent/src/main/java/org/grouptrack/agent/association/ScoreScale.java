package org.grouptrack.agent.association;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.grouptrack.core.tracking.TrackedBox;

/**
 * Maps a detector's scores, be they probabilities, percentages or unbounded margins, to confidences from 0 to 1, using
 * only the scores seen so far. Multiplying all scores by a positive number changes nothing.
 *
 * <p>Ranks will not do, because the share of junk varies from a tenth to two thirds between scenes. Instead the median
 * of the scores, each weighted by its height above the floor, stands for a typical person. The threshold lies a fixed
 * part of the way up to it, or lower when people's own scores spread widely. The sample is uniform over the camera's
 * whole life and the top never falls, so that an empty night does not promote junk.
 */
final class ScoreScale {
    private static final int SAMPLE_SIZE = 2048;
    private static final double TOP_QUANTILE = 0.95;
    /** Where the threshold lies between the lowest score and a typical person's. */
    private static final double THRESHOLD_SHARE = 0.6;
    /** The threshold is at least this many times as far below a typical score as the top is above it. */
    private static final double SPREADS = 1.5;

    private static final double LEAST_THRESHOLD_SHARE = 0.2;

    private final ConfidentScore bounds;
    private final double[] sample = new double[SAMPLE_SIZE];
    private final SplittableRandom random = new SplittableRandom(0);
    private long seen;
    private long nextFit = 1;
    private double settledTop = Double.NEGATIVE_INFINITY;
    private double zero;
    private double threshold;
    private double top;

    ScoreScale(ConfidentScore bounds) {
        this.bounds = bounds;
    }

    void observe(double score) {
        long slot = seen < SAMPLE_SIZE ? seen : random.nextLong(seen + 1);
        if (slot < SAMPLE_SIZE) {
            sample[(int) slot] = score;
        }
        seen++;
    }

    double confidence(double score) {
        if (seen >= nextFit) {
            fit();
            nextFit = seen + 1 + Math.min(seen / 16, SAMPLE_SIZE);
        }
        if (score >= top) {
            return 1;
        }
        if (score >= threshold) {
            return TrackedBox.CONFIDENT + (1 - TrackedBox.CONFIDENT) * (score - threshold) / (top - threshold);
        }
        return score <= zero ? 0 : TrackedBox.CONFIDENT * (score - zero) / (threshold - zero);
    }

    /** The score that now maps to {@link TrackedBox#CONFIDENT}. */
    double threshold() {
        return threshold;
    }

    private void fit() {
        double[] sorted = Arrays.copyOf(sample, (int) Math.min(seen, SAMPLE_SIZE));
        Arrays.sort(sorted);
        double lowest = sorted[sorted.length / 100];
        top = Math.max(settledTop, weightedQuantile(sorted, lowest, TOP_QUANTILE));
        if (seen >= SAMPLE_SIZE) {
            settledTop = top;
        }
        // Scores that all lie near the top come from a detector that has already dropped its doubtful boxes.
        double floor = top > 0 ? Math.min(lowest, top / 2) : lowest;
        double typical = weightedQuantile(sorted, floor, 0.5);
        threshold = Math.max(
                floor + LEAST_THRESHOLD_SHARE * (top - floor),
                Math.min(floor + THRESHOLD_SHARE * (typical - floor), typical - SPREADS * (top - typical)));
        double bounded = Math.max(bounds.least(), Math.min(bounds.most(), threshold));
        if (bounded > threshold) {
            top = Math.max(top, bounded + Math.abs(bounded) / 2);
        }
        threshold = bounded;
        // Zero means nothing to a detector whose scores pass it, and its weakest box still deserves a little trust.
        zero = floor >= 0 ? 0 : floor - (top - floor) / 5;
    }

    private static double weightedQuantile(double[] sorted, double floor, double share) {
        double total = 0;
        for (double score : sorted) {
            total += Math.max(0, score - floor);
        }
        double sum = 0;
        for (double score : sorted) {
            sum += Math.max(0, score - floor);
            if (sum >= share * total) {
                return score;
            }
        }
        return sorted[sorted.length - 1];
    }
}
