package org.grouptrack.agent.detector;

/**
 * Tells foreground that comes of a change in light or colour from foreground that is people. People hide the edges
 * behind them, and light does not; and people do not fill half of the picture at once and then stand still.
 */
final class LightChange {
    /** When this share of the view differs, nothing is left to compare with. */
    private static final double MOST_SHARE = 0.7;

    /** A smaller patch of light is left to be absorbed. */
    private static final double LEAST_SHARE = 0.04;

    /** In levels across two cells; noise is below it. */
    private static final float LEAST_EDGE = 6;

    private static final int LEAST_EDGES = 100;

    /** Two unrelated edges are this parallel one time in five. */
    private static final float SAME_COSINE = 0.8f;

    private static final double KEPT_EDGES_SHARE = 0.65;

    /** Tiles along each side. */
    private static final int TILES = 8;

    /** A tile is touched when its foreground has grown by this share of it. */
    private static final double TOUCHED_SHARE = 0.08;

    private static final double MEMORY_SECONDS = 5;

    private final int columns;
    private final int rows;
    private final double[] usualShares = new double[TILES * TILES];
    private final byte[] previous;
    private boolean wasLarge;
    private boolean inDoubt;

    LightChange(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        previous = new byte[columns * rows];
    }

    /**
     * Whether the light has changed, so that the background must be learned anew.
     *
     * @param mask 1 for each foreground cell
     * @param marked how many of those there are
     */
    boolean isShownBy(byte[] mask, int marked, float[] colours, float[] means, double elapsed) {
        boolean large = marked >= LEAST_SHARE * mask.length;
        int[] lasting = new int[usualShares.length];
        for (int y = 0; y < rows && large; y++) {
            for (int x = 0, i = y * columns; x < columns; x++, i++) {
                if ((mask[i] & previous[i]) != 0) {
                    lasting[y * TILES / rows * TILES + x * TILES / columns]++;
                }
            }
        }
        int touched = 0;
        for (int tile = 0; tile < lasting.length; tile++) {
            double growth = lasting[tile] * (double) lasting.length / mask.length - usualShares[tile];
            touched += growth > TOUCHED_SHARE ? 1 : 0;
            usualShares[tile] -= Math.expm1(-elapsed / MEMORY_SECONDS) * growth;
        }
        System.arraycopy(mask, 0, previous, 0, mask.length);
        inDoubt = large && !wasLarge;
        wasLarge = large;
        return marked > MOST_SHARE * mask.length
                || 2 * touched > lasting.length
                || (large && keepsEdges(mask, colours, means));
    }

    /** Whether a large foreground has just appeared, which the next frame will explain. */
    boolean isInDoubt() {
        return inDoubt;
    }

    private boolean keepsEdges(byte[] mask, float[] colours, float[] means) {
        int edges = 0;
        int kept = 0;
        int below = 3 * columns;
        for (int y = 1; y < rows - 1; y += 2) {
            for (int x = 1; x < columns - 1; x += 2) {
                int green = 3 * (y * columns + x) + 1;
                if (mask[y * columns + x] == 0) {
                    continue;
                }
                float oldX = means[green + 3] - means[green - 3];
                float oldY = means[green + below] - means[green - below];
                float old = oldX * oldX + oldY * oldY;
                if (old >= LEAST_EDGE * LEAST_EDGE) {
                    float newX = colours[green + 3] - colours[green - 3];
                    float newY = colours[green + below] - colours[green - below];
                    edges++;
                    kept += oldX * newX + oldY * newY > SAME_COSINE * Math.sqrt(old * (newX * newX + newY * newY))
                            ? 1
                            : 0;
                }
            }
        }
        return edges >= LEAST_EDGES && kept > KEPT_EDGES_SHARE * edges;
    }
}
