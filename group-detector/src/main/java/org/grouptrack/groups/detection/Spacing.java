package org.grouptrack.groups.detection;

import java.util.Arrays;

/**
 * How far apart companions walk in this scene: a low quantile over recent pairs who clearly walk side by side. It needs no
 * labels, and absorbs both local custom and an error in the scale of the ground plane.
 */
final class Spacing {
    /** A shoulder's width and a little room; it stands until the scene shows otherwise. */
    private static final double USUAL_METRES = 0.75;

    /** The usual spacing counts as this many pairs. */
    private static final int PRIOR_PAIRS = 8;

    /** Below the median, because the strangers among the pairs all lie at the wide end. */
    private static final double QUANTILE = 0.3;

    private static final int REMEMBERED_PAIRS = 256;

    /** Beyond twice the usual spacing, a scene with no groups at all would teach that strangers are companions. */
    private static final double WIDEST_METRES = 2 * USUAL_METRES;

    /** Closer than this, two tracks follow one person. */
    private static final double NARROWEST_METRES = 0.25;

    private final double[] recent = new double[REMEMBERED_PAIRS];
    private int count;
    private int next;

    /** Considers two people who are each other's nearest neighbour. */
    void observe(SharedWalk walk) {
        boolean sideBySide = walk.seconds() >= 3
                && walk.walking > 0.8
                && walk.drift() < 0.15
                && walk.mean(walk::lead) < 0.7 * walk.metres;
        if (sideBySide && walk.metres > NARROWEST_METRES && walk.metres < WIDEST_METRES) {
            recent[next] = walk.metres;
            next = (next + 1) % REMEMBERED_PAIRS;
            count = Math.min(count + 1, REMEMBERED_PAIRS);
        }
    }

    double metres() {
        if (count == 0) {
            return USUAL_METRES;
        }
        double[] sorted = Arrays.copyOf(recent, count);
        Arrays.sort(sorted);
        return (count * sorted[(int) (count * QUANTILE)] + PRIOR_PAIRS * USUAL_METRES) / (count + PRIOR_PAIRS);
    }
}
