package org.grouptrack.linker.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.clustering.AdaptiveLabelIcm;
import org.grouptrack.core.clustering.Constraints;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.model.Weights.AlphaBeta;

/**
 * Links observations by correlation clustering in windows of 150 s that advance by 50 s, solved by adaptive-label ICM
 * (Solera et al. 2017, section IV). What an earlier window decided binds the next, by constraints where the paper uses
 * very large weights. Every pair in a window is scored, so the cost is the square of the whole site's traffic.
 */
public final class PaperLinker {
    static final CorrelationClustering SOLVER = CorrelationClustering.using(PaperLinker::fromBothEnds);

    private static final double STRIDE_SECONDS = 50;

    private final PaperCues cues;
    private final Map<CameraPair, double[]> blocks = new HashMap<>();
    private final double[] otherPairs;

    public PaperLinker(PaperModel model, GroundMode ground) {
        cues = new PaperCues(ground);
        model.pairs().forEach(pair -> blocks.put(CameraPair.of(pair.first(), pair.second()), vector(pair.cues())));
        otherPairs = vector(model.otherPairs());
    }

    /** The identity of each observation by its id, in order of start. An identity is named after its first observation. */
    public Map<String, String> link(List<Observation> observations) {
        List<Observation> sorted = Window.sorted(observations);
        List<String> identities = new ArrayList<>();
        for (Window window : Window.over(sorted, STRIDE_SECONDS)) {
            List<Observation> nodes = sorted.subList(window.first(), window.end());
            List<String> decided = List.copyOf(identities.subList(window.first(), identities.size()));
            Partition partition = SOLVER.solve(graph(nodes, decided.size()), consistentWith(decided));
            Map<Integer, String> names = new HashMap<>();
            for (int node = 0; node < nodes.size(); node++) {
                if (node < decided.size()) {
                    names.put(partition.clusterOf(node), decided.get(node));
                } else {
                    String own = "g-" + nodes.get(node).id();
                    identities.add(names.computeIfAbsent(partition.clusterOf(node), cluster -> own));
                }
            }
        }
        Map<String, String> links = new LinkedHashMap<>();
        for (int i = 0; i < sorted.size(); i++) {
            links.put(sorted.get(i).id(), identities.get(i));
        }
        return links;
    }

    /** ICM moves one node at a time, so from lone nodes it leaves fragments, and from one cluster, lumps. */
    private static Partition fromBothEnds(SignedGraph graph, Partition start) {
        AdaptiveLabelIcm icm = new AdaptiveLabelIcm();
        Partition grown = icm.improve(graph, start);
        Partition carved = icm.improve(graph, Partition.of(new int[graph.nodeCount()]));
        return graph.valueOf(carved) > graph.valueOf(grown) ? carved : grown;
    }

    private SignedGraph graph(List<Observation> nodes, int decided) {
        SignedGraph.Builder graph = SignedGraph.builder(nodes.size());
        for (int b = decided; b < nodes.size(); b++) {
            for (int a = 0; a < b; a++) {
                double[] weights = blocks.getOrDefault(
                        CameraPair.of(nodes.get(a).camera(), nodes.get(b).camera()), otherPairs);
                double[] features = cues.features(nodes.get(a), nodes.get(b));
                double correlation = 0;
                for (int i = 0; i < features.length; i++) {
                    correlation += weights[i] * features[i];
                }
                if (correlation != 0) {
                    graph.edge(a, b, correlation);
                }
            }
        }
        return graph.build();
    }

    private static Constraints consistentWith(List<String> decided) {
        Constraints.Builder constraints = Constraints.builder();
        Map<String, Integer> firsts = new LinkedHashMap<>();
        for (int node = 0; node < decided.size(); node++) {
            Integer first = firsts.get(decided.get(node));
            if (first != null) {
                constraints.mustLink(first, node);
                continue;
            }
            for (int other : firsts.values()) {
                constraints.cannotLink(other, node);
            }
            firsts.put(decided.get(node), node);
        }
        return constraints.build();
    }

    private static double[] vector(Map<String, AlphaBeta> block) {
        double[] weights = new double[PaperCues.LENGTH];
        for (int cue = 0; cue < PaperCues.NAMES.size(); cue++) {
            AlphaBeta pair = block.getOrDefault(PaperCues.NAMES.get(cue), new AlphaBeta(0, 0));
            weights[2 * cue] = pair.alpha();
            weights[2 * cue + 1] = pair.beta();
        }
        return weights;
    }
}
