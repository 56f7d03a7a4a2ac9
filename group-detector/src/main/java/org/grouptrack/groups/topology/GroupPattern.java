package org.grouptrack.groups.topology;

import java.util.Arrays;
import java.util.Optional;

/**
 * The eight shapes in which a group may be born: the connected graphs on two to four nodes that are compact. At these
 * sizes a connected graph is known by its degrees.
 */
enum GroupPattern {
    PAIR(1, 1),
    VEE(1, 1, 2),
    TRIANGLE(2, 2, 2),
    STAR(1, 1, 1, 3),
    RING(2, 2, 2, 2),
    TAILED_TRIANGLE(1, 2, 2, 3),
    DIAMOND(2, 2, 3, 3),
    CLIQUE(3, 3, 3, 3);

    @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
    private final int[] degrees;

    GroupPattern(int... degrees) {
        this.degrees = degrees;
    }

    /** The pattern of a connected graph, if it has one. */
    static Optional<GroupPattern> of(int[] degrees) {
        int[] sorted = Arrays.stream(degrees).sorted().toArray();
        return Arrays.stream(values())
                .filter(pattern -> Arrays.equals(pattern.degrees, sorted))
                .findFirst();
    }
}
