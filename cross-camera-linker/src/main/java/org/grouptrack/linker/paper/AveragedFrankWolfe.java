package org.grouptrack.linker.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.learning.StructuredExample;
import org.grouptrack.core.learning.StructuredExample.Rival;
import org.grouptrack.core.learning.Training;

/**
 * Algorithm 1 of Solera et al. (2017): plain block-coordinate Frank-Wolfe for a fixed number of steps, with the step
 * size and the weighted average of iterates from Lacoste-Julien et al. (2013). A step calls the oracle once.
 *
 * <p>The project's own trainer would reach the optimum, but at the paper's C that fits a few labelled minutes exactly
 * and links held-out groups worse. Stopping early is part of the method.
 */
final class AveragedFrankWolfe {
    private static final int EPOCHS = 20;
    private static final double CLOSED_GAP = 0.01;

    private final List<? extends StructuredExample> examples;
    private final double costPerExample;
    private final double[] weights;
    private final double[] average;
    private final double[][] blockWeights;
    private final double[] blockLosses;
    private int steps;

    private AveragedFrankWolfe(List<? extends StructuredExample> examples, int dimension, double cost) {
        this.examples = examples;
        costPerExample = cost / Math.max(1, examples.size());
        weights = new double[dimension];
        average = new double[dimension];
        blockWeights = new double[examples.size()][dimension];
        blockLosses = new double[examples.size()];
    }

    static Training train(List<? extends StructuredExample> examples, int dimension, double cost, long seed) {
        AveragedFrankWolfe solver = new AveragedFrankWolfe(examples, dimension, cost);
        Random random = new Random(seed);
        List<Training.Epoch> history = new ArrayList<>();
        for (int epoch = 1; epoch <= EPOCHS; epoch++) {
            for (int step = 0; step < examples.size(); step++) {
                solver.step(random.nextInt(examples.size()));
            }
            history.add(solver.measure(epoch));
        }
        Training.Epoch last = history.get(EPOCHS - 1);
        return new Training(solver.average, history, last.gap() <= CLOSED_GAP * last.primal());
    }

    private void step(int block) {
        Rival rival = examples.get(block).strongestRival(weights);
        double[] direction = new double[weights.length];
        rival.featureGap().addTo(direction, costPerExample);
        double lossChange = costPerExample * rival.loss() - blockLosses[block];
        double slope = lossChange;
        double curvature = 0;
        for (int i = 0; i < weights.length; i++) {
            direction[i] -= blockWeights[block][i];
            slope -= direction[i] * weights[i];
            curvature += direction[i] * direction[i];
        }
        double size = slope <= 0 ? 0 : Math.min(1, slope / curvature);
        blockLosses[block] += size * lossChange;
        double share = 2.0 / (steps++ + 2);
        for (int i = 0; i < weights.length; i++) {
            blockWeights[block][i] += size * direction[i];
            weights[i] += size * direction[i];
            average[i] += share * (weights[i] - average[i]);
        }
    }

    private Training.Epoch measure(int epoch) {
        double primal = 0;
        double dual = 0;
        for (int i = 0; i < weights.length; i++) {
            primal += average[i] * average[i] / 2;
            dual -= weights[i] * weights[i] / 2;
        }
        for (int block = 0; block < examples.size(); block++) {
            primal += costPerExample
                    * Math.max(0, examples.get(block).strongestRival(average).violation(average));
            dual += blockLosses[block];
        }
        return new Training.Epoch(epoch, primal, dual);
    }
}
