package org.grouptrack.linker.internal.routes;

import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;

/** An exit from one camera and a later entry into another, which may be the same people. */
final class Coincidence {
    /** Added to a duration before its logarithm is taken, since even the shortest walk is timed no better than this. */
    static final double TIMING_SECONDS = 3;

    /** A speed further than this factor from the usual says that somebody stood, not how fast they walk. */
    private static final double MOST_HASTE = Math.log(1.5);

    final int earlier;
    final int later;
    final Door from;
    final Door to;
    final double arrival;
    final double seconds;
    private final double logSeconds;
    private final double haste;

    /** How much likelier the two look alike as the same people than as strangers; 1 on average over a route. */
    double likeness;

    /** The probability that the likeness says nothing. */
    double doubt;

    /** The probability that the two are not both {@link WindowEdges breaks}. */
    double unbroken = 1;

    /** The probability that they are the same people. */
    double belief;

    Coincidence(int earlier, Stay leaving, Door from, int later, Stay arriving, Door to, double likeness) {
        this.earlier = earlier;
        this.later = later;
        this.from = from;
        this.to = to;
        this.likeness = likeness;
        arrival = arriving.start();
        // A little below 0 too: taken for 0, those would pile up there like a route.
        seconds = Math.max(-Reach.OVERLAP_SECONDS, arrival - leaving.end());
        logSeconds = Math.log(seconds + TIMING_SECONDS);
        haste = Math.max(-MOST_HASTE, Math.min(MOST_HASTE, (from.haste(leaving) + to.haste(arriving)) / 2));
    }

    /** The same exit and entry, with no belief yet. */
    Coincidence(Coincidence other) {
        earlier = other.earlier;
        later = other.later;
        from = other.from;
        to = other.to;
        likeness = other.likeness;
        arrival = other.arrival;
        seconds = other.seconds;
        logSeconds = other.logSeconds;
        haste = other.haste;
    }

    /** The logarithm of the time that the walk would have taken at the usual speed. */
    double logDuration(double paceExponent) {
        return logSeconds + paceExponent * haste;
    }
}
