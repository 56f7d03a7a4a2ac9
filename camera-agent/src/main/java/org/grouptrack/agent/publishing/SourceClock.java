package org.grouptrack.agent.publishing;

import org.grouptrack.core.domain.Observation;

/** How far a live source's own time, such as that in a camera's messages, is ahead of the agent's clock. */
final class SourceClock {
    /** A window is complete this long after its end at most: the refiner's look-ahead, or a wait for late frames. */
    private static final double USUAL_DELAY_SECONDS = 8;

    /** No backlog is this old. */
    private static final double CERTAINLY_WRONG_SECONDS = 86_400;

    private double lastCompletedSeconds = Double.NaN;
    private double offsetSeconds;

    /** Takes the event time at which a window ended, and the agent's time when it was complete. */
    void windowCompleted(double endSeconds, double nowSeconds) {
        double lead = endSeconds - nowSeconds;
        // Windows that come faster than time passes are a backlog, whose age says nothing of the clock.
        boolean keepsPace = nowSeconds - lastCompletedSeconds > Observation.WINDOW_SECONDS / 2;
        boolean behind = lead < -CERTAINLY_WRONG_SECONDS || (keepsPace && lead < -USUAL_DELAY_SECONDS);
        offsetSeconds = lead > 0 || behind ? lead : 0;
        lastCompletedSeconds = nowSeconds;
    }

    /** Zero unless the source is clearly off. */
    double offsetSeconds() {
        return offsetSeconds;
    }
}
