package org.grouptrack.linker.appearance;

import java.util.List;
import java.util.OptionalDouble;
import org.grouptrack.core.assignment.Hungarian;

/**
 * Compares two groups by pairing their members' re-identification embeddings one to one, so that the order of members
 * does not matter and one look-alike cannot stand for a whole group. It costs O(n m d + n^2 m) for n and m members.
 */
public final class EmbeddingMatch {
    private EmbeddingMatch() {}

    /**
     * The mean cosine distance, from 0 to 2, under the best pairing. Members left over in the larger group cost nothing,
     * as size is a cue of its own. Absent when no two embeddings have the same length, as with different embedders.
     */
    public static OptionalDouble distance(List<float[]> first, List<float[]> second) {
        // Shifted so that every comparable pair has a positive gain and the pairing is complete.
        double shift = 3;
        double[][] gain = new double[first.size()][second.size()];
        for (int i = 0; i < first.size(); i++) {
            for (int j = 0; j < second.size(); j++) {
                gain[i][j] = shift - between(first.get(i), second.get(j)).orElse(shift);
            }
        }
        int[] partner = Hungarian.maximise(gain);
        double sum = 0;
        int pairs = 0;
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] != Hungarian.UNMATCHED) {
                sum += shift - gain[i][partner[i]];
                pairs++;
            }
        }
        return pairs == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / pairs);
    }

    private static OptionalDouble between(float[] first, float[] second) {
        if (first.length != second.length) {
            return OptionalDouble.empty();
        }
        double product = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        for (int i = 0; i < first.length; i++) {
            product += (double) first[i] * second[i];
            firstSquares += (double) first[i] * first[i];
            secondSquares += (double) second[i] * second[i];
        }
        double lengths = Math.sqrt(firstSquares * secondSquares);
        return lengths > 0 ? OptionalDouble.of(Math.max(0, 1 - product / lengths)) : OptionalDouble.empty();
    }
}
