package org.grouptrack.linker.model;

import java.util.List;
import java.util.Map;

/**
 * One level's weights. A pair of cameras scores with the sum of a shared block and, if it has one, its own.
 *
 * @param shared a block for each {@link Situation}, by its key
 * @param pairs what training added for particular cameras
 */
public record Weights(Map<String, Map<String, AlphaBeta>> shared, List<PairBlock> pairs) {
    /** No weights at all: every score is zero. */
    public static final Weights NONE = new Weights(Map.of(), List.of());

    /** A cue with the distance d adds alpha (1 - d) + beta d to a score (Solera et al. 2017, equation 3). */
    public record AlphaBeta(double alpha, double beta) {
        public AlphaBeta {
            if (!Double.isFinite(alpha) || !Double.isFinite(beta)) {
                throw new IllegalArgumentException("the weights " + alpha + " and " + beta + " must be finite");
            }
        }
    }

    /** The block of two cameras, in either direction; they may be the same camera. */
    public record PairBlock(String first, String second, Map<String, AlphaBeta> cues) {
        public PairBlock {
            cues = Map.copyOf(cues);
        }
    }

    public Weights {
        shared = Map.copyOf(shared);
        pairs = List.copyOf(pairs);
    }
}
