package org.grouptrack.service.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.GroundPoint;

/**
 * The ground on which a camera has seen groups: the farthest point in each of 16 directions. Those points lie on the
 * convex hull, in order, and take constant memory.
 */
final class Footprint {
    private static final int DIRECTIONS = 16;
    private static final double[] COSINES = IntStream.range(0, DIRECTIONS)
            .mapToDouble(i -> Math.cos(2 * Math.PI * i / DIRECTIONS))
            .toArray();
    private static final double[] SINES = IntStream.range(0, DIRECTIONS)
            .mapToDouble(i -> Math.sin(2 * Math.PI * i / DIRECTIONS))
            .toArray();

    private final double[] reach = new double[DIRECTIONS];
    private final double[] xs = new double[DIRECTIONS];
    private final double[] ys = new double[DIRECTIONS];

    Footprint() {
        Arrays.fill(reach, Double.NEGATIVE_INFINITY);
    }

    /** Says whether the path widened it. */
    synchronized boolean add(GroundPath path) {
        boolean widened = false;
        for (int point = 0; point < path.getXMetresCount(); point++) {
            double x = path.getXMetres(point);
            double y = path.getYMetres(point);
            for (int i = 0; i < DIRECTIONS; i++) {
                double along = x * COSINES[i] + y * SINES[i];
                // Ties go to the higher coordinates, so that the order of the paths does not matter.
                if (along > reach[i] || (along == reach[i] && (x > xs[i] || (x == xs[i] && y > ys[i])))) {
                    reach[i] = along;
                    xs[i] = x;
                    ys[i] = y;
                    widened = true;
                }
            }
        }
        return widened;
    }

    /** The outline as a path without times. Adding it to an empty footprint gives this one. */
    GroundPath corners() {
        GroundPath.Builder path = GroundPath.newBuilder();
        outline().forEach(corner -> path.addXMetres(corner.getXMetres()).addYMetres(corner.getYMetres()));
        return path.build();
    }

    synchronized List<GroundPoint> outline() {
        return IntStream.range(0, DIRECTIONS)
                .filter(i -> reach[i] > Double.NEGATIVE_INFINITY)
                .mapToObj(i -> GroundPoint.newBuilder()
                        .setXMetres(xs[i])
                        .setYMetres(ys[i])
                        .build())
                .distinct()
                .toList();
    }
}
