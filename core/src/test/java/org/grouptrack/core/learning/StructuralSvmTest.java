package org.grouptrack.core.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.ExactAnswers;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.learning.StructuredExample.Rival;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class StructuralSvmTest {
    private static final CorrelationClustering ENUMERATION =
            CorrelationClustering.using((graph, start) -> ExactAnswers.allPartitions(graph.nodeCount()).stream()
                    .max(Comparator.comparingDouble(graph::valueOf))
                    .orElseThrow());

    /** Edge features are a bias, a noisy sign of the truth, and pure noise. */
    private record Case(Partition truth, double[][][] features) {
        static Case random(int nodeCount, double noise, Random random) {
            Partition truth = Partition.of(random.ints(nodeCount, 0, 3).toArray());
            double[][][] features = new double[nodeCount][nodeCount][];
            for (int a = 0; a < nodeCount; a++) {
                for (int b = 0; b < a; b++) {
                    double signal = (truth.together(a, b) ? 1 : 0) + noise * random.nextGaussian();
                    features[a][b] = new double[] {1, signal, random.nextGaussian()};
                }
            }
            return new Case(truth, features);
        }

        double cost(int a, int b) {
            return truth.together(a, b) ? 0.3 : 0.1;
        }

        ClusteringExample example(CorrelationClustering solver) {
            ClusteringExample.Builder builder = ClusteringExample.builder(truth).solver(solver);
            for (int a = 0; a < features.length; a++) {
                for (int b = 0; b < a; b++) {
                    builder.edge(a, b, SparseVector.of(features[a][b]), cost(a, b));
                }
            }
            return builder.build();
        }

        /** Adds a slack, and its margin constraint against every partition. */
        void constrain(ExpressionsBasedModel model, Variable[] weights, double slackCost) {
            Variable slack = model.addVariable().lower(0).weight(slackCost);
            for (Partition other : ExactAnswers.allPartitions(features.length)) {
                Expression margin = model.addExpression().set(slack, 1);
                double loss = 0;
                for (int a = 0; a < features.length; a++) {
                    for (int b = 0; b < a; b++) {
                        int sign = (truth.together(a, b) ? 1 : 0) - (other.together(a, b) ? 1 : 0);
                        loss += Math.abs(sign) * cost(a, b);
                        for (int i = 0; i < weights.length; i++) {
                            margin.add(weights[i], sign * features[a][b][i]);
                        }
                    }
                }
                margin.lower(loss);
            }
        }
    }

    @Test
    void reachesTheOptimumOfTheFullQuadraticProgramme() {
        Random random = new Random(1);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable[] weights = {model.addVariable(), model.addVariable(), model.addVariable()};
        Expression penalty = model.addExpression().weight(0.5);
        for (Variable weight : weights) {
            penalty.set(weight, weight, 1);
        }
        List<ClusteringExample> examples = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            Case drawn = Case.random(4, 0.5, random);
            drawn.constrain(model, weights, 10.0 / 5);
            examples.add(drawn.example(ENUMERATION));
        }
        double optimum = model.minimise().getValue();

        Training training = new StructuralSvm(10, 1e-9, 200, 0).train(examples, 3);

        assertThat(training.converged()).isTrue();
        for (Training.Epoch epoch : training.history()) {
            assertThat(optimum).isBetween(epoch.dual() - 1e-6, epoch.primal() + 1e-6);
        }
        for (int i = 0; i < 3; i++) {
            assertThat(training.weights()[i]).isCloseTo(weights[i].getValue().doubleValue(), within(1e-3));
        }
    }

    @Test
    void closesTheGapAtALargeCostAndCarriesOverToNewGraphs() {
        Random random = new Random(2);
        List<ClusteringExample> examples = new ArrayList<>();
        for (int k = 0; k < 20; k++) {
            examples.add(Case.random(12, 0.25, random).example(CorrelationClustering.standard()));
        }
        Training training = StructuralSvm.withCost(1e4).train(examples, 3);

        List<Training.Epoch> history = training.history();
        assertThat(training.converged()).isTrue();
        assertThat(history.stream().map(Training.Epoch::dual).toList()).isSorted();
        assertThat(history.get(history.size() - 1).gap())
                .isLessThan(history.get(0).gap() / 10);
        Case unseen = Case.random(20, 0.25, random);
        assertThat(unseen.example(CorrelationClustering.standard()).predict(training.weights()))
                .isEqualTo(unseen.truth);
    }

    @Test
    void keepsThePriorWhereExamplesSayNothing() {
        StructuredExample wantsSecondAboveOne = weights -> new Rival(SparseVector.block(1, 1), 1);
        double[] prior = {7, -2};
        assertThat(StructuralSvm.withCost(100)
                        .trainFrom(List.of(wantsSecondAboveOne), prior)
                        .weights())
                .containsExactly(7, 1);
        assertThat(StructuralSvm.withCost(1)
                        .trainFrom(List.of(wantsSecondAboveOne), prior)
                        .weights())
                .containsExactly(7, -1);
        assertThat(StructuralSvm.withCost(1).trainFrom(List.of(), prior).weights())
                .containsExactly(7, -2);
    }

    @Test
    void leansOnAnotherWeightWhenOneMustNotBePositive() {
        StructuredExample wantsSumAboveOne = weights -> new Rival(SparseVector.of(1, 1), 1);
        Training training = new StructuralSvm(100, 1e-9, 100, 0)
                .trainSigned(List.of(wantsSumAboveOne), new double[2], new int[] {-1, 1});
        assertThat(training.converged()).isTrue();
        assertThat(training.weights()).containsExactly(new double[] {0, 1}, within(1e-6));
    }

    @Test
    void addsOverlappingBlocks() {
        double[] dense = new double[5];
        SparseVector.block(3, 4, 5).plus(SparseVector.of(1, 0, 0, 2)).addTo(dense, 2);
        assertThat(dense).containsExactly(2, 0, 0, 12, 10);
    }
}
