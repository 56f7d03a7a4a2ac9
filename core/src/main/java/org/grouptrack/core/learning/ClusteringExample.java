package org.grouptrack.core.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.grouptrack.core.clustering.Constraints;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;

/**
 * A graph with features on its edges and a true partition, under a weighted Hamming loss. That loss is a sum over
 * edges, so the oracle is one more correlation clustering: each edge's cost is added to its score when the truth
 * separates its ends, and subtracted otherwise (Solera et al. 2017, theorem 1).
 */
public final class ClusteringExample implements StructuredExample {
    private record Edge(int a, int b, SparseVector features, double cost) {}

    private final Partition truth;
    private final List<Edge> edges;
    private final Constraints constraints;
    private final CorrelationClustering solver;

    private ClusteringExample(Builder builder) {
        truth = builder.truth;
        edges = List.copyOf(builder.edges);
        constraints = builder.constraints;
        solver = builder.solver;
    }

    public static Builder builder(Partition truth) {
        return new Builder(truth);
    }

    /** The partition that these weights give, with no knowledge of the truth. */
    public Partition predict(double[] weights) {
        return solve(weights, 0);
    }

    /** The total cost of the edges on which a partition and the truth disagree. */
    public double loss(Partition answer) {
        double loss = 0;
        for (Edge edge : edges) {
            if (answer.together(edge.a, edge.b) != truth.together(edge.a, edge.b)) {
                loss += edge.cost;
            }
        }
        return loss;
    }

    @Override
    public Rival strongestRival(double[] weights) {
        Partition answer = solve(weights, 1);
        double[] gap = new double[weights.length];
        for (Edge edge : edges) {
            boolean belongs = truth.together(edge.a, edge.b);
            if (belongs != answer.together(edge.a, edge.b)) {
                edge.features.addTo(gap, belongs ? 1 : -1);
            }
        }
        return new Rival(SparseVector.of(gap), loss(answer));
    }

    private Partition solve(double[] weights, double lossShare) {
        SignedGraph.Builder graph = SignedGraph.builder(truth.nodeCount());
        for (Edge edge : edges) {
            double temptation = truth.together(edge.a, edge.b) ? -edge.cost : edge.cost;
            graph.edge(edge.a, edge.b, edge.features.dot(weights) + lossShare * temptation);
        }
        return solver.solve(graph.build(), constraints);
    }

    /** Collects the edges. Unless told otherwise there are no constraints, and the standard solver is the oracle. */
    public static final class Builder {
        private final Partition truth;
        private final List<Edge> edges = new ArrayList<>();
        private Constraints constraints = Constraints.NONE;
        private CorrelationClustering solver = CorrelationClustering.standard();

        private Builder(Partition truth) {
            this.truth = truth;
        }

        /** Adds an edge; {@code cost} is the loss for getting it wrong. One over the edge count gives a mean loss. */
        public Builder edge(int a, int b, SparseVector features, double cost) {
            Objects.checkIndex(a, truth.nodeCount());
            Objects.checkIndex(b, truth.nodeCount());
            if (!(cost >= 0 && Double.isFinite(cost))) {
                throw new IllegalArgumentException("an edge cannot cost " + cost);
            }
            edges.add(new Edge(a, b, features, cost));
            return this;
        }

        /** Restricts the rivals. Where the truth itself breaks a constraint, no rival can match it. */
        public Builder constraints(Constraints restriction) {
            constraints = restriction;
            return this;
        }

        public Builder solver(CorrelationClustering oracle) {
            solver = oracle;
            return this;
        }

        public ClusteringExample build() {
            return new ClusteringExample(this);
        }
    }
}
