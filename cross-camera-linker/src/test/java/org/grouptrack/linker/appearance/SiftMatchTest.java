package org.grouptrack.linker.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SiftMatchTest {
    /** Descriptors whose values all equal one level each. */
    private static byte[] flat(int... levels) {
        byte[] descriptors = new byte[128 * levels.length];
        for (int i = 0; i < levels.length; i++) {
            Arrays.fill(descriptors, 128 * i, 128 * (i + 1), (byte) levels[i]);
        }
        return descriptors;
    }

    private static SiftMatch match(byte[] first, byte[] second) {
        return SiftMatch.of(first, second, DescriptorKernel.scalar()).orElseThrow();
    }

    @Test
    void aMatchMustBeNearerThanSevenTenthsOfTheRunnerUp() {
        assertThat(match(flat(100), flat(169, 0)).distance()).isCloseTo(69 / 255.0, within(1e-6));
        assertThat(match(flat(100), flat(171, 0))).isEqualTo(new SiftMatch(0, 1));
    }

    @Test
    void theOrderOfTheSetsDoesNotMatter() {
        assertThat(match(flat(10, 200), flat(12, 90, 255))).isEqualTo(match(flat(12, 90, 255), flat(10, 200)));
    }

    @Test
    void tooFewDescriptorsSayNothing() {
        assertThat(SiftMatch.of(flat(), flat(1, 2), DescriptorKernel.scalar())).isEmpty();
        assertThat(SiftMatch.of(flat(1), flat(1), DescriptorKernel.scalar())).isEmpty();
    }

    @Test
    void bothKernelsGiveExactlyTheSameDistances() {
        assumeTrue(DescriptorKernel.vector().isPresent(), "Java was started without jdk.incubator.vector");
        byte[] noise = new byte[128 * 7];
        new Random(1).nextBytes(noise);
        for (byte[] other : new byte[][] {noise, flat(0, 255, 128)}) {
            assertThat(DescriptorKernel.vector().orElseThrow().squaredDistances(flat(255, 0), other))
                    .isEqualTo(DescriptorKernel.scalar().squaredDistances(flat(255, 0), other));
        }
    }
}
