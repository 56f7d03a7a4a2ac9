package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** The connected components of a graph on small whole numbers, by union and find with path halving. */
public final class Components {
    private int[] parent = new int[0];

    public void join(int first, int second) {
        int low = root(first);
        int high = root(second);
        parent[Math.max(low, high)] = Math.min(low, high);
    }

    /** Sorts items by the component of their node, keeping their order. */
    public <T> List<List<T>> split(List<T> items, ToIntFunction<T> node) {
        Map<Integer, List<T>> parts = new LinkedHashMap<>();
        for (T item : items) {
            parts.computeIfAbsent(root(node.applyAsInt(item)), key -> new ArrayList<>())
                    .add(item);
        }
        return new ArrayList<>(parts.values());
    }

    /** The lowest node of a node's component. */
    public int root(int node) {
        if (node >= parent.length) {
            int known = parent.length;
            parent = Arrays.copyOf(parent, 2 * node + 2);
            for (int i = known; i < parent.length; i++) {
                parent[i] = i;
            }
        }
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
