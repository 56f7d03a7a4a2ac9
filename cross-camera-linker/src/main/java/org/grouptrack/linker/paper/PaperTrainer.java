package org.grouptrack.linker.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.learning.ClusteringExample;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.core.learning.Training;
import org.grouptrack.linker.model.Weights.AlphaBeta;
import org.grouptrack.linker.model.Weights.PairBlock;

/**
 * Learns the paper's weights with a structural SVM: one example per tracking window, the Hamming loss, C = 10^4 and
 * one block of weights per camera pair (Solera et al. 2017, section V). As in the authors' release, the loss is divided
 * by the number of pairs. Memory is the square of the observations in a window, times the windows.
 */
public final class PaperTrainer {
    private static final double COST = 1e4;

    /** The paper does not say how its examples are spaced. At the linking stride, five minutes would give only four. */
    private static final double STRIDE_SECONDS = 10;

    /** Longer footage is sampled evenly, to bound memory. */
    private static final int MOST_WINDOWS = 30;

    /** A model, and how its training went. */
    public record Result(PaperModel model, Training training) {}

    private PaperTrainer() {}

    /** Trains on the observations whose id has a true identity; the seed decides the order of the examples. */
    public static Result train(
            List<Observation> observations, Map<String, String> truth, GroundMode ground, long seed) {
        List<Observation> sorted = Window.sorted(observations.stream()
                .filter(observation -> truth.containsKey(observation.id()))
                .toList());
        PaperCues cues = new PaperCues(ground);
        Map<CameraPair, Integer> offsets = new LinkedHashMap<>();
        List<ClusteringExample> examples = new ArrayList<>();
        List<Window> windows = Window.over(sorted, STRIDE_SECONDS);
        int count = Math.min(MOST_WINDOWS, windows.size());
        for (int i = 0; i < count; i++) {
            Window window = windows.get(i * windows.size() / count);
            List<Observation> nodes = sorted.subList(window.first(), window.end());
            ClusteringExample.Builder example = ClusteringExample.builder(Partition.ofKeys(
                            nodes.stream().map(node -> truth.get(node.id())).toList()))
                    .solver(PaperLinker.SOLVER);
            double pairs = nodes.size() * (nodes.size() - 1.0) / 2;
            for (int b = 1; b < nodes.size(); b++) {
                for (int a = 0; a < b; a++) {
                    int offset = offsets.computeIfAbsent(
                            CameraPair.of(nodes.get(a).camera(), nodes.get(b).camera()),
                            pair -> offsets.size() * PaperCues.LENGTH);
                    example.edge(
                            a, b, SparseVector.block(offset, cues.features(nodes.get(a), nodes.get(b))), 1 / pairs);
                }
            }
            examples.add(example.build());
        }
        Training training = AveragedFrankWolfe.train(examples, offsets.size() * PaperCues.LENGTH, COST, seed);
        List<PairBlock> blocks = new ArrayList<>();
        offsets.forEach((pair, offset) ->
                blocks.add(new PairBlock(pair.first(), pair.second(), block(training.weights(), offset))));
        return new Result(new PaperModel(blocks, Map.of()), training);
    }

    private static Map<String, AlphaBeta> block(double[] weights, int offset) {
        Map<String, AlphaBeta> block = new HashMap<>();
        for (int cue = 0; cue < PaperCues.NAMES.size(); cue++) {
            block.put(
                    PaperCues.NAMES.get(cue), new AlphaBeta(weights[offset + 2 * cue], weights[offset + 2 * cue + 1]));
        }
        return block;
    }
}
