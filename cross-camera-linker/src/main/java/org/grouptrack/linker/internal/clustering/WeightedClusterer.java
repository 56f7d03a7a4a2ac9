package org.grouptrack.linker.internal.clustering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.linker.model.ClusterWeights;

/** Correlation clustering with a model's weights. It is immutable. */
public final class WeightedClusterer implements Clusterer {
    private final double[] shared;
    private final Map<String, Map<String, double[]>> pairs = new HashMap<>();

    public WeightedClusterer(List<Feature> features, ClusterWeights weights) {
        shared = plus(new double[features.size()], weights.shared(), features);
        for (ClusterWeights.Pair pair : weights.pairs()) {
            double[] sum = plus(weights(pair.first(), pair.second()), pair.cues(), features);
            pairs.computeIfAbsent(pair.first(), camera -> new HashMap<>()).put(pair.second(), sum);
            pairs.computeIfAbsent(pair.second(), camera -> new HashMap<>()).put(pair.first(), sum);
        }
    }

    @Override
    public double[] weights(Evidence evidence) {
        return weights(evidence.firstCamera(), evidence.secondCamera());
    }

    @Override
    public Partition cluster(EvidenceGraph graph) {
        double[] scores = new double[graph.edges().size()];
        boolean agreed = !graph.isConstrained();
        for (int i = 0; i < scores.length; i++) {
            scores[i] = score(graph.edges().get(i).evidence());
            agreed &= scores[i] > 0;
        }
        if (agreed && graph.nodeCount() == 2 && scores.length > 0) {
            return Partition.of(0, 0);
        }
        SignedGraph.Builder signed = SignedGraph.builder(graph.nodeCount());
        for (int i = 0; i < scores.length; i++) {
            signed.edge(graph.edges().get(i).a(), graph.edges().get(i).b(), scores[i]);
        }
        return CorrelationClustering.standard().solve(signed.build(), graph.constraints());
    }

    private double[] weights(String first, String second) {
        Map<String, double[]> partners = pairs.get(first);
        return partners == null ? shared : partners.getOrDefault(second, shared);
    }

    private static double[] plus(double[] weights, Map<String, Double> block, List<Feature> features) {
        double[] sum = new double[weights.length];
        Arrays.setAll(sum, i -> weights[i] + block.getOrDefault(features.get(i).key(), 0.0));
        return sum;
    }
}
