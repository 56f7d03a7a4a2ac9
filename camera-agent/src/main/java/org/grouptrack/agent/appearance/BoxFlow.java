package org.grouptrack.agent.appearance;

import java.util.Arrays;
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

    private final BodySamples body;
    private final Picture previous;
    private final int[] samples;

    private BoxFlow(BodySamples body, Picture previous) {
        this.body = body;
        this.previous = previous;
        int[] chosen = new int[BodySamples.COUNT];
        int count = 0;
        for (int row = 0; row < UPPER_ROWS; row++) {
            for (int column = row % 3; column < BodySamples.COLUMNS; column += 3) {
                int i = row * BodySamples.COLUMNS + column;
                if (body.weights[i] > 0) {
                    chosen[count++] = i;
                }
            }
        }
        samples = Arrays.copyOf(chosen, count);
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
        return flow.samples.length < 10
                ? Optional.empty()
                : Optional.of(flow.shift(reach).times(1 / elapsedSeconds));
    }

    private Vec2 shift(int reach) {
        int step = Math.max(1, (reach + COARSE_STEPS - 1) / COARSE_STEPS);
        int[] best = search(0, 0, step, (reach + step - 1) / step);
        while (step > 1) {
            step = (step + 1) / 2;
            best = search(best[0], best[1], step, 1);
        }
        int x = best[0];
        int y = best[1];
        float centre = mismatch(x, y, Float.MAX_VALUE);
        return new Vec2(
                x + vertex(mismatch(x - 1, y, Float.MAX_VALUE), centre, mismatch(x + 1, y, Float.MAX_VALUE)),
                y + vertex(mismatch(x, y - 1, Float.MAX_VALUE), centre, mismatch(x, y + 1, Float.MAX_VALUE)));
    }

    /** The best shift on a square grid; a tie goes to the grid's centre. */
    private int[] search(int centreX, int centreY, int step, int steps) {
        int[] best = {centreX, centreY};
        float least = mismatch(centreX, centreY, Float.MAX_VALUE);
        for (int y = centreY - steps * step; y <= centreY + steps * step; y += step) {
            for (int x = centreX - steps * step; x <= centreX + steps * step; x += step) {
                float mismatch = mismatch(x, y, least);
                if (mismatch < least) {
                    least = mismatch;
                    best = new int[] {x, y};
                }
            }
        }
        return best;
    }

    /** The weighted colour difference under a shift, given up once it passes a bound. */
    private float mismatch(int shiftX, int shiftY, float bound) {
        byte[] now = body.picture.rgb();
        byte[] before = previous.rgb();
        float sum = 0;
        for (int k = 0; k < samples.length && sum < bound; k++) {
            int i = samples[k];
            int difference = LARGEST_DIFFERENCE;
            if (previous.contains(body.xs[i] - shiftX, body.ys[i] - shiftY)) {
                int here = 3 * (body.ys[i] * previous.width() + body.xs[i]);
                int there = here - 3 * (shiftY * previous.width() + shiftX);
                difference = Math.abs((now[here] & 0xff) - (before[there] & 0xff))
                        + Math.abs((now[here + 1] & 0xff) - (before[there + 1] & 0xff))
                        + Math.abs((now[here + 2] & 0xff) - (before[there + 2] & 0xff));
            }
            sum += body.weights[i] * Math.min(LARGEST_DIFFERENCE, difference);
        }
        return sum;
    }

    private static double vertex(float before, float at, float after) {
        float curvature = before - 2 * at + after;
        return curvature > 0 && at > 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
    }
}
