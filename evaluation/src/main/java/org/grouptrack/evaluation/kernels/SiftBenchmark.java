package org.grouptrack.evaluation.kernels;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.linker.appearance.DescriptorKernel;
import org.grouptrack.linker.appearance.SiftMatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to match the SIFT descriptors of two stays, each holding the most that a stay keeps, with each kernel. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
public class SiftBenchmark {
    private static final int DESCRIPTORS = 64;

    private final byte[] first = descriptors(1);
    private final byte[] second = descriptors(2);
    private final DescriptorKernel scalar = DescriptorKernel.scalar();
    private final DescriptorKernel vector = DescriptorKernel.vector().orElseThrow();

    @Benchmark
    public Optional<SiftMatch> scalar() {
        return SiftMatch.of(first, second, scalar);
    }

    @Benchmark
    public Optional<SiftMatch> vector() {
        return SiftMatch.of(first, second, vector);
    }

    private static byte[] descriptors(long seed) {
        byte[] values = new byte[DESCRIPTORS * Appearance.SIFT_LENGTH];
        new Random(seed).nextBytes(values);
        return values;
    }
}
