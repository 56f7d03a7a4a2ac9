package org.grouptrack.linker.appearance;

import static org.grouptrack.core.domain.Appearance.SIFT_LENGTH;

import java.util.Arrays;

/**
 * Squared distances between descriptors in plain Java. The second set is transposed, so that the inner loop runs across
 * descriptors with no sum carried from step to step, which is the shape that the JIT compiler can vectorise by itself.
 */
final class ScalarKernel implements DescriptorKernel {
    static final DescriptorKernel INSTANCE = new ScalarKernel();

    @Override
    public float[] squaredDistances(byte[] first, byte[] second) {
        int rows = first.length / SIFT_LENGTH;
        int columns = second.length / SIFT_LENGTH;
        float[][] byElement = new float[SIFT_LENGTH][columns];
        for (int i = 0; i < second.length; i++) {
            byElement[i % SIFT_LENGTH][i / SIFT_LENGTH] = second[i] & 0xff;
        }
        float[] squares = new float[rows * columns];
        float[] sums = new float[columns];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(sums, 0);
            for (int element = 0; element < SIFT_LENGTH; element++) {
                addSquares(first[row * SIFT_LENGTH + element] & 0xff, byElement[element], sums);
            }
            System.arraycopy(sums, 0, squares, row * columns, columns);
        }
        return squares;
    }

    private static void addSquares(float value, float[] others, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            float difference = value - others[i];
            sums[i] += difference * difference;
        }
    }
}
