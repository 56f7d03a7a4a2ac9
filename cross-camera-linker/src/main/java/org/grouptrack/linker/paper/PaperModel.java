package org.grouptrack.linker.paper;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.model.ModelFormat;
import org.grouptrack.linker.model.Weights.AlphaBeta;
import org.grouptrack.linker.model.Weights.PairBlock;

/**
 * The weights of the paper's method, as stored in {@code linker-paper.json}.
 *
 * @param pairs one block for each pair of cameras seen in training
 * @param otherPairs the block for every other pair; training leaves it empty, so such cameras are never linked directly
 */
public record PaperModel(List<PairBlock> pairs, Map<String, AlphaBeta> otherPairs) {
    public static final ModelFormat<PaperModel> FORMAT = new ModelFormat<>("linker-paper", 1, PaperModel.class);

    /**
     * The paper's baseline, with weights set by hand to put appearance first. The paper does not print them. These
     * accept histograms that share four fifths of their mass, and motion that is less than half wrong.
     */
    public static final PaperModel UNLEARNED = new PaperModel(
            List.of(),
            Map.of(
                    "hsv", new AlphaBeta(2, -8),
                    "sift", new AlphaBeta(1, -1),
                    "position", new AlphaBeta(1, -1),
                    "time", new AlphaBeta(1, -1)));

    public PaperModel {
        pairs = List.copyOf(pairs);
        otherPairs = Map.copyOf(otherPairs);
    }
}
