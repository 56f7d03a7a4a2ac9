package org.grouptrack.agent.association;

/**
 * How far apart one cue puts two sightings of the same person, and of different people, in this scene (Liu and others
 * 2016, equations 11 to 18). The paper's hand-set unit U of each cue is here the mean distance between different
 * people, which makes all cues comparable without a setting. Old samples fade, so that the figures follow the light and
 * the crowd through the day.
 */
final class CueStatistics {
    private static final int MEMORY_SAMPLES = 2000;
    /** Fewer samples than this say nothing. */
    private static final int LEAST_SAMPLES = 10;
    /** Keeps a cue that never varies from having infinite reliability. */
    private static final double LEAST_SHARE = 1e-3;
    /** A person drifts from their model, the more the longer they are hidden; this is the most that is allowed for. */
    private static final double DRIFT = 0.25;

    private final Moments same = new Moments();
    private final Moments different = new Moments();

    void observeSame(double distance) {
        same.add(distance);
    }

    void observeDifferent(double distance) {
        different.add(distance);
    }

    boolean isMeasured() {
        return same.count >= LEAST_SAMPLES && different.count >= LEAST_SAMPLES && different.mean > same.mean;
    }

    /** Equation 14: high when a person's own distance is small and steady. */
    double reliability() {
        return 1 / Math.max(LEAST_SHARE, same.mean / different.mean)
                + 1 / Math.max(LEAST_SHARE, Math.sqrt(same.variance) / different.mean);
    }

    /** Equation 17: from 0 to 1, high when other people are much further away. */
    double discriminability() {
        return (different.mean - same.mean) / different.mean;
    }

    /**
     * The log-likelihood ratio of "same" to "different" at a distance, for two Gaussians of pooled variance.
     *
     * @param staleness from 0, for a track that was just seen, towards 1
     */
    double evidence(double distance, double staleness) {
        if (!isMeasured()) {
            return 0;
        }
        double own = same.mean + DRIFT * staleness * (different.mean - same.mean);
        double variance = Math.max((same.variance + different.variance) / 2, LEAST_SHARE * own * own + 1e-12);
        return ((own + different.mean) / 2 - distance) * (different.mean - own) / variance;
    }

    private static final class Moments {
        private int count;
        private double mean;
        private double variance;

        void add(double value) {
            if (Double.isFinite(value)) {
                count = Math.min(count + 1, MEMORY_SAMPLES);
                double step = value - mean;
                mean += step / count;
                variance += (step * (value - mean) - variance) / count;
            }
        }
    }
}
