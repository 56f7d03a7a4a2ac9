package org.grouptrack.groups.refining.window;

import java.util.List;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.tracking.DepthCues;
import org.jspecify.annotations.Nullable;

/**
 * The mean appearance over some sightings, in which those behind other people count for little. Colour is the
 * embedding when there is one and the root of the histogram otherwise, so that a dot product is the Bhattacharyya
 * coefficient.
 */
final class Look {
    /** The kinds of appearance, each compared on a scale of its own. */
    enum Cue {
        COLOUR,
        DEPTH
    }

    private static final int MOST_SAMPLES = 16;

    /** A look from this many seconds of clear view is given half its say. */
    private static final double HALF_TRUST_SECONDS = 0.1;

    private double[] colour = new double[0];
    private @Nullable DepthCues depth;
    private double clearSeconds;

    Look(List<Sighting> run) {
        int step = 1 + run.size() / MOST_SAMPLES;
        for (int i = 0; i < run.size(); i += step) {
            Sighting sighting = run.get(i);
            if (isDescribed(sighting)) {
                double clear = Math.pow(1 - sighting.cover(), 4) * sighting.tracked.confidence() + 1e-3;
                clearSeconds += clear * step * sighting.moment.intervalSeconds;
                addColour(sighting.detection.appearance(), clear);
                DepthCues seen = sighting.detection.depth();
                if (seen != null) {
                    depth = depth == null ? seen : depth.updatedWith(seen);
                }
            }
        }
    }

    static boolean isDescribed(Sighting sighting) {
        Appearance appearance = sighting.detection.appearance();
        return appearance.hasHsv() || !appearance.embeddings().isEmpty() || sighting.detection.depth() != null;
    }

    private void addColour(Appearance appearance, double weight) {
        boolean embedded = !appearance.embeddings().isEmpty();
        float[] vector = embedded ? appearance.embeddings().get(0) : appearance.hsv();
        if (colour.length == 0) {
            colour = new double[vector.length];
        }
        if (vector.length == colour.length) {
            for (int i = 0; i < vector.length; i++) {
                colour[i] += weight * (embedded ? vector[i] : Math.sqrt(vector[i]));
            }
        }
    }

    /** From 0 to 1, rising with the time for which the person was in clear view. */
    double trust() {
        return clearSeconds / (clearSeconds + HALF_TRUST_SECONDS);
    }

    /** At most 1; NaN when either look lacks the cue. */
    double similarity(Look other, Cue cue) {
        if (cue == Cue.DEPTH) {
            return depth == null || other.depth == null ? Double.NaN : depth.similarity(other.depth);
        }
        if (colour.length != other.colour.length) {
            return Double.NaN;
        }
        double shared = 0;
        double own = 0;
        double others = 0;
        for (int i = 0; i < colour.length; i++) {
            shared += colour[i] * other.colour[i];
            own += colour[i] * colour[i];
            others += other.colour[i] * other.colour[i];
        }
        return shared / Math.sqrt(own * others);
    }
}
