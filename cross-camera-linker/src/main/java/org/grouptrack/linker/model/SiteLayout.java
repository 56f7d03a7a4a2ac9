package org.grouptrack.linker.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.grouptrack.core.geometry.Homography;

/**
 * How a site's clocks differ and which of its views overlap. A zone starts from it, and goes on learning.
 *
 * @param clockOffsets how many seconds a camera's clock is ahead; one that is not named is right
 */
public record SiteLayout(Map<String, Double> clockOffsets, List<Overlap> overlaps) {
    /** Knows no camera. */
    public static final SiteLayout NONE = new SiteLayout(Map.of(), List.of());

    /** The largest difference between two clocks that is looked for. */
    public static final double MAX_OFFSET_SECONDS = 30;

    /** Differences add up along a chain of cameras, and final decisions wait for the slowest clock. */
    public static final double MAX_CHAINED_SECONDS = 2 * MAX_OFFSET_SECONDS;

    /**
     * Two views that show some of the same ground.
     *
     * @param first the camera whose id sorts first
     * @param homography from the second camera's ground to the first's: nine entries, row by row
     */
    public record Overlap(String first, String second, List<Double> homography) {
        public Overlap {
            if (first.compareTo(second) >= 0) {
                throw new IllegalArgumentException("in an overlap, " + first + " must sort before " + second);
            }
            if (homography.stream().anyMatch(Objects::isNull)) {
                throw new IllegalArgumentException("the homography of " + first + " and " + second + " has a gap");
            }
            homography = List.copyOf(homography);
            mapOf(homography);
        }

        public Homography map() {
            return mapOf(homography);
        }

        private static Homography mapOf(List<Double> entries) {
            return Homography.of(
                    entries.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    public SiteLayout {
        clockOffsets.forEach((camera, seconds) -> {
            if (seconds == null || !(Math.abs(seconds) <= MAX_CHAINED_SECONDS)) {
                throw new IllegalArgumentException("the clock of " + camera + " can be off by " + MAX_CHAINED_SECONDS
                        + " s at most, but is off by " + seconds + "; give its source an offset in the site file");
            }
        });
        clockOffsets = Map.copyOf(clockOffsets);
        overlaps = List.copyOf(overlaps);
    }
}
