package org.grouptrack.linker.appearance;

import static org.grouptrack.core.domain.Appearance.SIFT_LENGTH;

/** Squared distances between descriptors in integer arithmetic. */
final class ScalarKernel implements DescriptorKernel {
    static final DescriptorKernel INSTANCE = new ScalarKernel();

    @Override
    public float[] squaredDistances(byte[] first, byte[] second) {
        float[] squares = new float[(first.length / SIFT_LENGTH) * (second.length / SIFT_LENGTH)];
        int cell = 0;
        for (int row = 0; row < first.length; row += SIFT_LENGTH) {
            for (int column = 0; column < second.length; column += SIFT_LENGTH) {
                int sum = 0;
                for (int i = 0; i < SIFT_LENGTH; i++) {
                    int difference = (first[row + i] & 0xff) - (second[column + i] & 0xff);
                    sum += difference * difference;
                }
                squares[cell++] = (float) sum;
            }
        }
        return squares;
    }
}
