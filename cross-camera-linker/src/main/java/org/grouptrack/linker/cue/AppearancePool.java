package org.grouptrack.linker.cue;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.core.domain.Appearance;

/** Pools the appearance of consecutive observations into a summary of bounded size. */
final class AppearancePool {
    /** Matching costs the product of two counts, so a stay keeps only this many SIFT descriptors. */
    private static final int MAX_SIFT = 64;

    private AppearancePool() {}

    /** Pools two appearances; the later one has the given share of the weight, from 0 to 1. */
    static Appearance pool(Appearance earlier, Appearance later, double share) {
        return new Appearance(
                mean(earlier.hsv(), later.hsv(), share),
                sift(earlier.sift(), later.sift(), share),
                embeddings(earlier.embeddings(), later.embeddings(), share));
    }

    static Appearance bounded(Appearance appearance) {
        return appearance.siftCount() <= MAX_SIFT ? appearance : pool(Appearance.NONE, appearance, 1);
    }

    private static float[] mean(float[] earlier, float[] later, double share) {
        if (earlier.length != later.length) {
            return later.length == 0 ? earlier : later;
        }
        float[] mean = new float[earlier.length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = (float) (earlier[i] + share * (later[i] - earlier[i]));
        }
        return mean;
    }

    private static byte[] sift(byte[] earlier, byte[] later, double share) {
        if (earlier.length == 0 && later.length == 0) {
            return Appearance.NONE.sift();
        }
        int old = earlier.length / Appearance.SIFT_LENGTH;
        int fresh = Math.min(
                later.length / Appearance.SIFT_LENGTH, Math.max(MAX_SIFT - old, (int) Math.round(share * MAX_SIFT)));
        int kept = Math.min(old, MAX_SIFT - fresh);
        byte[] pooled = new byte[(kept + fresh) * Appearance.SIFT_LENGTH];
        sample(earlier, kept, pooled, 0);
        sample(later, fresh, pooled, kept);
        return pooled;
    }

    private static void sample(byte[] from, int count, byte[] into, int first) {
        int length = Appearance.SIFT_LENGTH;
        for (int i = 0; i < count; i++) {
            System.arraycopy(from, i * (from.length / length) / count * length, into, (first + i) * length, length);
        }
    }

    /** Averages each person's embedding with its most similar successor. People with no partner are kept. */
    private static List<float[]> embeddings(List<float[]> earlier, List<float[]> later, double share) {
        if (earlier.isEmpty() || later.isEmpty()) {
            return earlier.isEmpty() ? later : earlier;
        }
        double[][] gain = new double[later.size()][earlier.size()];
        for (int i = 0; i < gain.length; i++) {
            for (int j = 0; j < gain[i].length; j++) {
                gain[i][j] = 2 + cosine(later.get(i), earlier.get(j));
            }
        }
        int[] partner = Hungarian.maximise(gain);
        List<float[]> pooled = new ArrayList<>(earlier);
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] == Hungarian.UNMATCHED) {
                pooled.add(later.get(i));
            } else {
                pooled.set(partner[i], mean(earlier.get(partner[i]), later.get(i), share));
            }
        }
        return pooled;
    }

    private static double cosine(float[] a, float[] b) {
        double ab = 0;
        double aa = 0;
        double bb = 0;
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            ab += (double) a[i] * b[i];
            aa += (double) a[i] * a[i];
            bb += (double) b[i] * b[i];
        }
        return aa > 0 && bb > 0 ? ab / Math.sqrt(aa * bb) : 0;
    }
}
