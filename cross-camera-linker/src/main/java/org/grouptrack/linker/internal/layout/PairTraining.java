package org.grouptrack.linker.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.core.learning.StructuralSvm;
import org.grouptrack.linker.internal.replay.MatchingExample;
import org.grouptrack.linker.training.Link;
import org.grouptrack.linker.training.TrainingOptions;

/**
 * Fits one camera pair's weights to its latest confident entries, with the structural SVM. They are trained on the older
 * two thirds, without embeddings, so that those teach the other cues. They are kept only if, on the newest third, they
 * make clearly fewer mistakes than the model's without embeddings, and no more with them.
 */
final class PairTraining {
    /** What one wrong link costs: what it costs a pair's block in training on labels. */
    private static final double COST =
            TrainingOptions.seeded(0).cost() * MatchingExample.PAIR_SCALE * MatchingExample.PAIR_SCALE;

    private static final int LEAST_MISTAKES_SAVED = 2;

    private final double[] start;
    private final int embeddingCue;

    /**
     * One entry.
     *
     * @param exits the features of the exits that it could have followed
     * @param linked whether it followed the first; otherwise it followed none
     */
    record Example(List<float[]> exits, boolean linked) {}

    /** @param start the model's weights for the pair: alpha and beta for each cue */
    PairTraining(double[] start, int embeddingCue) {
        this.start = start;
        this.embeddingCue = embeddingCue;
    }

    /** What to add to the model's weights; empty when they are as good. */
    double[] train(List<Example> examples) {
        int split = 2 * examples.size() / 3;
        List<Example> unseen = examples.subList(split, examples.size());
        int before = mistakes(unseen, start, false);
        if (before < LEAST_MISTAKES_SAVED) {
            return new double[0];
        }
        double[] trained = StructuralSvm.withCost(COST * split)
                .trainFrom(
                        examples.subList(0, split).stream().map(this::matching).toList(), start.clone())
                .weights();
        boolean better = mistakes(unseen, trained, false) <= before - LEAST_MISTAKES_SAVED
                && mistakes(unseen, trained, true) <= mistakes(unseen, start, true);
        double[] added = new double[better ? start.length : 0];
        Arrays.setAll(added, i -> trained[i] - start[i]);
        return added;
    }

    private MatchingExample matching(Example example) {
        int entry = example.exits().size();
        return new MatchingExample(IntStream.range(0, entry)
                .mapToObj(exit -> new MatchingExample.Choice(
                        new Link(exit, entry),
                        example.linked() && exit == 0,
                        featuresOf(example.exits().get(exit), false),
                        0,
                        1,
                        MatchingExample.NO_BLOCK))
                .toList());
    }

    /** One for each wrong link, and one for each missing link. */
    private int mistakes(List<Example> examples, double[] weights, boolean withEmbeddings) {
        int mistakes = 0;
        for (Example example : examples) {
            int chosen = -1;
            double best = 0;
            for (int exit = 0; exit < example.exits().size(); exit++) {
                double[] features = featuresOf(example.exits().get(exit), withEmbeddings);
                double score = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * features[i])
                        .sum();
                chosen = score > best ? exit : chosen;
                best = Math.max(best, score);
            }
            int right = example.linked() ? 0 : -1;
            mistakes += chosen == right ? 0 : (chosen >= 0 ? 1 : 0) + (right >= 0 ? 1 : 0);
        }
        return mistakes;
    }

    private double[] featuresOf(float[] stored, boolean withEmbeddings) {
        double[] features = new double[start.length];
        Arrays.setAll(features, i -> i < stored.length && (withEmbeddings || i / 2 != embeddingCue) ? stored[i] : 0);
        return features;
    }
}
