package org.grouptrack.linker.internal.strangers;

import java.util.List;

/** Arithmetic on embeddings. An empty vector is an absent one. No argument is changed. */
public final class Vectors {
    public static final float[] NONE = {};

    private Vectors() {}

    /** The product of two vectors of one length. Four sums run side by side, in an order that is fixed. */
    public static double dot(float[] a, float[] b) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    /** The vector at length 1; absent when it has no length. */
    public static float[] unit(float[] vector) {
        double squares = 0;
        for (float value : vector) {
            squares += (double) value * value;
        }
        if (!(squares > 0)) {
            return NONE;
        }
        double length = Math.sqrt(squares);
        float[] unit = new float[vector.length];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = (float) (vector[i] / length);
        }
        return unit;
    }

    /** The first vector moved by a share of the way to the second. When their lengths differ, the second prevails. */
    public static float[] blend(float[] first, float[] second, double share) {
        if (first.length != second.length) {
            return second.length == 0 ? first : second;
        }
        float[] blend = new float[first.length];
        for (int i = 0; i < blend.length; i++) {
            blend[i] = (float) (first[i] + share * (second[i] - first[i]));
        }
        return blend;
    }

    /** The mean of some vectors at length 1 each, which stands for a whole group when they are its members'. */
    public static float[] meanOfUnits(List<float[]> vectors) {
        float[] mean = NONE;
        for (int i = 0; i < vectors.size(); i++) {
            mean = blend(mean, unit(vectors.get(i)), 1.0 / (i + 1));
        }
        return mean;
    }
}
