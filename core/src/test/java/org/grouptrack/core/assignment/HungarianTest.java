package org.grouptrack.core.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HungarianTest {
    @Test
    void leavesARowUnmatchedRatherThanTakeALoss() {
        assertThat(Hungarian.maximise(new double[][] {{5, -1}, {4, Double.NaN}}))
                .containsExactly(0, Hungarian.UNMATCHED);
    }

    @Property(tries = 200, seed = "1")
    void reachesTheGainOfExhaustiveSearch(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] gain = new double[random.nextInt(6)][random.nextInt(6)];
        for (double[] row : gain) {
            Arrays.setAll(row, j -> random.nextInt(12) - 3);
        }
        int[] match = Hungarian.maximise(gain);
        double total = 0;
        for (int i = 0; i < match.length; i++) {
            total += match[i] < 0 ? 0 : gain[i][match[i]];
        }
        assertThat(Arrays.stream(match).filter(j -> j >= 0).toArray()).doesNotHaveDuplicates();
        assertThat(total).isEqualTo(best(gain, 0, 0));
    }

    private static double best(double[][] gain, int row, int used) {
        if (row == gain.length) {
            return 0;
        }
        double best = best(gain, row + 1, used);
        for (int j = 0; j < gain[row].length; j++) {
            if ((used & 1 << j) == 0) {
                best = Math.max(best, gain[row][j] + best(gain, row + 1, used | 1 << j));
            }
        }
        return best;
    }
}
