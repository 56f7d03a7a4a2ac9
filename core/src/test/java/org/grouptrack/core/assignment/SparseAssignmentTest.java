package org.grouptrack.core.assignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparseAssignmentTest {
    @Test
    void givesUpTheBestPairForTwoThatGainMore() {
        SparseAssignment assignment = new SparseAssignment(3, 2);
        assignment.offer(0, 0, 5);
        assignment.offer(0, 1, 3);
        assignment.offer(1, 0, 3);
        assignment.offer(2, 1, -1);
        assertThat(assignment.maximise()).containsExactly(1, 0, Hungarian.UNMATCHED);
    }

    @Property(tries = 500, seed = "3")
    void reachesTheGainOfTheDenseMethod(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] gain = new double[1 + random.nextInt(25)][1 + random.nextInt(25)];
        SparseAssignment assignment = new SparseAssignment(gain.length, gain[0].length);
        for (int row = 0; row < gain.length; row++) {
            for (int column = 0; column < gain[row].length; column++) {
                gain[row][column] = random.nextInt(4) == 0 ? random.nextInt(20) - 3 : 0;
                assignment.offer(row, column, gain[row][column]);
            }
        }
        int[] match = assignment.maximise();
        assertThat(Arrays.stream(match).filter(column -> column >= 0).boxed().toList())
                .doesNotHaveDuplicates();
        assertThat(total(gain, match)).isEqualTo(total(gain, Hungarian.maximise(gain)));
    }

    private static double total(double[][] gain, int[] match) {
        return IntStream.range(0, match.length)
                .filter(row -> match[row] >= 0)
                .mapToDouble(row -> gain[row][match[row]])
                .sum();
    }
}
