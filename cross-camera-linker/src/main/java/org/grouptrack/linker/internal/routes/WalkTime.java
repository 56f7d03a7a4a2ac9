package org.grouptrack.linker.internal.routes;

import java.util.List;

/**
 * A log-normal time out of sight.
 *
 * @param centre the mean of {@link Coincidence#logDuration}
 * @param evidence the log likelihood ratio with which a scan found it
 */
record WalkTime(double centre, double width, double paceExponent, double evidence) {
    static final WalkTime NONE = new WalkTime(0, 1, 0, 0);

    private static final double LEAST_WIDTH = 0.06;
    private static final double MOST_WIDTH = 0.3;

    /** The width found by the scan counts as this many handovers when it is estimated again. */
    private static final double WIDTH_PRIOR = 4;

    /** The density of a coincidence's duration, per second. */
    double density(Coincidence pair) {
        double z = (pair.logDuration(paceExponent) - centre) / width;
        return Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * width * (pair.seconds + Coincidence.TIMING_SECONDS));
    }

    /** This time, fitted to the beliefs of some coincidences. */
    WalkTime fittedTo(List<Coincidence> pairs) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (Coincidence pair : pairs) {
            double off = pair.logDuration(paceExponent) - centre;
            count += pair.belief;
            sum += pair.belief * off;
            squares += pair.belief * off * off;
        }
        if (count == 0) {
            return this;
        }
        double variance = (squares - sum * sum / count + WIDTH_PRIOR * width * width) / (count + WIDTH_PRIOR);
        return new WalkTime(
                centre + sum / count,
                Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, Math.sqrt(variance))),
                paceExponent,
                evidence);
    }

    WalkTime orBetter(WalkTime other) {
        return other.evidence > evidence ? other : this;
    }
}
