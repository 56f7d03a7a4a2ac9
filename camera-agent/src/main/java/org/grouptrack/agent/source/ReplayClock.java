package org.grouptrack.agent.source;

import java.util.concurrent.TimeUnit;

/** Event time that passes at the speed of the wall clock. Cameras that share one are replayed in step. */
public final class ReplayClock {
    private final double originSeconds;
    private final long originNanos = System.nanoTime();

    private ReplayClock(double originSeconds) {
        this.originSeconds = originSeconds;
    }

    /** A clock that shows the given event time now. */
    public static ReplayClock startingAt(double seconds) {
        return new ReplayClock(seconds);
    }

    /** The event time at which the clock started. */
    double originSeconds() {
        return originSeconds;
    }

    /** Returns once the clock shows an event time. */
    void awaitSeconds(double seconds) throws InterruptedException {
        double aheadNanos = (seconds - originSeconds) * 1e9 - (System.nanoTime() - originNanos);
        TimeUnit.NANOSECONDS.sleep((long) aheadNanos);
    }
}
