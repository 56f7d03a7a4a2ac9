package org.grouptrack.agent.video.internal;

/**
 * Places a live stream's time on the wall clock. The intervals between frames are the stream's own, so that network
 * jitter does not become speed; the whole is steered gently towards the time of arrival, because a camera's clock
 * drifts by seconds a day. The result rises strictly, across reconnections too.
 */
final class LiveClock {
    /** The most that an interval is stretched or shrunk. */
    private static final double SLEW = 0.02;

    /** A larger error is a jump in one of the clocks, and is not worth steering out. */
    private static final double JUMP_SECONDS = 5;

    private double lastStreamSeconds = Double.NaN;
    private double lastSeconds = Double.NEGATIVE_INFINITY;

    /** The next frame is the first of a new connection, whose time has a new origin. */
    void reconnected() {
        lastStreamSeconds = Double.NaN;
    }

    double seconds(double streamSeconds, double arrivalSeconds) {
        double interval = streamSeconds - lastStreamSeconds;
        double error = arrivalSeconds - (lastSeconds + interval);
        if (Math.abs(error) <= JUMP_SECONDS) {
            lastSeconds += interval + Math.max(-SLEW * interval, Math.min(SLEW * interval, error));
        } else {
            lastSeconds = Math.max(arrivalSeconds, lastSeconds + 0.001);
        }
        lastStreamSeconds = streamSeconds;
        return lastSeconds;
    }
}
