package org.grouptrack.core.clustering;

/** A partition under change by single moves. Labels lie in 0 to n - 1, and those of emptied clusters are reused. */
final class Labelling {
    /** As the target of a move, a cluster of the node's own. */
    static final int ALONE = -1;

    final int[] label;
    private final int[] size;
    private final int[] unused;
    private int unusedCount;

    Labelling(Partition start) {
        label = start.labels();
        size = new int[label.length];
        unused = new int[label.length];
        for (int cluster : label) {
            size[cluster]++;
        }
        for (int cluster = label.length - 1; cluster >= start.clusterCount(); cluster--) {
            unused[unusedCount++] = cluster;
        }
    }

    boolean isAlone(int node) {
        return size[label[node]] == 1;
    }

    /** Moves a node to another cluster that has members, or to {@link #ALONE}. */
    void move(int node, int target) {
        if (--size[label[node]] == 0) {
            unused[unusedCount++] = label[node];
        }
        label[node] = target == ALONE ? unused[--unusedCount] : target;
        size[label[node]]++;
    }

    Partition partition() {
        return Partition.of(label);
    }
}
