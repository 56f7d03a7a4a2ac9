package org.grouptrack.core.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * The n-slack, margin-rescaled structural SVM, trained by block-coordinate Frank-Wolfe (Lacoste-Julien et al. 2013):
 *
 * <pre>  minimise  |w - w0|^2 / 2 + (C/n) sum_k max_y [ loss_k(y) - w . (psi_k(truth) - psi_k(y)) ]</pre>
 *
 * <p>In the dual each example holds a distribution over answers. Moving mass g from answer a to answer s changes the
 * dual by (C/n) g (H_s - H_a) - (C/n)^2 g^2 |psi_s - psi_a|^2 / 2, H being the bracket above, so the best step is
 * g = (H_s - H_a) / ((C/n) |psi_s - psi_a|^2).
 *
 * <p>Departures: steps are pairwise and reuse remembered answers (Osokin et al. 2016), because plain steps zigzag at a
 * large C; and the weights may be drawn towards a prior w0, or held to a sign. An epoch calls each oracle twice, once to step and once to
 * measure the gap. With an approximate oracle the primal objective, and so the gap, is an underestimate.
 *
 * @param cost C: larger fits the examples more closely
 * @param tolerance training stops when the duality gap is at most this share of the primal objective
 * @param seed decides the order of the examples
 */
public record StructuralSvm(double cost, double tolerance, int maxEpochs, long seed) {
    /** Sweeps over remembered answers need no oracle; this many cost about as much as a few passes that do. */
    private static final int MAX_SWEEPS = 200;

    /** Sweeps stop at this share of the last gap, since further gains need new answers. */
    private static final double SWEEP_TARGET = 0.1;

    public StructuralSvm {
        if (!(cost > 0 && Double.isFinite(cost))) {
            throw new IllegalArgumentException("C must be positive, but is " + cost);
        }
        if (!(tolerance >= 0)) {
            throw new IllegalArgumentException("the tolerance cannot be " + tolerance);
        }
        if (maxEpochs < 1) {
            throw new IllegalArgumentException("training needs at least one epoch, but has " + maxEpochs);
        }
    }

    /** A trainer that stops at a gap of 1%, or after 100 epochs. */
    public static StructuralSvm withCost(double cost) {
        return new StructuralSvm(cost, 0.01, 100, 0);
    }

    public StructuralSvm withSeed(long other) {
        return new StructuralSvm(cost, tolerance, maxEpochs, other);
    }

    /** Learns weights that are drawn towards zero. */
    public Training train(List<? extends StructuredExample> examples, int dimension) {
        return trainFrom(examples, new double[dimension]);
    }

    /** Learns weights that are drawn towards a prior, which they keep wherever the examples say nothing. */
    public Training trainFrom(List<? extends StructuredExample> examples, double[] prior) {
        return trainSigned(examples, prior, new int[prior.length]);
    }

    /**
     * As {@link #trainFrom}, with some weights held to one side of zero. Knowing that more of a feature can never help,
     * or never harm, spares the examples from having to show it.
     *
     * @param signs for each weight, 1 if it cannot be negative, -1 if it cannot be positive, and 0 if it is free
     */
    public Training trainSigned(List<? extends StructuredExample> examples, double[] prior, int[] signs) {
        List<DualBlock> blocks = new ArrayList<>();
        examples.forEach(example -> blocks.add(new DualBlock(example)));
        double costPerExample = cost / Math.max(1, blocks.size());
        Random random = new Random(seed);
        BoundedWeights state = new BoundedWeights(prior, signs);
        double[] weights = state.values;
        double[] best = weights.clone();
        double bestPrimal = Double.POSITIVE_INFINITY;
        double gap = Double.POSITIVE_INFINITY;
        List<Training.Epoch> history = new ArrayList<>();
        for (int number = 1; number <= maxEpochs; number++) {
            Collections.shuffle(blocks, random);
            for (DualBlock block : blocks) {
                block.consultOracle(weights);
                block.step(state, costPerExample);
            }
            for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
                Collections.shuffle(blocks, random);
                double remaining = 0;
                for (DualBlock block : blocks) {
                    remaining += costPerExample * block.step(state, costPerExample);
                }
                if (remaining <= SWEEP_TARGET * gap) {
                    break;
                }
            }
            Training.Epoch epoch = measure(number, blocks, weights, prior, costPerExample);
            history.add(epoch);
            if (epoch.primal() < bestPrimal) {
                bestPrimal = epoch.primal();
                best = weights.clone();
            }
            gap = bestPrimal - epoch.dual();
            if (gap <= tolerance * bestPrimal) {
                return new Training(best, history, true);
            }
        }
        return new Training(best, history, false);
    }

    private static Training.Epoch measure(
            int number, List<DualBlock> blocks, double[] weights, double[] prior, double costPerExample) {
        double penalty = 0;
        for (int i = 0; i < weights.length; i++) {
            penalty += (weights[i] - prior[i]) * (weights[i] - prior[i]) / 2;
        }
        double primal = penalty;
        double dual = penalty;
        for (DualBlock block : blocks) {
            primal += costPerExample * block.consultOracle(weights);
            dual += costPerExample * block.meanViolation(weights);
        }
        return new Training.Epoch(number, primal, dual);
    }
}
