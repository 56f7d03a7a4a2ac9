package org.grouptrack.core.clustering;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Seeded graphs, and their optima by methods that share nothing with the solvers. */
public final class ExactAnswers {
    private ExactAnswers() {}

    public static List<Partition> allPartitions(int nodeCount) {
        List<Partition> all = new ArrayList<>();
        extend(new int[nodeCount], 0, 0, all);
        return all;
    }

    private static void extend(int[] labels, int node, int used, List<Partition> all) {
        if (node == labels.length) {
            all.add(Partition.of(labels));
            return;
        }
        for (int label = 0; label <= used; label++) {
            labels[node] = label;
            extend(labels, node + 1, Math.max(used, label + 1), all);
        }
    }

    /** The upper triangle of whole weights from -10 to 10. */
    static double[][] randomWeights(int nodeCount, double density, long seed) {
        Random random = new Random(seed * 7919);
        double[][] weights = new double[nodeCount][nodeCount];
        for (int a = 0; a < nodeCount; a++) {
            for (int b = a + 1; b < nodeCount; b++) {
                weights[a][b] = random.nextDouble() < density ? random.nextInt(21) - 10 : 0;
            }
        }
        return weights;
    }

    static SignedGraph graphOf(double[][] weights) {
        SignedGraph.Builder graph = SignedGraph.builder(weights.length);
        for (int a = 0; a < weights.length; a++) {
            for (int b = a + 1; b < weights.length; b++) {
                if (weights[a][b] != 0) {
                    graph.edge(a, b, weights[a][b]);
                }
            }
        }
        return graph.build();
    }

    /** The optimum of the integer programme with all triangle inequalities. */
    static double integerOptimum(double[][] weights) {
        int n = weights.length;
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable[][] joined = new Variable[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = a + 1; b < n; b++) {
                joined[a][b] = model.addVariable().binary().weight(weights[a][b]);
                joined[b][a] = joined[a][b];
            }
        }
        for (int via = 0; via < n; via++) {
            for (int a = 0; a < n; a++) {
                for (int b = a + 1; b < n; b++) {
                    if (via != a && via != b) {
                        model.addExpression()
                                .upper(1)
                                .set(joined[a][via], 1)
                                .set(joined[via][b], 1)
                                .set(joined[a][b], -1);
                    }
                }
            }
        }
        return model.maximise().getValue();
    }
}
