package org.grouptrack.agent.appearance;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.grouptrack.core.domain.Appearance;

/** One person's appearance over a detection window, from the few frames in which it was described. */
public final class MemberAppearance {
    /** 4 kB a person; matching costs the square of this. */
    static final int MOST_SIFT = 32;

    private MemberAppearance() {}

    /** The mean histogram, the mean embedding, and SIFT descriptors from each frame in turn up to a cap. */
    public static Appearance pool(List<Appearance> frames) {
        float[] hsv = mean(
                frames.stream().filter(Appearance::hasHsv).map(Appearance::hsv).toList());
        float[] embedding = mean(
                frames.stream().flatMap(frame -> frame.embeddings().stream()).toList());
        return new Appearance(
                hsv, sift(frames), embedding.length == 0 ? List.of() : List.of(UnitVectors.normalise(embedding)));
    }

    private static float[] mean(List<float[]> vectors) {
        float[] mean = new float[vectors.isEmpty() ? 0 : vectors.get(0).length];
        for (int i = 0; i < mean.length; i++) {
            double sum = 0;
            for (float[] vector : vectors) {
                sum += vector[i];
            }
            mean[i] = (float) (sum / vectors.size());
        }
        return mean;
    }

    private static byte[] sift(List<Appearance> frames) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        for (int rank = 0; rank < MOST_SIFT; rank++) {
            for (Appearance frame : frames) {
                if (rank < frame.siftCount() && kept.size() < MOST_SIFT * Appearance.SIFT_LENGTH) {
                    kept.write(frame.sift(), rank * Appearance.SIFT_LENGTH, Appearance.SIFT_LENGTH);
                }
            }
        }
        return kept.toByteArray();
    }
}
