package org.grouptrack.groups.heads;

/**
 * The two-level histogram of oriented gradients of a head crop (Chen and Odobez 2012): 2 by 2 cells, then 4 by 4.
 *
 * <p>Departures: orientations keep their sign, since dark hair beside a light face is the main sign of which way a
 * small head points; and each level is normalised as a whole, by the square root of its shares.
 */
final class OrientedGradients {
    private static final int ORIENTATIONS = 12;
    private static final int[] CELLS_ACROSS = {2, 4};

    static final int LENGTH = (2 * 2 + 4 * 4) * ORIENTATIONS;

    private OrientedGradients() {}

    static double[] of(HeadCrop crop) {
        double[] histogram = new double[LENGTH];
        double total = 0;
        for (int y = 0; y < HeadCrop.SIDE; y++) {
            for (int x = 0; x < HeadCrop.SIDE; x++) {
                double across = crop.at(x + 1, y) - crop.at(x - 1, y);
                double down = crop.at(x, y + 1) - crop.at(x, y - 1);
                double strength = Math.sqrt(across * across + down * down);
                double position = (Math.atan2(down, across) / (2 * Math.PI) + 1) * ORIENTATIONS;
                int bin = (int) position;
                int level = 0;
                for (int cells : CELLS_ACROSS) {
                    int cell = level + (y * cells / HeadCrop.SIDE * cells + x * cells / HeadCrop.SIDE) * ORIENTATIONS;
                    histogram[cell + bin % ORIENTATIONS] += strength * (bin + 1 - position);
                    histogram[cell + (bin + 1) % ORIENTATIONS] += strength * (position - bin);
                    level += cells * cells * ORIENTATIONS;
                }
                total += strength;
            }
        }
        for (int i = 0; i < LENGTH; i++) {
            histogram[i] = total > 0 ? Math.sqrt(histogram[i] / total) : 0;
        }
        return histogram;
    }
}
