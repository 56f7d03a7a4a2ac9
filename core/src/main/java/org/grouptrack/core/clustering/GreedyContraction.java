package org.grouptrack.core.clustering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Greedy additive edge contraction (Keuper et al. 2015): joins the two clusters with the greatest weight between them
 * for as long as that is positive. Each join moves the edges of the cluster with fewer neighbours, so the cost is
 * O(e log^2 e) for e edges. Ties go to the lowest pair of nodes.
 */
public final class GreedyContraction implements LocalSearch {
    private record Join(double gain, int low, int high) implements Comparable<Join> {
        @Override
        public int compareTo(Join other) {
            if (gain != other.gain) {
                return Double.compare(other.gain, gain);
            }
            return low != other.low ? Integer.compare(low, other.low) : Integer.compare(high, other.high);
        }
    }

    @Override
    public Partition improve(SignedGraph graph, Partition start) {
        SignedGraph coarse = graph.contracted(start);
        List<Map<Integer, Double>> edges = new ArrayList<>();
        PriorityQueue<Join> queue = new PriorityQueue<>();
        for (int node = 0; node < coarse.nodeCount(); node++) {
            Map<Integer, Double> around = new HashMap<>();
            for (int e = coarse.first[node]; e < coarse.first[node + 1]; e++) {
                around.put(coarse.neighbour[e], coarse.weight[e]);
                if (coarse.weight[e] > 0 && coarse.neighbour[e] > node) {
                    queue.add(new Join(coarse.weight[e], node, coarse.neighbour[e]));
                }
            }
            edges.add(around);
        }
        DisjointSets joined = new DisjointSets(coarse.nodeCount());
        while (!queue.isEmpty()) {
            Join join = queue.remove();
            // An entry is stale once its edge has gone or changed.
            if (edges.get(join.low).getOrDefault(join.high, 0.0) == join.gain) {
                boolean keepLow =
                        edges.get(join.low).size() >= edges.get(join.high).size();
                int keeper = keepLow ? join.low : join.high;
                int joiner = keepLow ? join.high : join.low;
                joined.join(keeper, joiner);
                moveEdges(edges, joiner, keeper, queue);
            }
        }
        return start.joinedBy(joined.partition());
    }

    private static void moveEdges(List<Map<Integer, Double>> edges, int from, int to, PriorityQueue<Join> queue) {
        edges.get(from).forEach((other, weight) -> {
            edges.get(other).remove(from);
            if (other != to) {
                double sum = edges.get(to).merge(other, weight, Double::sum);
                edges.get(other).put(to, sum);
                if (sum > 0) {
                    queue.add(new Join(sum, Math.min(to, other), Math.max(to, other)));
                }
            }
        });
        edges.get(from).clear();
    }
}
