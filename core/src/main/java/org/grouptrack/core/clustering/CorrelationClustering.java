package org.grouptrack.core.clustering;

/**
 * Correlation clustering under constraints (Bansal, Blum and Chawla 2004). Must-links are contracted. Some best
 * partition never joins nodes without a path of positive edges between them, so each such component is solved alone,
 * and one without a negative edge is a cluster as it stands. A cannot-link becomes an edge that outweighs its whole
 * component: breaking it is then worse than the starting point, every node alone, which no search returns.
 *
 * <p>Outside the search, the cost is linear in nodes, edges and constraints. Instances are immutable.
 */
public final class CorrelationClustering {
    private final LocalSearch search;

    private CorrelationClustering(LocalSearch search) {
        this.search = search;
    }

    /** Greedy contraction, then Kernighan-Lin: the quick choice, for every window and for training. */
    public static CorrelationClustering standard() {
        return using(new GreedyContraction().andThen(new KernighanLin()));
    }

    public static CorrelationClustering using(LocalSearch search) {
        return new CorrelationClustering(search);
    }

    public Partition solve(SignedGraph graph) {
        return solve(graph, Constraints.NONE);
    }

    /**
     * The best partition found. It obeys every constraint, and positive edges or must-links connect each cluster.
     *
     * @throws IllegalArgumentException when a chain of must-links joins a pair that cannot link
     */
    public Partition solve(SignedGraph graph, Constraints constraints) {
        Partition blocks = constraints.blocks(graph.nodeCount());
        SignedGraph contracted = graph.contracted(blocks);
        SignedGraph.Builder bans = SignedGraph.builder(blocks.clusterCount());
        for (Constraints.Pair pair : constraints.cannotLink) {
            bans.edge(blocks.clusterOf(pair.a()), blocks.clusterOf(pair.b()), -1);
        }
        return blocks.joinedBy(solveComponents(contracted, bans.build()));
    }

    private Partition solveComponents(SignedGraph graph, SignedGraph bans) {
        Partition components = graph.cohesiveParts(Partition.of(new int[graph.nodeCount()]));
        int[] labels = new int[graph.nodeCount()];
        int[] local = new int[graph.nodeCount()];
        for (int[] nodes : components.clusters()) {
            for (int i = 0; i < nodes.length; i++) {
                local[nodes[i]] = i;
                labels[nodes[i]] = nodes[0];
            }
            if (!hasConflict(graph, components, nodes) && !hasConflict(bans, components, nodes)) {
                continue;
            }
            SignedGraph.Builder edges = SignedGraph.builder(nodes.length);
            double magnitude = 0;
            for (int node : nodes) {
                for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                    if (graph.neighbour[e] > node && components.together(node, graph.neighbour[e])) {
                        edges.edge(local[node], local[graph.neighbour[e]], graph.weight[e]);
                        magnitude += Math.abs(graph.weight[e]);
                    }
                }
            }
            for (int node : nodes) {
                for (int e = bans.first[node]; e < bans.first[node + 1]; e++) {
                    if (bans.neighbour[e] > node && components.together(node, bans.neighbour[e])) {
                        edges.edge(local[node], local[bans.neighbour[e]], -2 * magnitude);
                    }
                }
            }
            SignedGraph component = edges.build();
            Partition found = component.cohesiveParts(search.improve(component, Partition.singletons(nodes.length)));
            for (int i = 0; i < nodes.length; i++) {
                labels[nodes[i]] = nodes[found.clusterOf(i)];
            }
        }
        return Partition.of(labels);
    }

    private static boolean hasConflict(SignedGraph graph, Partition components, int[] nodes) {
        for (int node : nodes) {
            for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                if (graph.weight[e] < 0 && components.together(node, graph.neighbour[e])) {
                    return true;
                }
            }
        }
        return false;
    }
}
