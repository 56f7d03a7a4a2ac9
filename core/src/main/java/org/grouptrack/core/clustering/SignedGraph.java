package org.grouptrack.core.clustering;

import java.util.Arrays;
import java.util.Objects;

/** An immutable sparse undirected graph on nodes 0 to n - 1. A positive weight favours one cluster. */
public final class SignedGraph {
    /** Gains below this share of the largest weight are rounding error, and chasing them could cycle for ever. */
    private static final double RELATIVE_TOLERANCE = 1e-13;

    /** The edges of node i are at {@code first[i]} up to {@code first[i + 1]}; each edge is stored at both ends. */
    final int[] first;

    final int[] neighbour;
    final double[] weight;

    private SignedGraph(int[] first, int[] neighbour, double[] weight) {
        this.first = first;
        this.neighbour = neighbour;
        this.weight = weight;
    }

    public static Builder builder(int nodeCount) {
        return new Builder(nodeCount);
    }

    public int nodeCount() {
        return first.length - 1;
    }

    public int edgeCount() {
        return first[nodeCount()] / 2;
    }

    /** The objective: the total weight of the edges inside clusters. */
    public double valueOf(Partition partition) {
        if (partition.nodeCount() != nodeCount()) {
            throw new IllegalArgumentException(
                    "the partition has " + partition.nodeCount() + " nodes, but the graph " + nodeCount());
        }
        double value = 0;
        for (int node = 0; node < nodeCount(); node++) {
            for (int e = first[node]; e < first[node + 1]; e++) {
                if (neighbour[e] > node && partition.together(node, neighbour[e])) {
                    value += weight[e];
                }
            }
        }
        return value;
    }

    /** The sum of all absolute weights. */
    double magnitude() {
        double sum = 0;
        for (int e = 0; e < first[nodeCount()]; e++) {
            sum += Math.abs(weight[e]);
        }
        return sum / 2;
    }

    /** The least gain that counts as an improvement. */
    double tolerance() {
        double largest = 0;
        for (int e = 0; e < first[nodeCount()]; e++) {
            largest = Math.max(largest, Math.abs(weight[e]));
        }
        return RELATIVE_TOLERANCE * largest * nodeCount();
    }

    /** Splits each cluster into the parts that positive edges hold together, which never lowers the value. */
    Partition cohesiveParts(Partition partition) {
        DisjointSets parts = new DisjointSets(nodeCount());
        for (int node = 0; node < nodeCount(); node++) {
            for (int e = first[node]; e < first[node + 1]; e++) {
                if (weight[e] > 0 && neighbour[e] > node && partition.together(node, neighbour[e])) {
                    parts.join(node, neighbour[e]);
                }
            }
        }
        return parts.partition();
    }

    /** The graph whose nodes are the clusters of a partition. */
    SignedGraph contracted(Partition partition) {
        if (partition.clusterCount() == nodeCount()) {
            return this;
        }
        Builder coarse = new Builder(partition.clusterCount());
        for (int node = 0; node < nodeCount(); node++) {
            for (int e = first[node]; e < first[node + 1]; e++) {
                if (neighbour[e] > node && !partition.together(node, neighbour[e])) {
                    coarse.edge(partition.clusterOf(node), partition.clusterOf(neighbour[e]), weight[e]);
                }
            }
        }
        return coarse.build();
    }

    /** Collects edges. The weights of a repeated edge add up. */
    public static final class Builder {
        private final int nodeCount;
        private int[] ends = new int[16];
        private double[] weights = new double[8];
        private int count;

        private Builder(int nodeCount) {
            if (nodeCount < 0) {
                throw new IllegalArgumentException("a graph cannot have " + nodeCount + " nodes");
            }
            this.nodeCount = nodeCount;
        }

        public Builder edge(int a, int b, double weight) {
            Objects.checkIndex(a, nodeCount);
            Objects.checkIndex(b, nodeCount);
            if (a == b) {
                throw new IllegalArgumentException("node " + a + " cannot have an edge to itself");
            }
            if (!Double.isFinite(weight)) {
                throw new IllegalArgumentException("the edge from " + a + " to " + b + " has weight " + weight);
            }
            if (count == weights.length) {
                ends = Arrays.copyOf(ends, 4 * count);
                weights = Arrays.copyOf(weights, 2 * count);
            }
            ends[2 * count] = a;
            ends[2 * count + 1] = b;
            weights[count++] = weight;
            return this;
        }

        public SignedGraph build() {
            int[] first = new int[nodeCount + 1];
            for (int end = 0; end < 2 * count; end++) {
                first[ends[end]]++;
            }
            for (int node = 0; node < nodeCount; node++) {
                first[node + 1] += first[node];
            }
            int[] neighbour = new int[2 * count];
            double[] weight = new double[2 * count];
            for (int end = 2 * count - 1; end >= 0; end--) {
                int slot = --first[ends[end]];
                neighbour[slot] = ends[end ^ 1];
                weight[slot] = weights[end / 2];
            }
            addUpRepeats(first, neighbour, weight);
            return new SignedGraph(first, neighbour, weight);
        }

        private void addUpRepeats(int[] first, int[] neighbour, double[] weight) {
            int[] slotOf = new int[nodeCount];
            Arrays.fill(slotOf, -1);
            int kept = 0;
            for (int node = 0; node < nodeCount; node++) {
                int from = first[node];
                first[node] = kept;
                for (int e = from; e < first[node + 1]; e++) {
                    if (slotOf[neighbour[e]] >= first[node]) {
                        weight[slotOf[neighbour[e]]] += weight[e];
                    } else {
                        slotOf[neighbour[e]] = kept;
                        neighbour[kept] = neighbour[e];
                        weight[kept++] = weight[e];
                    }
                }
            }
            first[nodeCount] = kept;
        }
    }
}
