package org.grouptrack.core.learning;

import java.util.Arrays;

/** An immutable vector that stores only its non-zero entries. */
public final class SparseVector {
    public static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

    final int[] indices;
    private final double[] values;

    private SparseVector(int[] indices, double[] values) {
        this.indices = indices;
        this.values = values;
    }

    /** The entries of a dense vector. */
    public static SparseVector of(double... dense) {
        return block(0, dense);
    }

    /** A run of entries that starts at an index. Add blocks with {@link #plus}. */
    public static SparseVector block(int offset, double... entries) {
        if (offset < 0) {
            throw new IllegalArgumentException("a block cannot start at " + offset);
        }
        int[] indices = new int[entries.length];
        double[] values = new double[entries.length];
        int count = 0;
        for (int i = 0; i < entries.length; i++) {
            if (!Double.isFinite(entries[i])) {
                throw new IllegalArgumentException("feature " + (offset + i) + " is " + entries[i]);
            }
            if (entries[i] != 0) {
                indices[count] = offset + i;
                values[count++] = entries[i];
            }
        }
        return new SparseVector(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
    }

    public SparseVector plus(SparseVector other) {
        int[] sumIndices = new int[indices.length + other.indices.length];
        double[] sums = new double[sumIndices.length];
        int count = 0;
        for (int i = 0, j = 0; i < indices.length || j < other.indices.length; count++) {
            int index = Math.min(indexAt(i), other.indexAt(j));
            sumIndices[count] = index;
            sums[count] = (indexAt(i) == index ? values[i++] : 0) + (other.indexAt(j) == index ? other.values[j++] : 0);
        }
        return new SparseVector(Arrays.copyOf(sumIndices, count), Arrays.copyOf(sums, count));
    }

    public double dot(double[] dense) {
        double sum = 0;
        for (int i = 0; i < indices.length; i++) {
            sum += values[i] * dense[indices[i]];
        }
        return sum;
    }

    /** Adds a multiple of this vector to a dense one. */
    public void addTo(double[] dense, double factor) {
        for (int i = 0; i < indices.length; i++) {
            dense[indices[i]] += factor * values[i];
        }
    }

    double squaredDistanceTo(SparseVector other) {
        double sum = 0;
        for (int i = 0, j = 0; i < indices.length || j < other.indices.length; ) {
            int index = Math.min(indexAt(i), other.indexAt(j));
            double difference =
                    (indexAt(i) == index ? values[i++] : 0) - (other.indexAt(j) == index ? other.values[j++] : 0);
            sum += difference * difference;
        }
        return sum;
    }

    private int indexAt(int position) {
        return position < indices.length ? indices[position] : Integer.MAX_VALUE;
    }
}
