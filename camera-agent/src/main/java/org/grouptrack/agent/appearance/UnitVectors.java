package org.grouptrack.agent.appearance;

/** Descriptors of unit length, which are compared by their dot product. */
public final class UnitVectors {
    private UnitVectors() {}

    /** Scales a vector in place and returns it. One without a finite, positive length becomes all zero. */
    public static float[] normalise(float[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        boolean sound = length > 0 && Double.isFinite(length);
        for (int i = 0; i < vector.length; i++) {
            vector[i] = sound ? (float) (vector[i] / length) : 0;
        }
        return vector;
    }

    public static double dot(float[] first, float[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** Two unit vectors as one, whose dot products are the mean of theirs. */
    static float[] concatenate(float[] first, float[] second) {
        float[] both = new float[first.length + second.length];
        System.arraycopy(first, 0, both, 0, first.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return normalise(both);
    }
}
