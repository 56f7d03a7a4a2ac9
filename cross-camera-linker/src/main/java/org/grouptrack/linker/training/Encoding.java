package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.linker.internal.replay.MatchingExample;
import org.grouptrack.linker.model.Situation;
import org.grouptrack.linker.model.Weights;

/**
 * The orthogonal encoding (Solera et al. 2017, equation 4), with a shared block. The weight vector holds one block of
 * [alpha, beta] for each situation and one for each camera pair; an edge's features go into one block of each kind.
 */
final class Encoding {
    /**
     * The scale of the shared block for links within a camera, when each camera has its own. Such links are about a
     * place, a bench or a pillar, so what one camera teaches should mostly stay with it.
     */
    private static final double WITHIN_SCALE = 0.15;

    private static final double PRINTED_PRECISION = 1e4;

    private final List<String> cues;
    private final boolean placesMatter;
    private final Map<List<String>, Integer> pairOffsets = new LinkedHashMap<>();

    Encoding(List<String> cues, boolean placesMatter) {
        this.cues = cues;
        this.placesMatter = placesMatter;
    }

    double sharedScale(Situation situation) {
        return placesMatter && situation == Situation.WITHIN ? WITHIN_SCALE : 1;
    }

    int sharedOffset(Situation situation) {
        return situation.ordinal() * width();
    }

    /** The offset of two cameras' block, which is made when first asked for. */
    int pairOffset(String one, String other) {
        return pairOffsets.computeIfAbsent(
                one.compareTo(other) <= 0 ? List.of(one, other) : List.of(other, one), unseen -> dimension());
    }

    int dimension() {
        return (Situation.values().length + pairOffsets.size()) * width();
    }

    /** Weights as a vector. Call it last: it fixes the dimension. */
    double[] encode(Weights weights) {
        weights.pairs().forEach(pair -> pairOffset(pair.first(), pair.second()));
        double[] vector = new double[dimension()];
        for (Situation situation : Situation.values()) {
            put(
                    weights.shared().getOrDefault(situation.key(), Map.of()),
                    vector,
                    sharedOffset(situation),
                    sharedScale(situation));
        }
        weights.pairs()
                .forEach(pair ->
                        put(pair.cues(), vector, pairOffset(pair.first(), pair.second()), MatchingExample.PAIR_SCALE));
        return vector;
    }

    /** A vector as weights, rounded to be readable and without those that are zero. */
    Weights decode(double[] vector) {
        Map<String, Map<String, Weights.AlphaBeta>> shared = new TreeMap<>();
        for (Situation situation : Situation.values()) {
            shared.put(situation.key(), block(vector, sharedOffset(situation), sharedScale(situation)));
        }
        List<Weights.PairBlock> pairs = new ArrayList<>();
        pairOffsets.forEach((cameras, offset) -> pairs.add(new Weights.PairBlock(
                cameras.get(0), cameras.get(1), block(vector, offset, MatchingExample.PAIR_SCALE))));
        pairs.removeIf(pair -> pair.cues().isEmpty());
        pairs.sort(Comparator.comparing(Weights.PairBlock::first).thenComparing(Weights.PairBlock::second));
        return new Weights(shared, pairs);
    }

    private int width() {
        return 2 * cues.size();
    }

    private void put(Map<String, Weights.AlphaBeta> block, double[] vector, int offset, double scale) {
        for (int cue = 0; cue < cues.size(); cue++) {
            Weights.AlphaBeta weights = block.get(cues.get(cue));
            if (weights != null) {
                vector[offset + 2 * cue] += weights.alpha() / scale;
                vector[offset + 2 * cue + 1] += weights.beta() / scale;
            }
        }
    }

    private Map<String, Weights.AlphaBeta> block(double[] vector, int offset, double scale) {
        Map<String, Weights.AlphaBeta> block = new TreeMap<>();
        for (int cue = 0; cue < cues.size(); cue++) {
            double alpha = Math.round(scale * vector[offset + 2 * cue] * PRINTED_PRECISION) / PRINTED_PRECISION;
            double beta = Math.round(scale * vector[offset + 2 * cue + 1] * PRINTED_PRECISION) / PRINTED_PRECISION;
            if (alpha != 0 || beta != 0) {
                block.put(cues.get(cue), new Weights.AlphaBeta(alpha, beta));
            }
        }
        return block;
    }
}
