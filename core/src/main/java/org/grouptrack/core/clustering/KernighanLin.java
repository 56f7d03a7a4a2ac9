package org.grouptrack.core.clustering;

import java.util.Arrays;

/**
 * Kernighan-Lin with joins (Keuper et al. 2015). For two clusters, or one cluster and an empty one, nodes change sides
 * one by one, best first and even at a loss; the best prefix of that sequence is kept, unless joining the two gains
 * more. Rounds repeat over the clusters that changed. A pair of m nodes costs O(m^2) plus its edges.
 *
 * <p>Departures: only clusters with a positive edge between them are paired, and a sequence ends after {@value
 * #PATIENCE} moves without a new best. Ties go to the lowest node.
 */
public final class KernighanLin implements LocalSearch {
    /** Longer losing streaks rarely recover, and they make large clusters quadratic. */
    private static final int PATIENCE = 32;

    @Override
    public Partition improve(SignedGraph graph, Partition start) {
        return new Search(graph, start).run();
    }

    private static final class Search {
        private final SignedGraph graph;
        private final double tolerance;
        private final int[] label;
        private final int[][] members;
        private final int[] changedInRound;
        private final double[] gain;
        private final boolean[] movable;
        private final int[] sequence;
        private int round = 1;

        Search(SignedGraph graph, Partition start) {
            this.graph = graph;
            tolerance = graph.tolerance();
            label = start.labels();
            members = Arrays.copyOf(start.clusters(), label.length);
            Arrays.fill(members, start.clusterCount(), label.length, new int[0]);
            changedInRound = new int[label.length];
            gain = new double[label.length];
            movable = new boolean[label.length];
            sequence = new int[label.length];
        }

        Partition run() {
            int[] pairedWith = new int[label.length];
            for (boolean improved = true; improved; round++) {
                improved = false;
                Arrays.fill(pairedWith, -1);
                int empty = 0;
                for (int a = 0; a < label.length; a++) {
                    for (int node : members[a]) {
                        for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                            int b = label[graph.neighbour[e]];
                            if (graph.weight[e] > 0 && b > a && pairedWith[b] != a && (isFresh(a) || isFresh(b))) {
                                pairedWith[b] = a;
                                improved |= rebalance(a, b);
                            }
                        }
                    }
                    if (members[a].length > 1 && isFresh(a)) {
                        // A cluster of two or more means that some label is unused.
                        while (members[empty].length > 0) {
                            empty = (empty + 1) % label.length;
                        }
                        improved |= rebalance(a, empty);
                    }
                }
            }
            return Partition.of(label);
        }

        private boolean isFresh(int cluster) {
            return changedInRound[cluster] >= round - 1;
        }

        private boolean rebalance(int a, int b) {
            int[] nodes = Arrays.copyOf(members[a], members[a].length + members[b].length);
            System.arraycopy(members[b], 0, nodes, members[a].length, members[b].length);
            Arrays.sort(nodes);
            double joinGain = prepareGains(nodes, a, b);
            double total = 0;
            double best = 0;
            int bestLength = 0;
            // Moving every node only swaps the names of the two clusters.
            for (int step = 0; step < nodes.length - 1 && step - bestLength < PATIENCE; step++) {
                sequence[step] = bestMovable(nodes);
                total += flip(sequence[step]);
                if (total > best + tolerance) {
                    best = total;
                    bestLength = step + 1;
                }
            }
            for (int node : nodes) {
                movable[node] = false;
            }
            if (joinGain > best + tolerance) {
                for (int node : nodes) {
                    label[node] = a;
                }
            } else if (bestLength > 0) {
                for (int step = 0; step < bestLength; step++) {
                    label[sequence[step]] = a + b - label[sequence[step]];
                }
            } else {
                return false;
            }
            for (int cluster : new int[] {a, b}) {
                members[cluster] = Arrays.stream(nodes)
                        .filter(node -> label[node] == cluster)
                        .toArray();
                changedInRound[cluster] = round;
            }
            return true;
        }

        /** Sets what each node gains by changing sides, and returns the weight between the two clusters. */
        private double prepareGains(int[] nodes, int a, int b) {
            double between = 0;
            for (int node : nodes) {
                int opposite = a + b - label[node];
                double inside = 0;
                double across = 0;
                for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                    int cluster = label[graph.neighbour[e]];
                    if (cluster == label[node]) {
                        inside += graph.weight[e];
                    } else if (cluster == opposite) {
                        across += graph.weight[e];
                    }
                }
                gain[node] = across - inside;
                movable[node] = true;
                between += across / 2;
            }
            return between;
        }

        private int bestMovable(int[] nodes) {
            int best = -1;
            for (int node : nodes) {
                if (movable[node] && (best < 0 || gain[node] > gain[best])) {
                    best = node;
                }
            }
            return best;
        }

        /** Moves a node on trial, leaving its label as it was, and returns the gain. */
        private double flip(int node) {
            movable[node] = false;
            for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                int other = graph.neighbour[e];
                if (movable[other]) {
                    gain[other] += (label[other] == label[node] ? 2 : -2) * graph.weight[e];
                }
            }
            return gain[node];
        }
    }
}
