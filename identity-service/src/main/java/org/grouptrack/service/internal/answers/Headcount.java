package org.grouptrack.service.internal.answers;

import java.util.List;

/** Counts the people of one identity that several visits see at once, as totals, charts and alerts all must. */
public final class Headcount {

    private Headcount() {}

    /** Each camera may see a part of the group, so together they see no fewer than any one, and no more than it has. */
    public static int of(int identitySize, List<Integer> visitSizes) {
        int largest = 0;
        int sum = 0;
        for (int size : visitSizes) {
            largest = Math.max(largest, size);
            sum += size;
        }
        return Math.max(largest, Math.min(sum, identitySize));
    }
}
