package org.grouptrack.linker.internal.routes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;

/**
 * People come and go at any moment, but a group that is missed or parted in full view ends with a window, and another
 * begins with the next. Every camera has such breaks at the same moments, so they coincide like walks of no time, or of
 * whole windows. They show as more ends at one moment of the window than at the others.
 */
final class WindowEdges {
    private static final int MOMENTS = 50;

    /** A moment has breaks when its count is this many standard deviations above the usual one. */
    private static final double DEVIATIONS = 3;

    private WindowEdges() {}

    /** For each stay, the probability that one of its ends is no break. */
    static double[] realness(List<Stay> stays, ToDoubleFunction<Stay> end) {
        Map<String, int[]> counts = new HashMap<>();
        for (Stay stay : stays) {
            counts.computeIfAbsent(stay.camera(), camera -> new int[MOMENTS])[momentOf(end.applyAsDouble(stay))]++;
        }
        Map<String, double[]> shares = new HashMap<>();
        counts.forEach((camera, own) -> shares.put(camera, realShares(own)));
        return stays.stream()
                .mapToDouble(
                        stay -> Objects.requireNonNull(shares.get(stay.camera()))[momentOf(end.applyAsDouble(stay))])
                .toArray();
    }

    /** A camera's frames may fall on only some of the moments. */
    private static double[] realShares(int[] counts) {
        int[] used = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
        double usual = used[(used.length - 1) / 2];
        return Arrays.stream(counts)
                .mapToDouble(count -> count > usual + DEVIATIONS * Math.sqrt(usual) ? usual / count : 1)
                .toArray();
    }

    private static int momentOf(double time) {
        return Math.floorMod(Math.round(time * MOMENTS / Observation.WINDOW_SECONDS), MOMENTS);
    }
}
