package org.grouptrack.core.clustering;

/**
 * Adaptive-label iterated conditional modes (Bagon and Galun 2011). Each node in turn moves to the cluster that
 * attracts it most, or to a new one when all repel it, until a sweep moves nothing. A sweep costs O(nodes + edges). On
 * a tie a node stays; among other clusters, that of its earliest edge wins.
 */
public final class AdaptiveLabelIcm implements LocalSearch {
    @Override
    public Partition improve(SignedGraph graph, Partition start) {
        Labelling clusters = new Labelling(start);
        int[] label = clusters.label;
        double[] pull = new double[label.length];
        double tolerance = graph.tolerance();
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int node = 0; node < label.length; node++) {
                for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                    pull[label[graph.neighbour[e]]] += graph.weight[e];
                }
                double present = pull[label[node]];
                int target = Labelling.ALONE;
                double strongest = 0;
                for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
                    int cluster = label[graph.neighbour[e]];
                    if (pull[cluster] > strongest) {
                        strongest = pull[cluster];
                        target = cluster;
                    }
                    pull[cluster] = 0;
                }
                if (strongest > present + tolerance) {
                    clusters.move(node, target);
                    moved = true;
                }
            }
        }
        return clusters.partition();
    }
}
