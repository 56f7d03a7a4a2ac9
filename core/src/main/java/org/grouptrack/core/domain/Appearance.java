package org.grouptrack.core.domain;

import java.util.Arrays;
import java.util.List;

/**
 * What a person or a group looks like, without any image. An empty part is an absent cue, never a zero.
 *
 * @param hsv 16 hue, 4 saturation and 4 value bins, together summing to 1; or empty
 * @param sift SIFT descriptors of 128 unsigned bytes each, one after another
 * @param embeddings re-identification vectors, one per person who has one
 */
public record Appearance(float[] hsv, byte[] sift, List<float[]> embeddings) {
    public static final int HSV_BINS = 24;
    public static final int SIFT_LENGTH = 128;
    public static final Appearance NONE = new Appearance(new float[0], new byte[0], List.of());

    public Appearance {
        if (hsv.length != 0 && hsv.length != HSV_BINS) {
            throw new IllegalArgumentException("hsv needs " + HSV_BINS + " bins, but has " + hsv.length);
        }
        for (float bin : hsv) {
            if (!(bin >= 0 && bin <= 1)) {
                throw new IllegalArgumentException("the hsv bin " + bin + " is not between 0 and 1");
            }
        }
        if (sift.length % SIFT_LENGTH != 0) {
            throw new IllegalArgumentException(
                    "sift needs " + SIFT_LENGTH + " values per descriptor, but has " + sift.length + " in all");
        }
        embeddings = List.copyOf(embeddings);
        for (float[] embedding : embeddings) {
            if (embedding.length == 0) {
                throw new IllegalArgumentException("an embedding is empty");
            }
            for (float value : embedding) {
                if (!Float.isFinite(value)) {
                    throw new IllegalArgumentException("the embedding value " + value + " is not finite");
                }
            }
        }
    }

    public static Appearance ofHsv(float[] hsv) {
        return new Appearance(hsv, NONE.sift, List.of());
    }

    public boolean hasHsv() {
        return hsv.length > 0;
    }

    public int siftCount() {
        return sift.length / SIFT_LENGTH;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Appearance that
                && Arrays.equals(hsv, that.hsv)
                && Arrays.equals(sift, that.sift)
                && Arrays.deepEquals(embeddings.toArray(), that.embeddings.toArray());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(hsv) + Arrays.hashCode(sift);
    }

    @Override
    public String toString() {
        return "Appearance[hsv=" + hasHsv() + ", sift=" + siftCount() + ", embeddings=" + embeddings.size() + "]";
    }
}
