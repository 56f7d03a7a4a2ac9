package org.grouptrack.service.view;

import java.util.List;

/**
 * Consecutive steps of event time, in a length that the sums allow.
 *
 * @param first the number of the first step, counted from time zero
 * @param latest the latest time that is known, before which the last step may have only partly passed
 */
record TimeSteps(int seconds, long first, int count, double latest) {

    private static final int MOST = 1_500;
    private static final int USUAL = 120;
    private static final double USUAL_SPAN_SECONDS = 3_600;

    /** Bounds the records that one place takes to read. */
    private static final double LONGEST_SPAN_SECONDS = 400 * 86_400;

    private static final List<Integer> ROUND =
            List.of(10, 30, 60, 120, 300, 600, 1_800, 3_600, 7_200, 21_600, 86_400, 604_800);

    /**
     * The steps that cover an interval, up to the latest time. Infinite ends and a length of zero are chosen here.
     *
     * @throws IllegalArgumentException if they are too many
     */
    static TimeSteps covering(double start, double end, int wantedSeconds, double latest) {
        double to = Occupancy.millis(Math.min(end, latest)) / 1e3;
        double from = Double.isFinite(start) ? Math.max(start, -1e12) : to - USUAL_SPAN_SECONDS;
        if (to - from > LONGEST_SPAN_SECONDS || wantedSeconds > LONGEST_SPAN_SECONDS) {
            throw new IllegalArgumentException(
                    "counts reach over 400 days at most; give a later start or a shorter step");
        }
        int unit = wantedSeconds > Tallies.COARSE_SECONDS ? Tallies.COARSE_SECONDS : Tallies.FINE_SECONDS;
        int seconds = wantedSeconds > 0
                ? (wantedSeconds + unit - 1) / unit * unit
                : ROUND.stream()
                        .filter(step -> (to - from) / step <= USUAL + 1)
                        .findFirst()
                        .orElseThrow();
        long first = (long) Math.floor(from / seconds);
        long count = from < to && Double.isFinite(latest) ? (long) Math.ceil(to / seconds) - first : 0;
        if (count > MOST) {
            throw new IllegalArgumentException(
                    "that makes " + count + " steps, and the limit is " + MOST + "; give a longer step_seconds");
        }
        return new TimeSteps(seconds, first, (int) count, latest);
    }

    double start(int index) {
        return (double) (first + index) * seconds;
    }

    /** How much of a step has passed. */
    double elapsed(int index) {
        return Math.min(seconds, latest - start(index));
    }
}
