package org.grouptrack.agent.detector;

import org.grouptrack.core.tracking.ImageSize;

/** The grids on which YOLO models predict: of strides 8, 16 and 32, and in large models 64 too. */
final class Grids {
    static final int FINEST_STRIDE = 8;

    private Grids() {}

    /** The cells along one side. Each halving rounds up. */
    static int side(int pixels, int stride) {
        return (pixels + stride - 1) / stride;
    }

    /** Whether a count is that of so many boxes in every cell. */
    static boolean hold(int count, int boxesPerCell, ImageSize input) {
        int cells = 0;
        for (int stride = FINEST_STRIDE; stride <= 64; stride *= 2) {
            cells += side(input.width(), stride) * side(input.height(), stride);
            if (stride >= 32 && count == cells * boxesPerCell) {
                return true;
            }
        }
        return false;
    }
}
