package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.core.learning.StructuredExample;

/**
 * One labelled window. The G-MITRE loss is no sum over edges, but it is a sum over clusters, so the oracle climbs by
 * moves of one person and joins of two clusters, from the prediction and from the truth.
 */
final class GroupExample implements StructuredExample {
    private static final double LEAST_GAIN = 1e-9;

    private final SocialGraph graph;
    private final Partition truth;
    private final GroupLoss loss;
    private final double importance;
    private final List<List<Integer>> edgesOf = new ArrayList<>();

    /** An {@code importance} below 1 scales down both the loss and the features. */
    GroupExample(SocialGraph graph, Partition labelled, double importance) {
        this.importance = importance;
        this.graph = graph;
        // Companions with no chain of neighbours between them are beyond any weights, and would only add noise.
        SignedGraph.Builder reachable = SignedGraph.builder(labelled.nodeCount());
        graph.people().forEach(person -> edgesOf.add(new ArrayList<>()));
        for (int e = 0; e < graph.edges().size(); e++) {
            SocialGraph.Edge edge = graph.edges().get(e);
            edgesOf.get(edge.a()).add(e);
            edgesOf.get(edge.b()).add(e);
            if (labelled.together(edge.a(), edge.b())) {
                reachable.edge(edge.a(), edge.b(), 1);
            }
        }
        truth = CorrelationClustering.standard().solve(reachable.build());
        loss = new GroupLoss(truth, graph.trails());
    }

    @Override
    public Rival strongestRival(double[] weights) {
        double[] scores = graph.edges().stream()
                .mapToDouble(edge -> edge.features().dot(weights))
                .toArray();
        Partition predicted =
                CorrelationClustering.standard().solve(graph.scored(weights).build());
        Rival first = rival(new Climb(predicted, scores).run(), weights.length);
        Rival second = rival(new Climb(truth, scores).run(), weights.length);
        return first.violation(weights) >= second.violation(weights) ? first : second;
    }

    private Rival rival(Partition answer, int dimension) {
        double[] gap = new double[dimension];
        for (SocialGraph.Edge edge : graph.edges()) {
            boolean belongs = truth.together(edge.a(), edge.b());
            if (belongs != answer.together(edge.a(), edge.b())) {
                edge.features().addTo(gap, belongs ? importance : -importance);
            }
        }
        return new Rival(SparseVector.of(gap), importance * loss.of(answer));
    }

    /** Hill climbing on score plus loss. */
    private final class Climb {
        private final double[] scores;
        private final int[] label;
        private final List<List<Integer>> clusters = new ArrayList<>();

        Climb(Partition start, double[] scores) {
            this.scores = scores;
            label = start.labels();
            for (int cluster = 0; cluster < start.clusterCount(); cluster++) {
                clusters.add(new ArrayList<>());
            }
            for (int person = 0; person < label.length; person++) {
                clusters.get(label[person]).add(person);
            }
        }

        Partition run() {
            for (boolean moved = true; moved; ) {
                moved = false;
                for (int person = 0; person < label.length; person++) {
                    moved |= relocate(List.of(person));
                }
                for (int cluster = 0; cluster < clusters.size(); cluster++) {
                    moved |= clusters.get(cluster).size() > 1 && relocate(List.copyOf(clusters.get(cluster)));
                }
            }
            return Partition.of(label);
        }

        /** Moves people of one cluster to the neighbouring or new cluster that gains most, if any gains. */
        private boolean relocate(List<Integer> movers) {
            int source = label[movers.get(0)];
            List<Integer> stayers = new ArrayList<>(clusters.get(source));
            stayers.removeAll(movers);
            double[] pull = new double[clusters.size()];
            List<Integer> targets = new ArrayList<>();
            for (int person : movers) {
                for (int e : edgesOf.get(person)) {
                    int other = graph.edges().get(e).a() + graph.edges().get(e).b() - person;
                    if (!movers.contains(other)) {
                        pull[label[other]] += scores[e];
                        if (label[other] != source && !targets.contains(label[other])) {
                            targets.add(label[other]);
                        }
                    }
                }
            }
            double leaving = loss.share(stayers) - loss.share(clusters.get(source)) - pull[source];
            double bestGain = leaving + loss.share(movers);
            int best = clusters.size();
            for (int target : targets) {
                // A join adds at most one false link for each mover, and undoes two lone people.
                if (leaving + pull[target] + movers.size() + 2 > Math.max(0, bestGain)) {
                    List<Integer> joined = new ArrayList<>(clusters.get(target));
                    joined.addAll(movers);
                    double gain = leaving + pull[target] + loss.share(joined) - loss.share(clusters.get(target));
                    if (gain > bestGain) {
                        bestGain = gain;
                        best = target;
                    }
                }
            }
            if (bestGain <= LEAST_GAIN) {
                return false;
            }
            if (best == clusters.size()) {
                clusters.add(new ArrayList<>());
            }
            clusters.set(source, stayers);
            for (int person : movers) {
                clusters.get(best).add(person);
                label[person] = best;
            }
            return true;
        }
    }
}
