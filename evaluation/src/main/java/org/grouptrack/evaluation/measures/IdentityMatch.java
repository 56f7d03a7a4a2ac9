package org.grouptrack.evaluation.measures;

import java.util.stream.IntStream;
import org.grouptrack.core.assignment.SparseAssignment;

/** The most items that a one-to-one match of true and found clusters keeps: the numerator of IDF1 (Ristani et al. 2016). */
final class IdentityMatch {
    private IdentityMatch() {}

    static long keptItems(Partition truth, Partition result) {
        Partition both = truth.cutBy(result);
        SparseAssignment assignment = new SparseAssignment(truth.clusters(), result.clusters());
        boolean[] offered = new boolean[both.clusters()];
        for (int item = 0; item < both.items(); item++) {
            if (!offered[both.clusterOf(item)]) {
                offered[both.clusterOf(item)] = true;
                assignment.offer(truth.clusterOf(item), result.clusterOf(item), both.sizeAround(item));
            }
        }
        int[] match = assignment.maximise();
        return IntStream.range(0, both.items())
                .filter(item -> match[truth.clusterOf(item)] == result.clusterOf(item))
                .count();
    }
}
