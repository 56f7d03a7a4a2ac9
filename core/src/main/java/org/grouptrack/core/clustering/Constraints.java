package org.grouptrack.core.clustering;

import java.util.ArrayList;
import java.util.List;

/** Pairs of nodes that must, or must not, share a cluster whatever the weights say. */
public final class Constraints {
    public static final Constraints NONE = builder().build();

    record Pair(int a, int b) {}

    final List<Pair> mustLink;
    final List<Pair> cannotLink;

    private Constraints(List<Pair> mustLink, List<Pair> cannotLink) {
        this.mustLink = List.copyOf(mustLink);
        this.cannotLink = List.copyOf(cannotLink);
    }

    public static Builder builder() {
        return new Builder();
    }

    public boolean allow(Partition partition) {
        return mustLink.stream().allMatch(pair -> partition.together(pair.a, pair.b))
                && cannotLink.stream().noneMatch(pair -> partition.together(pair.a, pair.b));
    }

    /** The finest partition that the constraints allow. */
    Partition blocks(int nodeCount) {
        DisjointSets sets = new DisjointSets(nodeCount);
        mustLink.forEach(pair -> sets.join(pair.a, pair.b));
        Partition blocks = sets.partition();
        for (Pair pair : cannotLink) {
            if (blocks.together(pair.a, pair.b)) {
                throw new IllegalArgumentException(
                        "nodes " + pair.a + " and " + pair.b + " both must and cannot share a cluster");
            }
        }
        return blocks;
    }

    /** Collects constraints. */
    public static final class Builder {
        private final List<Pair> mustLink = new ArrayList<>();
        private final List<Pair> cannotLink = new ArrayList<>();

        private Builder() {}

        public Builder mustLink(int a, int b) {
            mustLink.add(new Pair(a, b));
            return this;
        }

        public Builder cannotLink(int a, int b) {
            cannotLink.add(new Pair(a, b));
            return this;
        }

        public Constraints build() {
            return new Constraints(mustLink, cannotLink);
        }
    }
}
