package org.grouptrack.evaluation.simulation;

import java.util.SplittableRandom;

/**
 * What one person truly looks like. Clothes are mostly dark, grey or blue, and one person in six wears one of three
 * uniforms: these look-alikes share their colours, most of their embedding and half of their key points.
 */
final class Look {
    static final int EMBEDDING_LENGTH = 64;
    static final int KEY_POINTS = 8;

    private static final double UNIFORM_SHARE = 1.0 / 6;
    private static final int UNIFORMS = 3;

    /** A colour with each part from 0 to 1. */
    record Colour(double hue, double saturation, double value) {
        static Colour ofClothing(SplittableRandom random) {
            double kind = random.nextDouble();
            if (kind < 0.45) {
                return new Colour(random.nextDouble(0.5, 0.75), random.nextDouble(0.25), random.nextDouble(0.1, 0.9));
            }
            if (kind < 0.7) {
                return new Colour(
                        random.nextDouble(0.56, 0.68), random.nextDouble(0.3, 0.7), random.nextDouble(0.2, 0.6));
            }
            return new Colour(random.nextDouble(), random.nextDouble(0.3, 0.9), random.nextDouble(0.3, 0.9));
        }
    }

    private final long ownSeed;
    private final long outfitSeed;
    private final Colour top;
    private final Colour bottom;

    Look(long seed, long campusSeed) {
        SplittableRandom random = new SplittableRandom(seed);
        ownSeed = random.nextLong();
        outfitSeed = random.nextDouble() < UNIFORM_SHARE
                ? campusSeed * UNIFORMS + random.nextInt(UNIFORMS)
                : random.nextLong();
        SplittableRandom outfit = new SplittableRandom(outfitSeed);
        top = Colour.ofClothing(outfit);
        bottom = Colour.ofClothing(outfit);
    }

    Colour top() {
        return top;
    }

    Colour bottom() {
        return bottom;
    }

    /** A vector whose parts have unit variance. */
    double[] embedding() {
        SplittableRandom outfit = new SplittableRandom(~outfitSeed);
        SplittableRandom own = new SplittableRandom(ownSeed);
        double[] vector = new double[EMBEDDING_LENGTH];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = 0.85 * outfit.nextGaussian() + 0.53 * own.nextGaussian();
        }
        return vector;
    }

    /** The seed of one key point's descriptor. */
    long keyPoint(int index) {
        return (index % 2 == 0 ? outfitSeed : ownSeed) * 31 + index;
    }
}
