package org.grouptrack.linker.appearance;

import java.util.Optional;

/**
 * The inner loop of SIFT matching. A squared distance is at most 128 x 255^2, below 2^24, so floats hold it exactly and
 * every kernel gives the same table: links never depend on the processor.
 */
public interface DescriptorKernel {
    /** The squared distance between every descriptor of the first set and every one of the second, row by row. */
    float[] squaredDistances(byte[] first, byte[] second);

    /** Plain Java, which runs anywhere. */
    static DescriptorKernel scalar() {
        return ScalarKernel.INSTANCE;
    }

    /** The Vector API; present when Java was started with {@code --add-modules jdk.incubator.vector}. */
    static Optional<DescriptorKernel> vector() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").map(module -> VectorKernel.create());
    }

    static DescriptorKernel fastest() {
        return vector().orElse(scalar());
    }
}
