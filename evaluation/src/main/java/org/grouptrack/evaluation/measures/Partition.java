package org.grouptrack.evaluation.measures;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A division of numbered items into clusters, with the counts that the measures are made of. */
final class Partition {
    private final int[] clusterOf;
    private final int[] sizes;

    private Partition(int[] clusterOf, int clusters) {
        this.clusterOf = clusterOf;
        this.sizes = new int[clusters];
        for (int cluster : clusterOf) {
            sizes[cluster]++;
        }
    }

    /** Items with equal labels share a cluster. */
    static Partition of(List<?> labels) {
        Map<Object, Integer> numbers = new HashMap<>();
        int[] clusterOf = labels.stream()
                .mapToInt(label -> numbers.computeIfAbsent(label, key -> numbers.size()))
                .toArray();
        return new Partition(clusterOf, numbers.size());
    }

    /** The partition in which two items are together only if they are in both. */
    Partition cutBy(Partition other) {
        if (other.items() != items()) {
            throw new IllegalArgumentException(items() + " labels cannot be compared with " + other.items());
        }
        return of(IntStream.range(0, items())
                .mapToObj(i -> (long) clusterOf[i] * other.clusters() + other.clusterOf[i])
                .toList());
    }

    int items() {
        return clusterOf.length;
    }

    int clusters() {
        return sizes.length;
    }

    int clusterOf(int item) {
        return clusterOf[item];
    }

    /** The size of the cluster that holds an item. */
    int sizeAround(int item) {
        return sizes[clusterOf[item]];
    }

    /** The fewest links that hold every cluster together. */
    long links() {
        return (long) items() - clusters();
    }

    /** The pairs of items that share a cluster. */
    long pairs() {
        return IntStream.of(sizes).mapToLong(size -> size * (size - 1L) / 2).sum();
    }
}
