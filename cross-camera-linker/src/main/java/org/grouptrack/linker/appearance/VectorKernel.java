package org.grouptrack.linker.appearance;

import static org.grouptrack.core.domain.Appearance.SIFT_LENGTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Squared distances between descriptors on SIMD lanes. It is loaded only when the incubator module is present. */
final class VectorKernel implements DescriptorKernel {
    private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;

    private VectorKernel() {}

    /** Typed as the interface, so that verifying a caller does not load this class. */
    static DescriptorKernel create() {
        return new VectorKernel();
    }

    @Override
    public float[] squaredDistances(byte[] first, byte[] second) {
        float[] rows = widened(first);
        float[] columns = widened(second);
        float[] squares = new float[(rows.length / SIFT_LENGTH) * (columns.length / SIFT_LENGTH)];
        int cell = 0;
        for (int row = 0; row < rows.length; row += SIFT_LENGTH) {
            for (int column = 0; column < columns.length; column += SIFT_LENGTH) {
                squares[cell++] = squaredDistance(rows, row, columns, column);
            }
        }
        return squares;
    }

    private static float squaredDistance(float[] rows, int row, float[] columns, int column) {
        FloatVector sum = FloatVector.zero(LANES);
        for (int i = 0; i < SIFT_LENGTH; i += LANES.length()) {
            FloatVector difference =
                    FloatVector.fromArray(LANES, rows, row + i).sub(FloatVector.fromArray(LANES, columns, column + i));
            // Not fma, which falls back on BigDecimal where the processor lacks it.
            sum = sum.add(difference.mul(difference));
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    private static float[] widened(byte[] descriptors) {
        float[] values = new float[descriptors.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = descriptors[i] & 0xff;
        }
        return values;
    }
}
