package org.grouptrack.agent.appearance;

import java.util.Optional;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Vec2;

/**
 * A person's optical flow, by block matching: the one shift that best carries the head and torso back onto the previous
 * picture, found on a coarse grid, refined to a pixel and then by a parabola. Pyramidal Lucas-Kanade loses a person 30
 * pixels wide at a low frame rate, since its coarse levels see only the background. Cost: about 500 shifts of 100 pixels.
 */
final class BoxFlow {
    /** A run of about 4 m/s. */
    private static final double FASTEST_HEIGHTS_PER_SECOND = 2.4;

    /** Over a longer gap a person's look changes too much to match. */
    private static final double LONGEST_SECONDS = 0.6;

    private static final int COARSE_STEPS = 10;

    /** Legs swing, so they do not move with the person. */
    private static final int UPPER_ROWS = BodySamples.ROWS * 6 / 10;

    /** A pixel that differs by more is hidden or was never the person, and must not outvote the rest. */
    private static final int LARGEST_DIFFERENCE = 120;

    private static final int FIELDS = 6;

    private final Picture previous;
    private final int count;

    /** For each sample, in order: its column, its row, its red, green and blue, and its weight in 1024ths. */
    private final int[] samples = new int[FIELDS * BodySamples.COUNT / 3];

    private BoxFlow(BodySamples body, Picture previous) {
        this.previous = previous;
        int at = 0;
        // The heavy samples come first, so that a wrong shift is given up sooner.
        for (boolean heavy : new boolean[] {true, false}) {
            for (int row = 0; row < UPPER_ROWS; row++) {
                for (int column = row % 3; column < BodySamples.COLUMNS; column += 3) {
                    int i = row * BodySamples.COLUMNS + column;
                    if (body.weights[i] > 0 && (body.weights[i] > 0.5f) == heavy) {
                        samples[at++] = body.xs[i];
                        samples[at++] = body.ys[i];
                        for (int channel = 0; channel < 3; channel++) {
                            samples[at++] = body.value(i, channel);
                        }
                        samples[at++] = (int) Math.ceil(1024 * body.weights[i]);
                    }
                }
            }
        }
        count = at / FIELDS;
    }

    /** The velocity in pixels per second; empty when the pictures cannot be compared or the person is out of view. */
    static Optional<Vec2> of(BodySamples body, Picture previous, double elapsedSeconds) {
        if (!(elapsedSeconds > 0 && elapsedSeconds <= LONGEST_SECONDS)
                || !previous.size().equals(body.picture.size())) {
            return Optional.empty();
        }
        BoxFlow flow = new BoxFlow(body, previous);
        double tall = Math.min(body.box.height(), 2.0 * previous.height());
        int reach = (int) Math.ceil(FASTEST_HEIGHTS_PER_SECOND * tall * elapsedSeconds);
        return flow.count < 10
                ? Optional.empty()
                : Optional.of(flow.shift(reach).times(1 / elapsedSeconds));
    }

    private Vec2 shift(int reach) {
        int step = Math.max(1, (reach + COARSE_STEPS - 1) / COARSE_STEPS);
        int steps = (reach + step - 1) / step;
        // A good shift from a sparser grid lets most of the full grid be given up after a few pixels.
        int[] guess = search(0, 0, 3 * step, steps / 3, Integer.MAX_VALUE);
        int[] best = search(0, 0, step, steps, mismatch(guess[0], guess[1], Integer.MAX_VALUE) + 1);
        while (step > 1) {
            step = (step + 1) / 2;
            best = search(best[0], best[1], step, 1, Integer.MAX_VALUE);
        }
        int x = best[0];
        int y = best[1];
        int centre = mismatch(x, y, Integer.MAX_VALUE);
        return new Vec2(
                x + vertex(mismatch(x - 1, y, Integer.MAX_VALUE), centre, mismatch(x + 1, y, Integer.MAX_VALUE)),
                y + vertex(mismatch(x, y - 1, Integer.MAX_VALUE), centre, mismatch(x, y + 1, Integer.MAX_VALUE)));
    }

    /** The best shift on a square grid, of which one is below a bound; a tie goes to the grid's centre. */
    private int[] search(int centreX, int centreY, int step, int steps, int bound) {
        int[] best = {centreX, centreY};
        int least = Math.min(bound, mismatch(centreX, centreY, bound));
        for (int y = centreY - steps * step; y <= centreY + steps * step; y += step) {
            for (int x = centreX - steps * step; x <= centreX + steps * step; x += step) {
                int mismatch = mismatch(x, y, least);
                if (mismatch < least) {
                    least = mismatch;
                    best = new int[] {x, y};
                }
            }
        }
        return best;
    }

    /** The weighted colour difference under a shift, given up once it passes a bound. */
    private int mismatch(int shiftX, int shiftY, int bound) {
        byte[] before = previous.rgb();
        int width = previous.width();
        int height = previous.height();
        int sum = 0;
        for (int at = 0; at < FIELDS * count && sum < bound; at += FIELDS) {
            int x = samples[at] - shiftX;
            int y = samples[at + 1] - shiftY;
            int difference = LARGEST_DIFFERENCE;
            if (x >= 0 && y >= 0 && x < width && y < height) {
                int there = 3 * (y * width + x);
                difference = Math.abs(samples[at + 2] - (before[there] & 0xff))
                        + Math.abs(samples[at + 3] - (before[there + 1] & 0xff))
                        + Math.abs(samples[at + 4] - (before[there + 2] & 0xff));
            }
            // The lesser of the two, without a branch, which could not be predicted.
            int excess = difference - LARGEST_DIFFERENCE;
            sum += samples[at + 5] * (LARGEST_DIFFERENCE + (excess & (excess >> 31)));
        }
        return sum;
    }

    private static double vertex(float before, float at, float after) {
        float curvature = before - 2 * at + after;
        return curvature > 0 && at > 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
    }
}
