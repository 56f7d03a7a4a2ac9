package org.grouptrack.linker.zone;

import org.grouptrack.linker.internal.clustering.PersonFeature;

/** Spreads one value over several features, so that linear weights make a curve of straight pieces. */
final class Ramps {
    private Ramps() {}

    /** Each feature from the first on rises from 0 to {@code scale} as the value goes from one knot to the next. */
    static void fill(double[] features, PersonFeature first, double[] knots, double value, double scale) {
        for (int i = 0; i + 1 < knots.length; i++) {
            double share = (value - knots[i]) / (knots[i + 1] - knots[i]);
            features[first.ordinal() + i] = scale * Math.max(0, Math.min(1, share));
        }
    }
}
