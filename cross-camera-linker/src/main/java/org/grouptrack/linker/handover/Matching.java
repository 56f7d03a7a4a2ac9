package org.grouptrack.linker.handover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grouptrack.core.clustering.Constraints;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;

/**
 * Correlation clustering of the ends of stays. Each stay is two nodes, its exit and its entry; edges join exits to
 * entries, and no two exits, nor two entries, may share a cluster. The clusters are then the handovers.
 *
 * <p>Solera et al. (2017) give every pair of an identity an edge. Only consecutive stays have one here, because
 * heading and pace say nothing about stays that are further apart, and would dilute the weights.
 */
public final class Matching {
    /** The predecessor of a stay that continues none. */
    public static final int NONE = -1;

    private Matching() {}

    /** For each of the stays, the one that it continues, or {@link #NONE}. */
    public static int[] predecessors(int stays, List<Edge> edges) {
        int[] exitEdges = new int[stays];
        int[] entryEdges = new int[stays];
        for (Edge edge : edges) {
            if (edge.score() > 0) {
                exitEdges[edge.earlier()]++;
                entryEdges[edge.later()]++;
            }
        }
        int[] predecessors = new int[stays];
        Arrays.fill(predecessors, NONE);
        // Most edges have no rival at either end, and are a cluster as they stand.
        List<Edge> contested = new ArrayList<>();
        for (Edge edge : edges) {
            if (edge.score() > 0) {
                if (exitEdges[edge.earlier()] == 1 && entryEdges[edge.later()] == 1) {
                    predecessors[edge.later()] = edge.earlier();
                } else {
                    contested.add(edge);
                }
            }
        }
        if (!contested.isEmpty()) {
            cluster(contested, predecessors);
        }
        return predecessors;
    }

    private static void cluster(List<Edge> positive, int[] predecessors) {
        int[] nodeOfEnd = new int[2 * predecessors.length];
        Arrays.fill(nodeOfEnd, NONE);
        List<List<Integer>> neighbours = new ArrayList<>();
        int[] exits = new int[positive.size()];
        int[] entries = new int[positive.size()];
        for (int i = 0; i < exits.length; i++) {
            exits[i] = node(2 * positive.get(i).earlier(), nodeOfEnd, neighbours);
            entries[i] = node(2 * positive.get(i).later() + 1, nodeOfEnd, neighbours);
            neighbours.get(exits[i]).add(entries[i]);
            neighbours.get(entries[i]).add(exits[i]);
        }
        SignedGraph.Builder graph = SignedGraph.builder(neighbours.size());
        for (int i = 0; i < exits.length; i++) {
            graph.edge(exits[i], entries[i], positive.get(i).score());
        }
        // A connected cluster of three or more holds two rivals for one node, so only those need a constraint.
        Constraints.Builder constraints = Constraints.builder();
        for (List<Integer> rivals : neighbours) {
            for (int i = 0; i < rivals.size(); i++) {
                for (int j = 0; j < i; j++) {
                    constraints.cannotLink(rivals.get(i), rivals.get(j));
                }
            }
        }
        Partition clusters = CorrelationClustering.standard().solve(graph.build(), constraints.build());
        for (int i = 0; i < exits.length; i++) {
            if (clusters.together(exits[i], entries[i])) {
                predecessors[positive.get(i).later()] = positive.get(i).earlier();
            }
        }
    }

    private static int node(int end, int[] nodeOfEnd, List<List<Integer>> neighbours) {
        if (nodeOfEnd[end] == NONE) {
            nodeOfEnd[end] = neighbours.size();
            neighbours.add(new ArrayList<>(2));
        }
        return nodeOfEnd[end];
    }
}
