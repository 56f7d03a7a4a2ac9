package org.grouptrack.agent.appearance;

/**
 * A person's colours from head to foot, for association: a joint histogram of brightness and two opponent colours for
 * each of five stripes. The vector holds square roots and has unit length, so the dot product of two is the weighted mean
 * of the stripes' Bhattacharyya coefficients.
 *
 * <p>Hue is not used, because it is noise on the dark clothes that most people wear. Bins are narrow near black and near
 * grey for the same reason, and each pixel is shared among its eight nearest bins.
 */
final class ColourStripes {
    /** Where the head, chest, waist, thighs and shins end, as shares of the height. */
    private static final double[] STRIPE_ENDS = {0.15, 0.33, 0.52, 0.73, 1};

    /** The head and the shins are small and move most. */
    private static final float[] STRIPE_WEIGHTS = {0.12f, 0.26f, 0.26f, 0.22f, 0.14f};

    private static final int BRIGHTNESS_BINS = 7;
    private static final int COLOUR_BINS = 5;
    private static final int STRIPE_LENGTH = BRIGHTNESS_BINS * COLOUR_BINS * COLOUR_BINS;

    /** Added to the brightness that colours are divided by, so that noise in the dark is not taken for colour. */
    private static final float NOISE_FLOOR = 40;

    /** The relative colour difference that lands midway between grey and the outermost bin. */
    private static final float MILD_COLOUR = 0.25f;

    private ColourStripes() {}

    /** The vector; all zero when no sample is in the picture. */
    static float[] of(BodySamples body) {
        float[] bins = new float[STRIPE_ENDS.length * STRIPE_LENGTH];
        float[] totals = new float[STRIPE_ENDS.length];
        int stripe = 0;
        for (int i = 0; i < BodySamples.COUNT; i++) {
            if (i >= Math.round(STRIPE_ENDS[stripe] * BodySamples.ROWS) * BodySamples.COLUMNS) {
                stripe++;
            }
            if (body.weights[i] > 0) {
                add(bins, stripe * STRIPE_LENGTH, body, i);
                totals[stripe] += body.weights[i];
            }
        }
        for (int i = 0; i < bins.length; i++) {
            int of = i / STRIPE_LENGTH;
            bins[i] = bins[i] > 0 ? (float) Math.sqrt(STRIPE_WEIGHTS[of] * bins[i] / totals[of]) : 0;
        }
        return UnitVectors.normalise(bins);
    }

    private static void add(float[] bins, int first, BodySamples body, int sample) {
        float red = body.value(sample, 0);
        float green = body.value(sample, 1);
        float blue = body.value(sample, 2);
        float mean = (red + green + blue) / 3;
        float brightness = (float) Math.sqrt(mean / 255) * (BRIGHTNESS_BINS - 1);
        float redGreen = colourPosition((red - green) / (mean + NOISE_FLOOR));
        float yellowBlue = colourPosition(((red + green) / 2 - blue) / (mean + NOISE_FLOOR));
        int l = Math.min(BRIGHTNESS_BINS - 2, (int) brightness);
        int a = (int) redGreen;
        int b = (int) yellowBlue;
        for (int corner = 0; corner < 8; corner++) {
            int dl = corner & 1;
            int da = (corner >> 1) & 1;
            int db = corner >> 2;
            float share = Math.abs(l + 1 - dl - brightness)
                    * Math.abs(a + 1 - da - redGreen)
                    * Math.abs(b + 1 - db - yellowBlue);
            bins[first + ((l + dl) * COLOUR_BINS + a + da) * COLOUR_BINS + b + db] += share * body.weights[sample];
        }
    }

    /** Strictly between the first and the last bin. */
    private static float colourPosition(float difference) {
        return (1 + difference / (Math.abs(difference) + MILD_COLOUR)) * (COLOUR_BINS - 1) / 2;
    }
}
