package org.grouptrack.agent.video.internal;

import java.util.function.DoubleSupplier;

/**
 * Lowers the rate of all live cameras of a process by one factor while frames wait too long for analysis, and raises it
 * again, more slowly, once they do not. Any thread may use it.
 */
public final class AnalysisLoad {
    /** The cameras of a process compete for the same cores. */
    public static final AnalysisLoad OF_PROCESS = new AnalysisLoad(() -> System.nanoTime() / 1e9);

    /** A queue holds six seconds or more at the default rates, which leaves time to act before a frame is lost. */
    private static final double LONG_WAIT_SECONDS = 1;

    private static final double SHORT_WAIT_SECONDS = 0.4;
    private static final double VERDICT_SECONDS = 0.5;
    private static final double CALM_SECONDS = 2;
    private static final double FALL = 0.8;
    private static final double RISE = 1.15;

    /** Below this, a walker cannot be followed. */
    private static final double LEAST_RATE = 1;

    /** A higher setting means every frame, and falls from here. */
    private static final double FASTEST_CAMERA = 30;

    private final DoubleSupplier clock;
    private double factor = 1;

    /** Once this is down to the least, a lower factor would only take longer to rise again. */
    private double fastestRate = LEAST_RATE;

    private double judgedSeconds;
    private double calmSince;
    private double longest;
    private double longestBefore;

    /** @param clock monotonic, in seconds */
    public AnalysisLoad(DoubleSupplier clock) {
        this.clock = clock;
        judgedSeconds = clock.getAsDouble();
        calmSince = judgedSeconds;
    }

    /** Takes the time for which a frame waited until its analysis began. */
    public synchronized void waited(double seconds) {
        longest = Math.max(longest, seconds);
        double now = clock.getAsDouble();
        if (now - judgedSeconds < VERDICT_SECONDS) {
            return;
        }
        if (longest > SHORT_WAIT_SECONDS) {
            calmSince = now;
        }
        // A backlog that is shrinking needs no further help.
        if (longest > LONG_WAIT_SECONDS && longest >= longestBefore) {
            factor = Math.max(LEAST_RATE / fastestRate, factor * FALL);
        } else if (now - calmSince >= CALM_SECONDS) {
            factor = Math.min(1, factor * RISE);
            calmSince = now;
        }
        judgedSeconds = now;
        longestBefore = longest;
        longest = 0;
    }

    /** The frames a second that a camera may analyse now, of those that it is set to. */
    public synchronized double allowed(double rate) {
        fastestRate = Math.max(fastestRate, Math.min(rate, FASTEST_CAMERA));
        return factor == 1 ? rate : Math.min(rate, Math.max(LEAST_RATE, factor * Math.min(rate, FASTEST_CAMERA)));
    }
}
