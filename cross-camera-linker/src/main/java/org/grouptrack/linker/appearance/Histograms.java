package org.grouptrack.linker.appearance;

/** Distances from 0 to 1 between two histograms that each sum to 1. */
public final class Histograms {
    private Histograms() {}

    /** One minus the histogram intersection. */
    public static double intersectionDistance(float[] first, float[] second) {
        double shared = 0;
        for (int bin = 0; bin < first.length; bin++) {
            shared += Math.min(first[bin], second[bin]);
        }
        return Math.max(0, 1 - shared);
    }

    /** The Hellinger form of the Bhattacharyya distance. */
    public static double bhattacharyyaDistance(float[] first, float[] second) {
        double coefficient = 0;
        for (int bin = 0; bin < first.length; bin++) {
            coefficient += Math.sqrt(first[bin] * second[bin]);
        }
        return Math.sqrt(Math.max(0, 1 - coefficient));
    }
}
