package org.grouptrack.agent.detector;

import boofcv.struct.image.GrayU8;
import java.util.Arrays;

/**
 * Recognises the foreground that a camera makes when it shakes or is nudged by a few pixels: thin strips along edges all over
 * the picture, in colours that the background has right beside them.
 */
final class Jolt {
    /** In cells. A larger move changes enough of the picture to be taken for a new scene. */
    private static final int REACH = 2;

    /** In levels of each colour. */
    private static final float SLACK = 8;

    /** Tiles along each side. */
    private static final int TILES = 8;

    /** A person's outline is not in so many tiles. */
    private static final int LEAST_TILES = 16;

    private static final int LEAST_CELLS_IN_TILE = 4;

    /** Only every so many foreground cells are tried, until there is a suspicion. */
    private static final int SAMPLING = 7;

    /** Jolts that follow each other within this are a shaking camera. */
    private static final double SHAKE_SECONDS = 3;

    /** The camera has come to rest when the foreground's size keeps within a share for some frames. */
    private static final double STEADY_SHARE = 0.05;

    private static final int STEADY_FRAMES = 3;

    private double lastSeconds = Double.NEGATIVE_INFINITY;
    private int lastMarked;
    private int steadyFrames;
    private boolean needsNewBackground;

    /** Takes a jolt's strips out of a mask with so many ones, and returns how many are left. */
    int remove(GrayU8 mask, int marked, float[] colours, float[] means, double seconds) {
        int[] strips = strips(mask, marked, colours, means);
        boolean jolted = strips.length > 0;
        steadyFrames = jolted && Math.abs(marked - lastMarked) < STEADY_SHARE * marked ? steadyFrames + 1 : 0;
        needsNewBackground =
                jolted && (Math.abs(seconds - lastSeconds) > SHAKE_SECONDS || steadyFrames >= STEADY_FRAMES);
        lastSeconds = jolted ? seconds : lastSeconds;
        lastMarked = marked;
        for (int i : strips) {
            mask.data[i] = 0;
        }
        return marked - strips.length;
    }

    /** Whether the last mask showed a camera that now points a little elsewhere, and is not merely shaking. */
    boolean needsNewBackground() {
        return needsNewBackground;
    }

    /** Whether the last mask showed a jolt, which may yet turn out to last. */
    boolean isInDoubt(double seconds) {
        return lastSeconds == seconds;
    }

    /** The cells that a jolt explains; none unless they are most of the foreground, and all over the picture. */
    private static int[] strips(GrayU8 mask, int marked, float[] colours, float[] means) {
        if (marked < LEAST_TILES * LEAST_CELLS_IN_TILE
                || 2 * SAMPLING * explained(mask, marked, colours, means, SAMPLING).length < marked) {
            return new int[0];
        }
        int[] cells = explained(mask, marked, colours, means, 1);
        int[] inTile = new int[TILES * TILES];
        for (int i : cells) {
            inTile[i / mask.width * TILES / mask.height * TILES + i % mask.width * TILES / mask.width]++;
        }
        return Arrays.stream(inTile)
                                .filter(count -> count >= LEAST_CELLS_IN_TILE)
                                .count()
                        >= LEAST_TILES
                ? cells
                : new int[0];
    }

    private static int[] explained(GrayU8 mask, int marked, float[] colours, float[] means, int step) {
        int[] cells = new int[marked / step + 1];
        int count = 0;
        for (int i = 0, seen = 0; seen < marked; i++) {
            if (mask.data[i] != 0
                    && seen++ % step == 0
                    && isAmongNeighbours(i % mask.width, i / mask.width, mask, colours, means)) {
                cells[count++] = i;
            }
        }
        return Arrays.copyOf(cells, count);
    }

    private static boolean isAmongNeighbours(int column, int row, GrayU8 grid, float[] colours, float[] means) {
        for (int c = 0; c < 3; c++) {
            float own = colours[3 * (row * grid.width + column) + c];
            boolean darker = false;
            boolean brighter = false;
            for (int y = Math.max(0, row - REACH); y <= Math.min(grid.height - 1, row + REACH); y++) {
                for (int x = Math.max(0, column - REACH); x <= Math.min(grid.width - 1, column + REACH); x++) {
                    float other = means[3 * (y * grid.width + x) + c];
                    darker |= other <= own + SLACK;
                    brighter |= other >= own - SLACK;
                }
            }
            if (!(darker && brighter)) {
                return false;
            }
        }
        return true;
    }
}
