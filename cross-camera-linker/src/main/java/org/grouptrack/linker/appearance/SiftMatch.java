package org.grouptrack.linker.appearance;

import java.util.Optional;
import org.grouptrack.core.domain.Appearance;

/**
 * SIFT matching with Lowe's ratio test: a descriptor matches its nearest neighbour in the other set when the second
 * nearest is further by a factor of 1 / 0.7 (Solera et al. 2017, section VI-A). It costs 128 n m. Both directions are
 * matched, from one table of distances, so that the result is symmetric.
 *
 * @param share the share of all descriptors that found a match
 * @param distance the mean distance of the matches over the largest possible, 255 sqrt(128); 1 without a match
 */
public record SiftMatch(double share, double distance) {
    private static final double RATIO = 0.7;
    private static final double LARGEST_DISTANCE = 255 * Math.sqrt(Appearance.SIFT_LENGTH);

    /** Absent unless both sets have a descriptor, and one has the two that the ratio test needs. */
    public static Optional<SiftMatch> of(byte[] first, byte[] second, DescriptorKernel kernel) {
        int rows = first.length / Appearance.SIFT_LENGTH;
        int columns = second.length / Appearance.SIFT_LENGTH;
        if (rows * columns < 2) {
            return Optional.empty();
        }
        float[] squares = kernel.squaredDistances(first, second);
        int matches = 0;
        double sum = 0;
        for (int i = 0; i < rows + columns; i++) {
            double distance =
                    i < rows ? match(squares, i * columns, 1, columns) : match(squares, i - rows, columns, rows);
            if (distance >= 0) {
                matches++;
                sum += distance;
            }
        }
        return Optional.of(new SiftMatch(
                (double) matches / (rows + columns), matches == 0 ? 1 : sum / matches / LARGEST_DISTANCE));
    }

    /** The distance to the nearest along one row or column of the table; negative when it fails the ratio test. */
    private static double match(float[] squares, int first, int stride, int count) {
        float nearest = Float.POSITIVE_INFINITY;
        float next = Float.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            float square = squares[first + i * stride];
            if (square < next) {
                next = Math.max(nearest, square);
                nearest = Math.min(nearest, square);
            }
        }
        return count > 1 && nearest < RATIO * RATIO * next ? Math.sqrt(nearest) : -1;
    }
}
