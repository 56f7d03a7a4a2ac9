package org.grouptrack.agent.depth;

import org.grouptrack.agent.depth.Body.Sample;
import org.grouptrack.agent.video.Picture;

/**
 * A person after the depth-invariant transform (Liu et al., equation 19): each point is painted at its true height and
 * its true distance from the body's middle, so a cell shows the same part of a person at any range, and a part that is out
 * of view is merely empty. The top is 2.1 m above the floor, not 1.8, so that tall people keep their heads.
 */
final class MetricImage {
    static final double CELL_METRES = 0.025;
    static final int COLUMNS = 24;
    static final int ROWS = 84;

    private final float[] sums = new float[3 * COLUMNS * ROWS];
    private final int[] counts = new int[COLUMNS * ROWS];

    MetricImage(Body body, Picture picture, CameraPose pose) {
        double middle = pose.ground(body.position()).x();
        for (Sample sample : body.samples()) {
            int column = (int) Math.floor((pose.ground(sample.point()).x() - middle) / CELL_METRES + COLUMNS / 2.0);
            int row = (int) Math.floor(ROWS - pose.heightOf(sample.point()) / CELL_METRES);
            if (column >= 0 && column < COLUMNS && row >= 0 && row < ROWS) {
                counts[row * COLUMNS + column]++;
                for (int c = 0; c < 3; c++) {
                    sums[3 * (row * COLUMNS + column) + c] += picture.value(sample.x(), sample.y(), c);
                }
            }
        }
    }

    boolean has(int column, int row) {
        return column >= 0 && column < COLUMNS && row >= 0 && row < ROWS && counts[row * COLUMNS + column] > 0;
    }

    /** One channel of a cell that is not empty, from 0 to 255. */
    int value(int column, int row, int channel) {
        return Math.round(sums[3 * (row * COLUMNS + column) + channel] / counts[row * COLUMNS + column]);
    }

    /** Adds the strength of a cell's gradient to one of some bins that share half a turn. */
    void addGradient(int column, int row, float[] bins, int first, int count) {
        double across = grey(column + 1, row, column, row) - grey(column - 1, row, column, row);
        double down = grey(column, row + 1, column, row) - grey(column, row - 1, column, row);
        int bin = Math.floorMod(Math.round(Math.atan2(down, across) / Math.PI * count), count);
        bins[first + bin] += (float) Math.hypot(across, down) / 255;
    }

    /** An empty cell takes the value of the one beside it, so the outline is no edge. */
    private double grey(int column, int row, int besideColumn, int besideRow) {
        int x = has(column, row) ? column : besideColumn;
        int y = has(column, row) ? row : besideRow;
        return (value(x, y, 0) + value(x, y, 1) + value(x, y, 2)) / 3.0;
    }
}
