package org.grouptrack.linker.internal.replay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.core.learning.StructuredExample;
import org.grouptrack.linker.training.Link;

/**
 * Some entries, the exits that they could continue, and the right links among them. The loss is Hamming's: one for
 * each wrong link and one for each missing link. Clusters of one exit and one entry make the loss-augmented problem an
 * assignment, so the oracle is exact and the duality gap is a true bound.
 */
public final class MatchingExample implements StructuredExample {
    /** A pair's block sees the features at this scale, so it costs more to move than the shared one. */
    public static final double PAIR_SCALE = 0.5;

    /** The offset of a block that does not exist. */
    public static final int NO_BLOCK = -1;

    /** One candidate link, with [1 - d, d] for each cue that is present and zeros for the others. */
    public record Choice(
            Link link, boolean right, double[] features, int sharedOffset, double sharedScale, int pairOffset) {
        double score(double[] weights) {
            double score = 0;
            for (int i = 0; i < features.length; i++) {
                double pair = pairOffset == NO_BLOCK ? 0 : PAIR_SCALE * weights[pairOffset + i];
                score += features[i] * (sharedScale * weights[sharedOffset + i] + pair);
            }
            return score;
        }

        SparseVector encoded(double sign) {
            SparseVector shared = SparseVector.block(sharedOffset, scaled(sign * sharedScale));
            return pairOffset == NO_BLOCK
                    ? shared
                    : shared.plus(SparseVector.block(pairOffset, scaled(sign * PAIR_SCALE)));
        }

        private double[] scaled(double factor) {
            double[] scaled = new double[features.length];
            Arrays.setAll(scaled, i -> factor * features[i]);
            return scaled;
        }
    }

    private final List<Choice> choices;

    public MatchingExample(List<Choice> choices) {
        this.choices = choices;
    }

    @Override
    public Rival strongestRival(double[] weights) {
        double[] gains = new double[choices.size()];
        Map<Integer, Integer> rows = new HashMap<>();
        Map<Integer, Integer> columns = new HashMap<>();
        for (int i = 0; i < gains.length; i++) {
            Choice choice = choices.get(i);
            gains[i] = choice.score(weights) + (choice.right() ? -1 : 1);
            if (gains[i] > 0) {
                rows.putIfAbsent(choice.link().later(), rows.size());
                columns.putIfAbsent(choice.link().earlier(), columns.size());
            }
        }
        double[][] table = new double[rows.size()][columns.size()];
        int[] row = new int[gains.length];
        int[] column = new int[gains.length];
        for (int i = 0; i < gains.length; i++) {
            if (gains[i] > 0) {
                row[i] = Objects.requireNonNull(rows.get(choices.get(i).link().later()));
                column[i] =
                        Objects.requireNonNull(columns.get(choices.get(i).link().earlier()));
                table[row[i]][column[i]] = gains[i];
            }
        }
        int[] partner = Hungarian.maximise(table);
        SparseVector gap = SparseVector.ZERO;
        int loss = 0;
        for (int i = 0; i < gains.length; i++) {
            boolean chosen = gains[i] > 0 && partner[row[i]] == column[i];
            if (chosen != choices.get(i).right()) {
                gap = gap.plus(choices.get(i).encoded(chosen ? -1 : 1));
                loss++;
            }
        }
        return new Rival(gap, loss);
    }
}
