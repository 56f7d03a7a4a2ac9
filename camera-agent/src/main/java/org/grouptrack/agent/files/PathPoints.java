package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;

/** Collects the points of one path in any order. A repeated point counts once; two places at one time are a fault. */
final class PathPoints {
    /** Beyond any map projection's coordinates, and small enough that sums of squares stay finite. */
    private static final double MAX_METRES = 1e8;

    private static final int STRIDE = 5;

    private final Path file;
    private final String owner;
    /** Time, x, y, line number and direction of each point. */
    private double[] values = new double[8 * STRIDE];

    private int count;

    PathPoints(Path file, String owner) {
        this.file = file;
        this.owner = owner;
    }

    void add(double time, double x, double y, long line) {
        add(time, x, y, Double.NaN, line);
    }

    /** Adds a point with the direction in which the person faces, or NaN when that is unknown. */
    void add(double time, double x, double y, double degrees, long line) {
        if (!(Math.abs(x) <= MAX_METRES && Math.abs(y) <= MAX_METRES)) {
            throw BadInputException.at(
                    file, line, "the position " + x + ", " + y + " is beyond the limit of 100,000 km");
        }
        int at = count++ * STRIDE;
        if (at == values.length) {
            values = Arrays.copyOf(values, 2 * at);
        }
        values[at] = time;
        values[at + 1] = x;
        values[at + 2] = y;
        values[at + 3] = (double) line;
        values[at + 4] = degrees;
    }

    /** Takes over the points of another part of the same path. */
    PathPoints plus(PathPoints other) {
        for (int at = 0; at < other.count * STRIDE; at += STRIDE) {
            double[] point = other.values;
            add(point[at], point[at + 1], point[at + 2], point[at + 4], (long) point[at + 3]);
        }
        return this;
    }

    boolean isEmpty() {
        return count == 0;
    }

    Tracklet toTracklet(String camera, String track, boolean directed) {
        return Tracklet.of(camera, track, toTrajectory()).withDirections(directed ? toDirections() : Directions.NONE);
    }

    Trajectory toTrajectory() {
        int[] order = distinct(at -> true, "is in two places", 1, 2);
        return Trajectory.of(column(order, 0), column(order, 1), column(order, 2));
    }

    private Directions toDirections() {
        int[] order = distinct(at -> !Double.isNaN(values[at + 4]), "has two directions", 4);
        return Directions.of(column(order, 0), column(order, 4));
    }

    /** The wanted points in order of time, one for each time. Those of one time must agree in the given columns. */
    private int[] distinct(IntPredicate wanted, String fault, int... columns) {
        int[] order = IntStream.range(0, count)
                .map(i -> i * STRIDE)
                .filter(wanted)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> values[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        int kept = 0;
        for (int at : order) {
            int before = kept == 0 ? -1 : order[kept - 1];
            if (before < 0 || values[at] != values[before]) {
                order[kept++] = at;
            } else if (IntStream.of(columns).anyMatch(column -> values[at + column] != values[before + column])) {
                long line = (long) values[at + 3];
                long other = (long) values[before + 3];
                throw BadInputException.at(
                        file,
                        line,
                        owner + " " + fault + " at one time" + (other == line ? "" : ", here and on line " + other));
            }
        }
        return Arrays.copyOf(order, kept);
    }

    private double[] column(int[] order, int offset) {
        return Arrays.stream(order).mapToDouble(at -> values[at + offset]).toArray();
    }
}
