package org.grouptrack.linker.internal.layout;

import java.util.List;
import org.grouptrack.v1.linker.ClockPairRecord;

/** How far one camera's clock was last measured to be ahead of another's, and how fast that changes. */
final class ClockPair {
    static final String PREFIX = "l/c/";

    /** A smaller difference than this costs little, and may be the trackers' doing. */
    static final double LEAST_SECONDS = 0.6;

    /** A difference counts when it is this many standard errors. */
    private static final double DEVIATIONS = 3;

    /** A larger change than this from what was expected is a clock that was set, and no drift. */
    private static final double STEP_SECONDS = 1;

    /** Drift is measured over at least this long, and foreseen for no longer than that. */
    private static final double LEAST_DRIFT_SECONDS = 120;

    private static final double MOST_FORESIGHT_SECONDS = 3600;

    /** The camera whose id sorts first. */
    final String first;

    final String second;
    final Saved saved;

    private Lead lead = Lead.UNEXPLAINED;
    private Lead baseline = Lead.UNEXPLAINED;
    private double drift;
    private double measuredAt;

    ClockPair(ClockPairRecord record) {
        first = record.getFirstCamera();
        second = record.getSecondCamera();
        saved = new Saved(PREFIX + first + "/" + second, this::toMessage);
        measuredAt = record.getMeasuredSeconds();
        if (record.hasAheadSeconds()) {
            lead = new Lead(record.getAheadSeconds(), record.getErrorSeconds(), record.getAtSeconds());
            baseline = new Lead(record.getBaseline(1), record.getBaseline(2), record.getBaseline(0));
            drift = record.getDrift();
        }
    }

    /** Takes a measurement. A much rougher one that agrees, such as walks give beside an overlap, changes nothing. */
    void measure(Lead next, double now) {
        if (!next.isKnown()) {
            // Overlaps may know what walks cannot tell.
            if (!lead.isKnown() || now - measuredAt > MOST_FORESIGHT_SECONDS) {
                lead = next;
                measuredAt = now;
            }
            return;
        }
        double change = Math.abs(next.seconds() - expectedAt(next.at()));
        double error = DEVIATIONS * Math.hypot(next.errorSeconds(), lead.errorSeconds());
        if (change <= error
                && next.errorSeconds() > 2 * lead.errorSeconds()
                && now - measuredAt < LEAST_DRIFT_SECONDS) {
            return;
        }
        if (!(change <= Math.max(STEP_SECONDS, error)) || (drift != 0 && !isBeyondDoubt(next.seconds(), 0))) {
            baseline = next;
        }
        double gained = next.seconds() - baseline.seconds();
        boolean drifts = next.at() - baseline.at() >= LEAST_DRIFT_SECONDS
                && isBeyondDoubt(gained, Math.hypot(next.errorSeconds(), baseline.errorSeconds()));
        drift = drifts ? gained / (next.at() - baseline.at()) : 0;
        lead = next;
        measuredAt = now;
    }

    boolean isKnown() {
        return lead.isKnown();
    }

    /** How far the second's clock is ahead at a time; 0 unless that is beyond doubt. */
    double aheadAt(double time) {
        double seconds = expectedAt(time);
        return isBeyondDoubt(seconds, lead.errorSeconds()) ? seconds : 0;
    }

    double errorSeconds() {
        return lead.errorSeconds();
    }

    /** The seconds that the second's clock gains in a second. */
    double drift() {
        return drift;
    }

    double measuredAt() {
        return measuredAt;
    }

    String otherThan(String camera) {
        return camera.equals(first) ? second : first;
    }

    private double expectedAt(double time) {
        return lead.seconds() + drift * Math.min(MOST_FORESIGHT_SECONDS, time - lead.at());
    }

    private static boolean isBeyondDoubt(double seconds, double error) {
        return Math.abs(seconds) > Math.max(LEAST_SECONDS, DEVIATIONS * error);
    }

    private ClockPairRecord toMessage() {
        ClockPairRecord.Builder record = ClockPairRecord.newBuilder()
                .setFirstCamera(first)
                .setSecondCamera(second)
                .setMeasuredSeconds(measuredAt);
        if (lead.isKnown()) {
            record.setAheadSeconds(lead.seconds())
                    .setErrorSeconds(lead.errorSeconds())
                    .setAtSeconds(lead.at())
                    .setDrift(drift)
                    .addAllBaseline(List.of(baseline.at(), baseline.seconds(), baseline.errorSeconds()));
        }
        return record.build();
    }
}
