package org.grouptrack.linker.training;

import java.util.Set;

/**
 * How to train.
 *
 * @param seed decides the order in which the structural SVM visits its examples
 * @param leftOut the names of cues that get no weights, as for an ablation
 * @param cost what one wrong link costs, against half the squared distance from the starting weights
 * @param pairBlocks whether camera pairs get weights of their own, which only help at the site of the training
 */
public record TrainingOptions(long seed, Set<String> leftOut, double cost, boolean pairBlocks) {
    private static final double DEFAULT_COST = 0.5;

    public TrainingOptions {
        if (!(cost > 0 && Double.isFinite(cost))) {
            throw new IllegalArgumentException("the cost must be positive, but is " + cost);
        }
        leftOut = Set.copyOf(leftOut);
    }

    /** All cues, with blocks for camera pairs. */
    public static TrainingOptions seeded(long seed) {
        return new TrainingOptions(seed, Set.of(), DEFAULT_COST, true);
    }

    public TrainingOptions without(Set<String> cues) {
        return new TrainingOptions(seed, cues, cost, pairBlocks);
    }

    public TrainingOptions withCost(double other) {
        return new TrainingOptions(seed, leftOut, other, pairBlocks);
    }

    /** Learns the shared blocks only, for a model that is to serve other sites. */
    public TrainingOptions sharedOnly() {
        return new TrainingOptions(seed, leftOut, cost, false);
    }
}
