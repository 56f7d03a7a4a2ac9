package org.grouptrack.groups.detection;

import java.util.Arrays;
import java.util.List;
import org.grouptrack.core.clustering.Partition;

/**
 * The G-MITRE loss of one window (Solera, Calderara and Cucchiara 2016). A group of n needs n - 1 links, and a lone
 * person one, to a private twin. The loss counts missed and false links, averaged over the window's steps.
 *
 * <p>Departure: that count is the numerator of 1 - F1. It is not divided by the links in the window, because a scene's
 * score pools the counts of all its windows.
 */
final class GroupLoss {
    private final Partition truth;

    /** For each person, one bit per step of the window at which they are present. */
    private final int[] present;

    /** Likewise, the steps at which they are truly alone. */
    private final int[] alone;

    private final int trueLinks;

    GroupLoss(Partition truth, List<Trail> trails) {
        this.truth = truth;
        present = trails.stream().mapToInt(GroupLoss::presence).toArray();
        alone = new int[present.length];
        int links = 0;
        for (int[] group : truth.clusters()) {
            int once = 0;
            int twice = 0;
            for (int person : group) {
                links += Integer.bitCount(present[person]);
                twice |= once & present[person];
                once |= present[person];
            }
            links -= Integer.bitCount(twice);
            for (int person : group) {
                alone[person] = present[person] & ~twice;
            }
        }
        trueLinks = links;
    }

    private static int presence(Trail trail) {
        int bits = 0;
        for (int step = Trail.WINDOW_STEP; step < Trail.STEPS; step++) {
            bits = bits << 1 | (trail.covers(step) ? 1 : 0);
        }
        return bits;
    }

    double of(Partition answer) {
        double loss = perStep(trueLinks);
        for (int[] cluster : answer.clusters()) {
            loss += share(Arrays.stream(cluster).boxed().toList());
        }
        return Math.max(0, loss);
    }

    /** What one cluster adds to the loss: its links, less twice those that are right. */
    double share(List<Integer> cluster) {
        int once = 0;
        int twice = 0;
        int trulyAlone = 0;
        int links = 0;
        int right = 0;
        for (int i = 0; i < cluster.size(); i++) {
            int person = cluster.get(i);
            int companions = 0;
            for (int j = 0; j < i; j++) {
                companions |= truth.together(person, cluster.get(j)) ? present[cluster.get(j)] : 0;
            }
            right += Integer.bitCount(present[person] & companions);
            links += Integer.bitCount(present[person]);
            twice |= once & present[person];
            once |= present[person];
            trulyAlone |= alone[person];
        }
        return perStep(links - Integer.bitCount(twice) - 2 * (right + Integer.bitCount(trulyAlone & ~twice)));
    }

    private static double perStep(int links) {
        return (double) links / (Trail.STEPS - Trail.WINDOW_STEP);
    }
}
