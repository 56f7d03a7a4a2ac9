package org.grouptrack.agent.appearance;

import java.awt.Color;
import org.grouptrack.core.domain.Appearance;

/**
 * The linker's colour cue (Solera et al., 2017, VI-A): 16 hue, 4 saturation and 4 value bins, side by side, summing to 1.
 * Departure: a pixel is shared between its two nearest bins, so a small colour shift between cameras changes little.
 */
final class HsvHistogram {
    private static final int HUES = 16;
    private static final int LEVELS = 4;

    private HsvHistogram() {}

    /** The histogram; empty when no sample is in the picture. */
    static float[] of(BodySamples body) {
        float[] bins = new float[Appearance.HSV_BINS];
        float[] hsv = new float[3];
        float total = 0;
        for (int i = 0; i < BodySamples.COUNT; i++) {
            float weight = body.weights[i];
            if (weight > 0) {
                Color.RGBtoHSB(body.value(i, 0), body.value(i, 1), body.value(i, 2), hsv);
                float hue = hsv[0] * HUES + HUES - 0.5f;
                float upper = hue - (int) hue;
                bins[(int) hue % HUES] += weight * (1 - upper);
                bins[((int) hue + 1) % HUES] += weight * upper;
                addLevel(bins, HUES, hsv[1], weight);
                addLevel(bins, HUES + LEVELS, hsv[2], weight);
                total += 3 * weight;
            }
        }
        for (int i = 0; i < bins.length; i++) {
            bins[i] /= total;
        }
        return total > 0 ? bins : Appearance.NONE.hsv();
    }

    private static void addLevel(float[] bins, int first, float level, float weight) {
        float position = Math.max(0, Math.min(LEVELS - 1, level * LEVELS - 0.5f));
        int lower = Math.min(LEVELS - 2, (int) position);
        bins[first + lower] += weight * (lower + 1 - position);
        bins[first + lower + 1] += weight * (position - lower);
    }
}
