package org.grouptrack.agent.detector;

/**
 * The strength of a picture's edges on a coarse grid, which tells one view from another whatever the light and the
 * colours. Two outlines are compared tile by tile, by correlation, so people in some tiles do not decide.
 */
final class ViewOutline {
    /** Tiles along each side. */
    private static final int TILES = 8;

    /** A tile whose edge strengths deviate by less, in levels, shows only noise. */
    private static final double LEAST_DEVIATION = 2.5;

    /** In noise of any strength, they deviate by less than this share of their mean. */
    private static final double NOISE_SPREAD = 0.7;

    private static final int LEAST_JUDGED_TILES = 12;
    private static final double SAME_CORRELATION = 0.5;

    /** Captions move with the camera, so a few tiles match in any view. */
    private static final double LEAST_SAME_SHARE = 0.3;

    /** The verdict on two outlines. A dark, covered or featureless picture allows none. */
    enum Likeness {
        SAME,
        DIFFERENT,
        UNKNOWN
    }

    private final int columns;
    private final int rows;
    private final float[] edges;

    /** @param colours red, green and blue of each cell of a grid */
    ViewOutline(float[] colours, int cellColumns, int cellRows) {
        columns = cellColumns / 2;
        rows = cellRows / 2;
        edges = new float[columns * rows];
        int below = 3 * cellColumns;
        for (int y = 0; y < rows - 1; y++) {
            for (int x = 0, green = 2 * y * below + 1; x < columns - 1; x++, green += 6) {
                float here = colours[green];
                edges[y * columns + x] =
                        Math.abs(colours[green + 6] - here) + Math.abs(colours[green + 2 * below] - here);
            }
        }
    }

    Likeness compare(ViewOutline other) {
        if (columns != other.columns || rows != other.rows) {
            return Likeness.UNKNOWN;
        }
        int judged = 0;
        int same = 0;
        for (int tile = 0; tile < TILES * TILES; tile++) {
            double correlation = correlation(other, tile % TILES, tile / TILES);
            judged += Double.isNaN(correlation) ? 0 : 1;
            same += correlation > SAME_CORRELATION ? 1 : 0;
        }
        if (judged < LEAST_JUDGED_TILES) {
            return Likeness.UNKNOWN;
        }
        return same >= LEAST_SAME_SHARE * judged ? Likeness.SAME : Likeness.DIFFERENT;
    }

    /** NaN when the tile is featureless in either outline. */
    private double correlation(ViewOutline other, int across, int down) {
        double count = 0;
        double sumA = 0;
        double sumB = 0;
        double squaresA = 0;
        double squaresB = 0;
        double products = 0;
        for (int y = down * rows / TILES; y < (down + 1) * rows / TILES; y++) {
            int end = y * columns + (across + 1) * columns / TILES;
            for (int i = y * columns + across * columns / TILES; i < end; i++) {
                double a = edges[i];
                double b = other.edges[i];
                count++;
                sumA += a;
                sumB += b;
                squaresA += a * a;
                squaresB += b * b;
                products += a * b;
            }
        }
        double varianceA = (squaresA - sumA * sumA / count) / count;
        double varianceB = (squaresB - sumB * sumB / count) / count;
        return hasFeatures(sumA / count, varianceA) && hasFeatures(sumB / count, varianceB)
                ? (products - sumA * sumB / count) / count / Math.sqrt(varianceA * varianceB)
                : Double.NaN;
    }

    private static boolean hasFeatures(double mean, double variance) {
        return Math.sqrt(variance) >= Math.max(LEAST_DEVIATION, NOISE_SPREAD * mean);
    }

    /** Moves this outline a share of the way to another of the same grid. */
    void approach(ViewOutline other, float share) {
        for (int i = 0; i < edges.length; i++) {
            edges[i] += share * (other.edges[i] - edges[i]);
        }
    }
}
