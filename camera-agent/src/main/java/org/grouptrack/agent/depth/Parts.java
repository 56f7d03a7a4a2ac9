package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.appearance.UnitVectors;

/**
 * A descriptor in parts, any of which may be out of view. Two are compared on the parts that both have.
 *
 * @param vectors one per part, of unit length; empty for a part that was not seen
 */
record Parts(List<float[]> vectors) {
    static final float[] UNSEEN = new float[0];

    /** Turns histograms that stand side by side into one unit vector, in which each counts equally. */
    static float[] balanced(float[] bins, int... ends) {
        int start = 0;
        for (int end : ends) {
            float total = 0;
            for (int i = start; i < end; i++) {
                total += bins[i];
            }
            for (int i = start; i < end; i++) {
                bins[i] = total > 0 ? (float) Math.sqrt(bins[i] / total) : 0;
            }
            start = end;
        }
        return UnitVectors.normalise(bins);
    }

    /** The mean Bhattacharyya coefficient of the shared parts; NaN when there is none. */
    double similarity(Parts other) {
        double sum = 0;
        int shared = 0;
        for (int i = 0; i < vectors.size(); i++) {
            if (vectors.get(i).length > 0 && other.vectors.get(i).length > 0) {
                sum += UnitVectors.dot(vectors.get(i), other.vectors.get(i));
                shared++;
            }
        }
        return Math.min(1, sum / shared);
    }

    /** This descriptor moved by a share towards a newer one. A part that only one has is kept. */
    Parts blend(Parts newer, float share) {
        List<float[]> blended = new ArrayList<>();
        for (int i = 0; i < vectors.size(); i++) {
            float[] old = vectors.get(i);
            float[] fresh = newer.vectors.get(i);
            if (old.length == 0 || fresh.length == 0) {
                blended.add(old.length == 0 ? fresh : old);
                continue;
            }
            float[] mean = new float[old.length];
            for (int k = 0; k < mean.length; k++) {
                mean[k] = old[k] + share * (fresh[k] - old[k]);
            }
            blended.add(UnitVectors.normalise(mean));
        }
        return new Parts(blended);
    }
}
