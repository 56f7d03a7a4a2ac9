package org.grouptrack.linker.model;

import java.util.List;
import java.util.Map;

/**
 * The weights of one correlation clustering. An edge scores the sum of its cues, each times its weight in the shared
 * block plus that in the block of the edge's cameras, if they have one. A cue that is not named has the weight 0.
 */
public record ClusterWeights(Map<String, Double> shared, List<Pair> pairs) {
    /** No weights at all: nothing is joined. */
    public static final ClusterWeights NONE = new ClusterWeights(Map.of(), List.of());

    /** Who is who by the assignment alone: the clustering takes every proposal, and hears no other cue. */
    public static final ClusterWeights ASSIGNMENT_ALONE = new ClusterWeights(Map.of("proposed", 1.0), List.of());

    /** The block of two cameras, in either direction; they may be the same camera. */
    public record Pair(String first, String second, Map<String, Double> cues) {
        public Pair {
            cues = checked(cues);
        }
    }

    public ClusterWeights {
        shared = checked(shared);
        pairs = List.copyOf(pairs);
    }

    /** These weights without the blocks of camera pairs. */
    public ClusterWeights sharedOnly() {
        return new ClusterWeights(shared, List.of());
    }

    private static Map<String, Double> checked(Map<String, Double> block) {
        block.forEach((cue, weight) -> {
            if (weight == null || !(Math.abs(weight) <= 1e9)) {
                throw new IllegalArgumentException("the cue " + cue + " cannot have the weight " + weight);
            }
        });
        return Map.copyOf(block);
    }
}
