package org.grouptrack.core.domain;

import java.util.Arrays;

/** Where a person was seen to face, at strictly rising times, in degrees counter-clockwise from +x. It may be empty. */
public final class Directions {
    public static final Directions NONE = new Directions(new double[0], new double[0]);

    private final double[] times;
    private final double[] degrees;

    private Directions(double[] times, double[] degrees) {
        this.times = times;
        this.degrees = degrees;
    }

    /** Checks and copies the samples. */
    public static Directions of(double[] times, double[] degrees) {
        if (times.length != degrees.length) {
            throw new IllegalArgumentException(
                    "there are " + times.length + " times for " + degrees.length + " directions");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || !Double.isFinite(degrees[i])) {
                throw new IllegalArgumentException(
                        "the direction " + degrees[i] + " at " + times[i] + " is not finite");
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new IllegalArgumentException(
                        "the directions' times must rise, but " + times[i] + " follows " + times[i - 1]);
            }
        }
        return times.length == 0 ? NONE : new Directions(times.clone(), degrees.clone());
    }

    public int size() {
        return times.length;
    }

    public boolean isEmpty() {
        return times.length == 0;
    }

    public double time(int index) {
        return times[index];
    }

    public double degrees(int index) {
        return degrees[index];
    }

    /** The samples from one time up to and including another. */
    public Directions between(double from, double to) {
        int begin = indexAtOrAfter(from);
        int finish = indexAtOrAfter(Math.nextUp(to));
        return finish <= begin
                ? NONE
                : new Directions(Arrays.copyOfRange(times, begin, finish), Arrays.copyOfRange(degrees, begin, finish));
    }

    /** These samples followed by those of another that come after the last of these. */
    public Directions followedBy(Directions later) {
        if (isEmpty()) {
            return later;
        }
        int from = later.indexAtOrAfter(Math.nextUp(times[size() - 1]));
        return new Directions(joined(times, later.times, from), joined(degrees, later.degrees, from));
    }

    private static double[] joined(double[] first, double[] second, int from) {
        double[] both = Arrays.copyOf(first, first.length + second.length - from);
        System.arraycopy(second, from, both, first.length, second.length - from);
        return both;
    }

    private int indexAtOrAfter(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Directions that
                && Arrays.equals(times, that.times)
                && Arrays.equals(degrees, that.degrees);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(degrees);
    }

    @Override
    public String toString() {
        return "Directions[" + size() + " samples]";
    }
}
