package org.grouptrack.linker.cue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Vec2;

/**
 * The extent of each camera's view on its ground, learned from where people enter and leave. A view is the convex
 * polygon whose edges face {@value #DIRECTIONS} evenly spaced directions, counter-clockwise from +x.
 *
 * @param arrivalsPerMinute how busy each camera is, long lulls aside
 * @param extents for each camera, how far its view reaches from the origin in each direction
 */
public record Views(Map<String, Double> arrivalsPerMinute, Map<String, List<Double>> extents) {
    /** Knows no camera. */
    public static final Views NONE = new Views(Map.of(), Map.of());

    private static final int DIRECTIONS = 16;

    /** Fewer stays than this say little about where a view ends. */
    private static final int MIN_STAYS = 4;

    private static final double LULL_SECONDS = 120;

    private static final List<Vec2> NORMALS = IntStream.range(0, DIRECTIONS)
            .mapToObj(i -> new Vec2(Math.cos(2 * Math.PI * i / DIRECTIONS), Math.sin(2 * Math.PI * i / DIRECTIONS)))
            .toList();

    public Views {
        if (arrivalsPerMinute.values().stream().anyMatch(rate -> rate == null || !(rate >= 0))) {
            throw new IllegalArgumentException("arrivals per minute cannot be negative or missing");
        }
        extents.forEach((camera, extent) -> {
            if (extent == null || extent.size() != DIRECTIONS || extent.stream().anyMatch(Objects::isNull)) {
                throw new IllegalArgumentException("the view of " + camera + " needs " + DIRECTIONS + " extents");
            }
        });
    }

    public static Views learn(List<Stay> stays) {
        Map<String, Double> arrivals = new HashMap<>();
        Map<String, List<Double>> extents = new HashMap<>();
        stays.stream().collect(Collectors.groupingBy(Stay::camera)).forEach((camera, own) -> {
            if (own.size() >= MIN_STAYS) {
                arrivals.put(camera, arrivalsPerMinute(own));
                extents.put(
                        camera,
                        NORMALS.stream().map(normal -> extent(own, normal)).toList());
            }
        });
        return new Views(arrivals, extents);
    }

    private static double arrivalsPerMinute(List<Stay> stays) {
        double[] starts = stays.stream().mapToDouble(Stay::start).sorted().toArray();
        double seconds = Observation.WINDOW_SECONDS;
        for (int i = 1; i < starts.length; i++) {
            seconds += Math.min(LULL_SECONDS, starts[i] - starts[i - 1]);
        }
        return Math.rint(100 * 60 * (starts.length - 1) / seconds) / 100;
    }

    private static double extent(List<Stay> stays, Vec2 normal) {
        double furthest = Double.NEGATIVE_INFINITY;
        for (Stay stay : stays) {
            furthest = Math.max(
                    furthest, Math.max(stay.entry().dot(normal), stay.exit().dot(normal)));
        }
        return Math.rint(100 * furthest) / 100;
    }

    /** How long a straight walk stays in a camera's view: infinite for one who stands, NaN for an unknown camera. */
    double secondsToEdge(String camera, Vec2 from, Vec2 velocity) {
        List<Double> extent = extents.get(camera);
        if (extent == null) {
            return Double.NaN;
        }
        double seconds = Double.POSITIVE_INFINITY;
        for (int i = 0; i < DIRECTIONS; i++) {
            double approach = velocity.dot(NORMALS.get(i));
            if (approach > 0) {
                seconds = Math.min(seconds, (extent.get(i) - from.dot(NORMALS.get(i))) / approach);
            }
        }
        return Math.max(0, seconds);
    }
}
