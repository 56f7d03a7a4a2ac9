package org.grouptrack.core.domain;

import java.util.Arrays;
import java.util.Optional;

/** A walk on the ground: at least one finite point, at strictly rising times. */
public final class Trajectory {
    /** The times, then the x values, then the y values. A linker holds a million paths, and each object costs it. */
    private final double[] columns;

    private final int size;

    private Trajectory(double[] columns) {
        this.columns = columns;
        size = columns.length / 3;
    }

    /** Checks the points. */
    public static Trajectory of(double[] times, double[] xs, double[] ys) {
        int size = times.length;
        if (size > 0 && (xs.length != size || ys.length != size)) {
            throw new IllegalArgumentException(
                    "the path has " + size + " times, " + xs.length + " x and " + ys.length + " y values");
        }
        double[] columns = Arrays.copyOf(times, 3 * size);
        System.arraycopy(xs, 0, columns, size, size);
        System.arraycopy(ys, 0, columns, 2 * size, size);
        return ofColumns(columns);
    }

    /** Checks the points and takes over the array, which holds all times, then all x values, then all y values. */
    public static Trajectory ofColumns(double[] columns) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("the path has no points");
        }
        if (columns.length % 3 != 0) {
            throw new IllegalArgumentException("the path has " + columns.length + " values, but each point takes 3");
        }
        Trajectory path = new Trajectory(columns);
        for (int i = 0; i < path.size; i++) {
            if (!Double.isFinite(path.time(i)) || !Double.isFinite(path.x(i)) || !Double.isFinite(path.y(i))) {
                throw new IllegalArgumentException(
                        "the path point [" + path.time(i) + ", " + path.x(i) + ", " + path.y(i) + "] is not finite");
            }
            if (i > 0 && path.time(i) <= path.time(i - 1)) {
                throw new IllegalArgumentException(
                        "the path's times must rise, but " + path.time(i) + " follows " + path.time(i - 1));
            }
        }
        return path;
    }

    public int size() {
        return size;
    }

    public double time(int index) {
        return columns[inRange(index)];
    }

    public double x(int index) {
        return columns[size + inRange(index)];
    }

    public double y(int index) {
        return columns[2 * size + inRange(index)];
    }

    public Vec2 point(int index) {
        return new Vec2(x(index), y(index));
    }

    private int inRange(int index) {
        if (index < 0 || index >= size) {
            throw new ArrayIndexOutOfBoundsException("point " + index + " of " + size);
        }
        return index;
    }

    /** The time of the first point. */
    public double start() {
        return columns[0];
    }

    /** The time of the last point. */
    public double end() {
        return columns[size - 1];
    }

    public Vec2 first() {
        return point(0);
    }

    public Vec2 last() {
        return point(size - 1);
    }

    /** The index of the first point at or after a time; {@link #size()} when there is none. */
    public int indexAtOrAfter(double time) {
        int found = Arrays.binarySearch(columns, 0, size, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The position at a time, interpolated linearly; outside the path, its nearer end. */
    public Vec2 positionAt(double time) {
        int next = indexAtOrAfter(time);
        if (next == 0) {
            return first();
        }
        if (next == size) {
            return last();
        }
        int before = next - 1;
        double share = (time - time(before)) / (time(next) - time(before));
        return new Vec2(x(before) + share * (x(next) - x(before)), y(before) + share * (y(next) - y(before)));
    }

    /** The mean velocity over the part of an interval that the path covers; zero when that part has no length. */
    public Vec2 velocity(double from, double to) {
        double begin = Math.max(from, start());
        double finish = Math.min(to, end());
        return finish > begin ? positionAt(finish).minus(positionAt(begin)).times(1 / (finish - begin)) : Vec2.ZERO;
    }

    /** The points from one time up to, not including, another. */
    public Optional<Trajectory> slice(double from, double to) {
        int begin = indexAtOrAfter(from);
        int finish = indexAtOrAfter(to);
        if (finish <= begin) {
            return Optional.empty();
        }
        double[] part = new double[3 * (finish - begin)];
        copy(begin, finish, part, 0);
        return Optional.of(new Trajectory(part));
    }

    /** This path followed by those points of another that come after its end. */
    public Trajectory followedBy(Trajectory later) {
        int from = later.indexAtOrAfter(Math.nextUp(end()));
        double[] joined = new double[3 * (size + later.size - from)];
        copy(0, size, joined, 0);
        later.copy(from, later.size, joined, size);
        return new Trajectory(joined);
    }

    /** Copies a range of points into another path's columns. */
    private void copy(int from, int to, double[] into, int at) {
        for (int column = 0; column < 3; column++) {
            System.arraycopy(columns, column * size + from, into, column * (into.length / 3) + at, to - from);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trajectory that && Arrays.equals(columns, that.columns);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(columns);
    }

    @Override
    public String toString() {
        return "Trajectory[" + size() + " points, " + start() + " to " + end() + " s]";
    }
}
