package org.grouptrack.evaluation.simulation;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.evaluation.simulation.Look.Colour;

/**
 * How one camera renders a look. Hue, saturation and brightness shift by camera, some background leaks into every
 * histogram, and there is noise both per stay (pose, light) and per window.
 */
final class Optics {
    private static final int HUES = 16;
    private static final int LEVELS = 4;
    private static final double BACKGROUND_SHARE = 0.35;

    private final Set<Descriptor> descriptors;
    private final double hueShift;
    private final double saturationGain;
    private final double gamma;
    private final Colour background;
    private final double[] embeddingBias = new double[Look.EMBEDDING_LENGTH];

    Optics(Set<Descriptor> descriptors, SplittableRandom random) {
        this.descriptors = descriptors;
        hueShift = 0.02 * random.nextGaussian();
        saturationGain = Math.exp(0.22 * random.nextGaussian());
        gamma = Math.exp(0.25 * random.nextGaussian());
        background = new Colour(random.nextDouble(0.5, 0.7), random.nextDouble(0.1, 0.3), random.nextDouble(0.3, 0.6));
        for (int i = 0; i < embeddingBias.length; i++) {
            // The mean is common to all cameras: real embeddings of strangers are far from orthogonal.
            embeddingBias[i] = 1.65 + 0.35 * random.nextGaussian();
        }
    }

    /** The mean appearance of a person during one stay in this view. */
    Appearance ofStay(Look look, SplittableRandom random) {
        float[] hsv = new float[descriptors.contains(Descriptor.HSV) ? Appearance.HSV_BINS : 0];
        if (hsv.length > 0) {
            double topShare = (1 - BACKGROUND_SHARE) * random.nextDouble(0.4, 0.65);
            double light = Math.exp(0.12 * random.nextGaussian());
            paint(hsv, look.top(), topShare, light, 1);
            paint(hsv, look.bottom(), 1 - BACKGROUND_SHARE - topShare, light, 1);
            paint(hsv, background, BACKGROUND_SHARE, light, 2);
            hsv = disturbed(hsv, 0.3, random);
        }
        if (!descriptors.contains(Descriptor.EMBEDDING)) {
            return Appearance.ofHsv(hsv);
        }
        double[] own = look.embedding();
        float[] embedding = new float[own.length];
        for (int i = 0; i < own.length; i++) {
            embedding[i] = (float) (own[i] + embeddingBias[i] + 0.9 * random.nextGaussian());
        }
        return new Appearance(hsv, Appearance.NONE.sift(), List.of(embedding));
    }

    /** The appearance in one window of a stay. */
    Appearance ofWindow(Look look, Appearance stay, SplittableRandom random) {
        if (descriptors.isEmpty()) {
            return Appearance.NONE;
        }
        return new Appearance(
                disturbed(stay.hsv(), 0.35, random),
                descriptors.contains(Descriptor.SIFT) ? keyPoints(look, random) : stay.sift(),
                stay.embeddings().stream().map(mean -> unitNear(mean, random)).toList());
    }

    private void paint(float[] hsv, Colour colour, double share, double light, double blur) {
        // The hue of a pale or dark colour is unsteady.
        double hueSpread = blur * (0.035 + 0.06 * (1 - colour.saturation()));
        spread(hsv, 0, HUES, colour.hue() + hueShift, hueSpread, share);
        spread(hsv, HUES, LEVELS, Math.min(1, colour.saturation() * saturationGain), 0.13 * blur, share);
        spread(hsv, HUES + LEVELS, LEVELS, Math.pow(colour.value(), gamma * light), 0.14 * blur, share);
    }

    /** Adds a heavy-tailed bump to one channel; the hue channel, which comes first, is a circle. */
    private static void spread(float[] hsv, int first, int bins, double centre, double width, double share) {
        double[] bump = new double[bins];
        double total = 0;
        for (int bin = 0; bin < bins; bin++) {
            double away = (bin + 0.5) / bins - centre;
            double z = (first == 0 ? away - Math.rint(away) : away) / width;
            double root = 1 / (1 + z * z / 4);
            bump[bin] = root * root * root;
            total += bump[bin];
        }
        for (int bin = 0; bin < bins; bin++) {
            hsv[first + bin] += (float) (share * bump[bin] / total);
        }
    }

    /** Scales each bin at random, then gives each channel a third of the mass. */
    private static float[] disturbed(float[] hsv, double noise, SplittableRandom random) {
        float[] result = new float[hsv.length];
        for (int first = 0; first < hsv.length; first += first == 0 ? HUES : LEVELS) {
            int end = first + (first == 0 ? HUES : LEVELS);
            float total = 0;
            for (int bin = first; bin < end; bin++) {
                result[bin] = (float) (hsv[bin] * (1 + noise * random.nextDouble(-1.7, 1.7)));
                total += result[bin];
            }
            for (int bin = first; bin < end; bin++) {
                result[bin] /= 3 * total;
            }
        }
        return result;
    }

    private static float[] unitNear(float[] mean, SplittableRandom random) {
        float[] vector = new float[mean.length];
        double squares = 0;
        for (int i = 0; i < mean.length; i++) {
            vector[i] = (float) (mean[i] + 0.7 * random.nextGaussian());
            squares += vector[i] * vector[i];
        }
        float length = (float) Math.sqrt(squares);
        for (int i = 0; i < mean.length; i++) {
            vector[i] /= length;
        }
        return vector;
    }

    /** Each of the person's key points is found now and then; otherwise clutter takes its place. */
    private static byte[] keyPoints(Look look, SplittableRandom random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int point = 0; point < Look.KEY_POINTS; point++) {
            SplittableRandom pattern =
                    new SplittableRandom(random.nextDouble() < 0.3 ? look.keyPoint(point) : random.nextLong());
            double noise = random.nextDouble(8, 36);
            for (int i = 0; i < Appearance.SIFT_LENGTH; i++) {
                bytes.write((int)
                        Math.max(0, Math.min(255, 30 * pattern.nextExponential() + noise * random.nextGaussian())));
            }
        }
        return bytes.toByteArray();
    }
}
