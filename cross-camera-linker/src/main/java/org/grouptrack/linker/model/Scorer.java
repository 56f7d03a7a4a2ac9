package org.grouptrack.linker.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.internal.strangers.Contrast;

/**
 * Scores pairs of stays at one level: the sum over the cues that are present of alpha (1 - d) + beta d, with the
 * weights of the pair's cameras (Solera et al. 2017, equations 3 and 4). Above zero speaks for a link. Unlike the
 * paper's, a camera pair's weights are added to a shared block, so a pair that training never saw still scores.
 */
public final class Scorer {
    private final Cue[] cues;
    private final GroundMode ground;
    private final double[][] shared = new double[Situation.values().length][];
    private final Map<String, Map<String, double[]>> pairs = new HashMap<>();

    public Scorer(Level level, LinkerModel model, GroundMode ground) {
        this.cues = Cues.of(level, model, ground).stream()
                .filter(cue -> !cue.knowsNothing())
                .toArray(Cue[]::new);
        this.ground = ground;
        Weights weights = model.weights(level);
        for (Situation situation : Situation.values()) {
            shared[situation.ordinal()] =
                    plus(new double[2 * cues.length], weights.shared().getOrDefault(situation.key(), Map.of()));
        }
        for (Weights.PairBlock pair : weights.pairs()) {
            double[] sum = plus(weightsOf(pair.first(), pair.second()), pair.cues());
            pairs.computeIfAbsent(pair.first(), camera -> new HashMap<>()).put(pair.second(), sum);
            pairs.computeIfAbsent(pair.second(), camera -> new HashMap<>()).put(pair.first(), sum);
        }
    }

    public double score(Stay earlier, Stay later) {
        return score(earlier, later, Contrast.PLAIN);
    }

    /** The score, with descriptors judged against those of strangers in the two cameras. */
    public double score(Stay earlier, Stay later, Contrast contrast) {
        double[] weights = weightsOf(earlier.camera(), later.camera());
        double score = 0;
        for (int cue = 0; cue < cues.length; cue++) {
            double share = share(cue, weights, earlier, later, contrast);
            score += Double.isNaN(share) ? 0 : share;
        }
        return score;
    }

    /** The score, cue by cue. */
    public List<Handover.Share> shares(Stay earlier, Stay later) {
        return shares(earlier, later, Contrast.PLAIN);
    }

    /** The same, with descriptors judged against those of strangers in the two cameras. */
    public List<Handover.Share> shares(Stay earlier, Stay later, Contrast contrast) {
        double[] weights = weightsOf(earlier.camera(), later.camera());
        List<Handover.Share> shares = new ArrayList<>();
        for (int cue = 0; cue < cues.length; cue++) {
            double share = share(cue, weights, earlier, later, contrast);
            if (!Double.isNaN(share)) {
                shares.add(new Handover.Share(cues[cue].name(), share));
            }
        }
        return shares;
    }

    private double share(int cue, double[] weights, Stay earlier, Stay later, Contrast contrast) {
        double alpha = weights[2 * cue];
        double beta = weights[2 * cue + 1];
        return alpha == 0 && beta == 0
                ? Cue.ABSENT
                : contrast.trust(cues[cue]) * (alpha + (beta - alpha) * contrast.distance(cues[cue], earlier, later));
    }

    private double[] weightsOf(String first, String second) {
        Map<String, double[]> partners = pairs.get(first);
        double[] own = partners == null ? null : partners.get(second);
        return own != null ? own : shared[Situation.of(first, second, ground).ordinal()];
    }

    private double[] plus(double[] weights, Map<String, Weights.AlphaBeta> block) {
        double[] sum = weights.clone();
        for (int cue = 0; cue < cues.length; cue++) {
            Weights.AlphaBeta added = block.get(cues[cue].name());
            if (added != null) {
                sum[2 * cue] += added.alpha();
                sum[2 * cue + 1] += added.beta();
            }
        }
        return sum;
    }
}
