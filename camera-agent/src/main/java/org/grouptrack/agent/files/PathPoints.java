package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;

/** Collects the points of one path in any order. A repeated point counts once; two places at one time are a fault. */
final class PathPoints {
    /** Beyond any map projection's coordinates, and small enough that sums of squares stay finite. */
    private static final double MAX_METRES = 1e8;

    private static final int STRIDE = 4;

    private final Path file;
    private final String owner;
    /** Time, x, y and line number of each point. */
    private double[] values = new double[8 * STRIDE];

    private int count;

    PathPoints(Path file, String owner) {
        this.file = file;
        this.owner = owner;
    }

    void add(double time, double x, double y, long line) {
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
    }

    Trajectory toTrajectory() {
        int[] order = IntStream.range(0, count)
                .mapToObj(i -> i * STRIDE)
                .sorted(Comparator.comparingDouble(at -> values[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        int kept = 0;
        for (int at : order) {
            int before = kept == 0 ? -1 : order[kept - 1];
            if (before < 0 || values[at] != values[before]) {
                order[kept++] = at;
            } else if (values[at + 1] != values[before + 1] || values[at + 2] != values[before + 2]) {
                long line = (long) values[at + 3];
                long other = (long) values[before + 3];
                throw BadInputException.at(
                        file,
                        line,
                        owner + " is in two places at one time" + (other == line ? "" : ", here and on line " + other));
            }
        }
        return Trajectory.of(column(order, kept, 0), column(order, kept, 1), column(order, kept, 2));
    }

    private double[] column(int[] order, int length, int offset) {
        return Arrays.stream(order, 0, length)
                .mapToDouble(at -> values[at + offset])
                .toArray();
    }
}
