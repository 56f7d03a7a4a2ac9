package org.grouptrack.agent.models.internal;

import org.grouptrack.core.site.ModelOptions.Normalisation;

/** A normalisation as tables: which colour each plane of a model's input takes, and the value of each 8-bit level. */
public final class InputLevels {
    private static final float[] IMAGENET_MEANS = {0.485f, 0.456f, 0.406f};
    private static final float[] IMAGENET_DEVIATIONS = {0.229f, 0.224f, 0.225f};

    private final boolean isBgr;
    private final float[][] values = new float[3][256];

    public InputLevels(Normalisation normalisation) {
        isBgr = normalisation == Normalisation.BGR_0_1 || normalisation == Normalisation.BGR_0_255;
        for (int plane = 0; plane < 3; plane++) {
            for (int level = 0; level < 256; level++) {
                values[plane][level] = switch (normalisation) {
                    case RGB_0_255, BGR_0_255 -> level;
                    case RGB_0_1, BGR_0_1 -> level / 255f;
                    case IMAGENET -> (level / 255f - IMAGENET_MEANS[plane]) / IMAGENET_DEVIATIONS[plane];
                };
            }
        }
    }

    /** The colour that a plane takes: 0 for red, 1 for green, 2 for blue. */
    public int colour(int plane) {
        return isBgr ? 2 - plane : plane;
    }

    /** A plane's value for each level from 0 to 255. The array must not be changed. */
    public float[] values(int plane) {
        return values[plane];
    }
}
