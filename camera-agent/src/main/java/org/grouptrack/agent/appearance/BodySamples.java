package org.grouptrack.agent.appearance;

import java.util.List;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Box;

/**
 * A fixed grid of pixels over a person's box, each weighted by how likely it is to show that person: high in the middle
 * and under the foreground mask, low behind someone nearer. A pixel outside the mask keeps a little weight, so a person
 * who has stood long enough to become background, or a moving camera, still gives a descriptor.
 */
final class BodySamples {
    static final int COLUMNS = 16;
    static final int ROWS = 40;
    static final int COUNT = COLUMNS * ROWS;

    private static final float BACKGROUND_WEIGHT = 0.05f;
    private static final float HIDDEN_WEIGHT = 0.1f;

    final Picture picture;
    final Box box;
    final int[] xs = new int[COUNT];
    final int[] ys = new int[COUNT];

    /** Row by row; zero outside the picture. */
    final float[] weights = new float[COUNT];

    BodySamples(Picture picture, Foreground foreground, Box box, List<Box> inFront) {
        this.picture = picture;
        this.box = box;
        for (int i = 0; i < COUNT; i++) {
            double across = (i % COLUMNS + 0.5) / COLUMNS;
            int row = i / COLUMNS;
            xs[i] = (int) Math.floor(box.left() + across * box.width());
            ys[i] = (int) Math.floor(box.top() + (row + 0.5) / ROWS * box.height());
            if (picture.contains(xs[i], ys[i])) {
                float central = (float) (4 * across * (1 - across));
                weights[i] = central
                        * (foreground.covers(xs[i], ys[i]) ? 1 : BACKGROUND_WEIGHT * central)
                        * (isHidden(xs[i], ys[i], inFront) ? HIDDEN_WEIGHT : 1);
            }
        }
    }

    /** Whether a pixel is on the middle two thirds of a nearer person's box, which the body fills. */
    static boolean isHidden(double x, double y, List<Box> inFront) {
        for (Box other : inFront) {
            if (Math.abs(x - other.centreX()) < other.width() / 3 && y >= other.top() && y < other.bottom()) {
                return true;
            }
        }
        return false;
    }

    int value(int sample, int channel) {
        return picture.value(xs[sample], ys[sample], channel);
    }
}
