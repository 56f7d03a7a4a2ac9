package org.grouptrack.core.clustering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A division of nodes into clusters, numbered from 0 in the order of their lowest node. */
public final class Partition {
    private final int[] labels;
    private final int clusterCount;

    private Partition(int[] labels, int clusterCount) {
        this.labels = labels;
        this.clusterCount = clusterCount;
    }

    /** Nodes with equal labels share a cluster; the values themselves mean nothing. */
    public static Partition of(int... labels) {
        int[] renamed = new int[labels.length];
        int[] oneBased = new int[labels.length];
        int count = 0;
        for (int node = 0; node < labels.length; node++) {
            int label = labels[node];
            if (label < 0 || label >= labels.length) {
                return ofKeys(Arrays.stream(labels).boxed().toList());
            }
            if (oneBased[label] == 0) {
                oneBased[label] = ++count;
            }
            renamed[node] = oneBased[label] - 1;
        }
        return new Partition(renamed, count);
    }

    /** Nodes with equal keys share a cluster. */
    public static Partition ofKeys(List<?> keys) {
        Map<Object, Integer> clusters = new HashMap<>();
        int[] labels = keys.stream()
                .mapToInt(key -> clusters.computeIfAbsent(key, unseen -> clusters.size()))
                .toArray();
        return new Partition(labels, clusters.size());
    }

    /** Every node alone. */
    public static Partition singletons(int nodeCount) {
        int[] labels = new int[nodeCount];
        Arrays.setAll(labels, node -> node);
        return new Partition(labels, nodeCount);
    }

    public int nodeCount() {
        return labels.length;
    }

    public int clusterCount() {
        return clusterCount;
    }

    public int clusterOf(int node) {
        return labels[node];
    }

    public boolean together(int a, int b) {
        return labels[a] == labels[b];
    }

    /** A copy of each node's cluster. */
    public int[] labels() {
        return labels.clone();
    }

    /** The number of nodes in each cluster. */
    public int[] sizes() {
        int[] sizes = new int[clusterCount];
        for (int label : labels) {
            sizes[label]++;
        }
        return sizes;
    }

    /** The nodes of each cluster, in rising order. */
    public int[][] clusters() {
        int[] left = sizes();
        int[][] clusters = new int[clusterCount][];
        Arrays.setAll(clusters, cluster -> new int[left[cluster]]);
        for (int node = labels.length - 1; node >= 0; node--) {
            clusters[labels[node]][--left[labels[node]]] = node;
        }
        return clusters;
    }

    /** Joins these clusters as a partition of the clusters themselves says. */
    Partition joinedBy(Partition ofClusters) {
        int[] joined = new int[labels.length];
        Arrays.setAll(joined, node -> ofClusters.clusterOf(labels[node]));
        return of(joined);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Partition that && Arrays.equals(labels, that.labels);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(labels);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(clusters());
    }
}
