package org.grouptrack.linker.internal.strangers;

import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.MomentsRecord;

/** The running mean of some vectors, and their mean squared distance from it. Old vectors fade. */
final class Moments {
    /** From this many vectors on, each new one displaces as much of the old, so that nightfall is followed. */
    private static final int MEMORY = 200;

    private float[] mean;
    private double variance;
    private int count;

    Moments() {
        this(new float[0], 0, 0);
    }

    private Moments(float[] mean, double variance, int count) {
        this.mean = mean;
        this.variance = variance;
        this.count = count;
    }

    static Moments of(MomentsRecord record) {
        return new Moments(StateMessages.floats(record.getMean()), record.getVariance(), record.getCount());
    }

    MomentsRecord toMessage() {
        return MomentsRecord.newBuilder()
                .setMean(StateMessages.packed(mean))
                .setVariance(variance)
                .setCount(count)
                .build();
    }

    /** Adds a vector. One of another length, as from a new embedder, starts afresh. */
    void add(float... vector) {
        if (vector.length != mean.length) {
            mean = new float[vector.length];
            count = 0;
        }
        count = Math.min(MEMORY, count + 1);
        double squares = 0;
        for (int i = 0; i < mean.length; i++) {
            float away = vector[i] - mean[i];
            mean[i] += away / count;
            squares += away * away;
        }
        variance = (1 - 1.0 / count) * (variance + squares / count);
    }

    /** The array itself, which the caller must not change; empty before the first vector. */
    float[] mean() {
        return mean;
    }

    double variance() {
        return variance;
    }

    int count() {
        return count;
    }

    /** For vectors of one number: their mean, with an expected value counted as so many more of them. */
    double meanTowards(double expected, double weight) {
        return count == 0 ? expected : (count * mean[0] + weight * expected) / (count + weight);
    }

    /** The variance, with an expected one counted as so many more vectors. */
    double varianceTowards(double expected, double weight) {
        return (count * variance + weight * expected) / (Math.max(0, count - 1) + weight);
    }
}
