package org.grouptrack.linker.internal.strangers;

import java.util.List;
import org.grouptrack.linker.appearance.BrightnessCue;
import org.grouptrack.linker.appearance.EmbeddingCue;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.HsvCue;
import org.grouptrack.linker.cue.Stay;

/**
 * How two stays' descriptors stand out against strangers' in their cameras. It brings the distances of the appearance
 * cues to the scale that their weights were learned at, and weakens the cues that cannot tell people apart there.
 *
 * @param colourTrust from 0 to 1, what the colour cues' shares are multiplied by: near 0 between grey and colour
 * @param colourScale what brings strangers' colours to their usual distance
 * @param transferScale the same for histograms that have been carried into the other camera's light
 * @param embeddingTrust as {@code colourTrust}
 * @param deviations by how many standard deviations the embeddings are more alike than strangers'; NaN to take the
 *     stays' embeddings as they are
 */
public record Contrast(
        double colourTrust, double colourScale, double transferScale, double embeddingTrust, double deviations) {
    /** Takes descriptors as they are. */
    public static final Contrast PLAIN = new Contrast(1, 1, 1, 1, Double.NaN);

    /** The variance of people's root histograms in one colour camera, which holds until a camera shows its own. */
    private static final double USUAL_VARIANCE = 0.06;

    private static final double USUAL_WEIGHT = 3;

    /** Colours are fully trusted while this share of strangers' distance can depend on who they are. */
    private static final double TRUSTED_SHARE = 0.5;

    /** The distance of strangers' embeddings on the scale of {@link EmbeddingCue}, and its standard deviation. */
    private static final double STRANGERS_DISTANCE = 0.75;

    private static final double STRANGERS_DEVIATION = 0.1;

    private static final Cue HSV = new HsvCue();

    /**
     * From the root histograms that two cameras have seen. With m the distance between their means, and v and w their
     * variances, strangers are at a squared distance of m^2 + v + w, of which only 2 sqrt(v w) can depend on who they are.
     */
    static Contrast ofColours(Moments first, Moments second) {
        if (first.count() == 0 || second.count() == 0) {
            return PLAIN;
        }
        double v = first.varianceTowards(USUAL_VARIANCE, USUAL_WEIGHT);
        double w = second.varianceTowards(USUAL_VARIANCE, USUAL_WEIGHT);
        // The means of few people differ by chance, which is no difference between the cameras.
        double cast = -v / first.count() - w / second.count();
        for (int bin = 0; bin < first.mean().length; bin++) {
            double apart = first.mean()[bin] - second.mean()[bin];
            cast += apart * apart;
        }
        double strangers = Math.max(0, cast) + v + w;
        return new Contrast(
                Math.min(1, 2 * Math.sqrt(v * w) / strangers / TRUSTED_SHARE),
                Math.sqrt(2 * USUAL_VARIANCE / strangers),
                Math.sqrt(2 * USUAL_VARIANCE / (v + w)),
                1,
                Double.NaN);
    }

    Contrast withEmbeddings(double trust, double standardDeviations) {
        return new Contrast(colourTrust, colourScale, transferScale, trust, standardDeviations);
    }

    /** A cue's distance, as it would be in the cameras that the weights were learned on. */
    public double distance(Cue cue, Stay earlier, Stay later) {
        if (cue instanceof EmbeddingCue && !Double.isNaN(deviations)) {
            return Math.max(0, Math.min(1, STRANGERS_DISTANCE - STRANGERS_DEVIATION * deviations));
        }
        double factor = cue instanceof HsvCue ? colourScale : cue instanceof BrightnessCue ? transferScale : 1;
        double distance = cue.distance(earlier, later);
        return factor == 1 ? distance : Math.min(1, factor * distance);
    }

    /** For each cue, what its alpha and its beta are multiplied by: [1 - d, d] times the trust, or zeros without it. */
    public double[] features(List<Cue> cues, Stay earlier, Stay later) {
        double[] features = new double[2 * cues.size()];
        for (int cue = 0; cue < cues.size(); cue++) {
            double distance = distance(cues.get(cue), earlier, later);
            if (!Double.isNaN(distance)) {
                features[2 * cue] = trust(cues.get(cue)) * (1 - distance);
                features[2 * cue + 1] = trust(cues.get(cue)) * distance;
            }
        }
        return features;
    }

    /** What a cue's share is multiplied by. */
    public double trust(Cue cue) {
        return cue instanceof HsvCue || cue instanceof BrightnessCue
                ? colourTrust
                : cue instanceof EmbeddingCue ? embeddingTrust : 1;
    }

    /** From 1 for equal colours, through 0 for those of usual strangers or for none, to -1. */
    public double colourLikeness(Stay first, Stay second) {
        double distance = distance(HSV, first, second);
        return Double.isNaN(distance) ? 0 : colourTrust * (1 - 2 * distance);
    }
}
