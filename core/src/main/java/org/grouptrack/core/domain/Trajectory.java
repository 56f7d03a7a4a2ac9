package org.grouptrack.core.domain;

import java.util.Arrays;
import java.util.Optional;

/** A walk on the ground: at least one finite point, at strictly rising times. */
public final class Trajectory {
    private final double[] times;
    private final double[] xs;
    private final double[] ys;

    private Trajectory(double[] times, double[] xs, double[] ys) {
        this.times = times;
        this.xs = xs;
        this.ys = ys;
    }

    /** Checks the points and takes over the arrays. */
    public static Trajectory of(double[] times, double[] xs, double[] ys) {
        if (times.length == 0) {
            throw new IllegalArgumentException("the path has no points");
        }
        if (xs.length != times.length || ys.length != times.length) {
            throw new IllegalArgumentException(
                    "the path has " + times.length + " times, " + xs.length + " x and " + ys.length + " y values");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || !Double.isFinite(xs[i]) || !Double.isFinite(ys[i])) {
                throw new IllegalArgumentException(
                        "the path point [" + times[i] + ", " + xs[i] + ", " + ys[i] + "] is not finite");
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new IllegalArgumentException(
                        "the path's times must rise, but " + times[i] + " follows " + times[i - 1]);
            }
        }
        return new Trajectory(times, xs, ys);
    }

    public int size() {
        return times.length;
    }

    public double time(int index) {
        return times[index];
    }

    public double x(int index) {
        return xs[index];
    }

    public double y(int index) {
        return ys[index];
    }

    public Vec2 point(int index) {
        return new Vec2(xs[index], ys[index]);
    }

    /** The time of the first point. */
    public double start() {
        return times[0];
    }

    /** The time of the last point. */
    public double end() {
        return times[times.length - 1];
    }

    public Vec2 first() {
        return point(0);
    }

    public Vec2 last() {
        return point(times.length - 1);
    }

    /** The index of the first point at or after a time; {@link #size()} when there is none. */
    public int indexAtOrAfter(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The position at a time, interpolated linearly; outside the path, its nearer end. */
    public Vec2 positionAt(double time) {
        int next = indexAtOrAfter(time);
        if (next == 0) {
            return first();
        }
        if (next == times.length) {
            return last();
        }
        int before = next - 1;
        double share = (time - times[before]) / (times[next] - times[before]);
        return new Vec2(xs[before] + share * (xs[next] - xs[before]), ys[before] + share * (ys[next] - ys[before]));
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
        return Optional.of(new Trajectory(
                Arrays.copyOfRange(times, begin, finish),
                Arrays.copyOfRange(xs, begin, finish),
                Arrays.copyOfRange(ys, begin, finish)));
    }

    /** This path followed by those points of another that come after its end. */
    public Trajectory followedBy(Trajectory later) {
        int from = later.indexAtOrAfter(Math.nextUp(end()));
        return new Trajectory(join(times, later.times, from), join(xs, later.xs, from), join(ys, later.ys, from));
    }

    private static double[] join(double[] head, double[] tail, int from) {
        double[] joined = Arrays.copyOf(head, head.length + tail.length - from);
        System.arraycopy(tail, from, joined, head.length, tail.length - from);
        return joined;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trajectory that
                && Arrays.equals(times, that.times)
                && Arrays.equals(xs, that.xs)
                && Arrays.equals(ys, that.ys);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(times) + Arrays.hashCode(xs)) + Arrays.hashCode(ys);
    }

    @Override
    public String toString() {
        return "Trajectory[" + size() + " points, " + start() + " to " + end() + " s]";
    }
}
