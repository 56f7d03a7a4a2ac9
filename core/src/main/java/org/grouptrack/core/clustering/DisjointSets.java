package org.grouptrack.core.clustering;

import java.util.Arrays;

/** Union-find with path halving. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int count) {
        parent = new int[count];
        Arrays.setAll(parent, node -> node);
    }

    /** Puts the set of {@code joiner} into that of {@code keeper}. */
    void join(int keeper, int joiner) {
        parent[root(joiner)] = root(keeper);
    }

    Partition partition() {
        int[] labels = new int[parent.length];
        Arrays.setAll(labels, this::root);
        return Partition.of(labels);
    }

    private int root(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
