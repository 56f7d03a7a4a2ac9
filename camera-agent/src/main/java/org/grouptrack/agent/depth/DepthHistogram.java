package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.depth.Body.Sample;
import org.grouptrack.core.domain.Vec2;

/**
 * The 143 bins of Gao et al. (2017, VI-D): 14 by 7 of gradient and colour as seen from the front, and 9 by 5 of where the
 * points lie as seen from above. The paper gives only the counts. Here the first are 14 stripes of 15 cm, each with four
 * gradient directions and the three colours; the second are cells of 10 cm round the body's middle.
 */
final class DepthHistogram {
    private static final int STRIPES = 14;
    private static final int DIRECTIONS = 4;
    private static final int STRIPE_BINS = 7;
    private static final int ACROSS = 9;
    private static final int DEEP = 5;
    private static final double CELL_METRES = 0.1;

    private DepthHistogram() {}

    /** The view from the front, a part per stripe. */
    static Parts front(MetricImage image) {
        int rows = MetricImage.ROWS / STRIPES;
        List<float[]> stripes = new ArrayList<>();
        for (int top = 0; top < MetricImage.ROWS; top += rows) {
            float[] bins = new float[STRIPE_BINS];
            int cells = 0;
            for (int i = 0; i < rows * MetricImage.COLUMNS; i++) {
                int column = i % MetricImage.COLUMNS;
                int row = top + i / MetricImage.COLUMNS;
                if (image.has(column, row)) {
                    cells++;
                    image.addGradient(column, row, bins, 0, DIRECTIONS);
                    for (int c = 0; c < 3; c++) {
                        bins[DIRECTIONS + c] += image.value(column, row, c);
                    }
                }
            }
            stripes.add(cells < MetricImage.COLUMNS ? Parts.UNSEEN : Parts.balanced(bins, DIRECTIONS, STRIPE_BINS));
        }
        return new Parts(stripes);
    }

    /** The view from above, as one part. */
    static Parts plan(Body body, CameraPose pose) {
        Vec2 middle = pose.ground(body.position());
        float[] bins = new float[ACROSS * DEEP];
        for (Sample sample : body.samples()) {
            Vec2 offset = pose.ground(sample.point()).minus(middle);
            bins[cell(offset.y(), DEEP) * ACROSS + cell(offset.x(), ACROSS)]++;
        }
        return new Parts(List.of(Parts.balanced(bins, bins.length)));
    }

    private static int cell(double metres, int count) {
        return (int) Math.max(0, Math.min(count - 1, Math.floor(metres / CELL_METRES + count / 2.0)));
    }
}
