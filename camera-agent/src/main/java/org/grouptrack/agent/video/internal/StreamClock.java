package org.grouptrack.agent.video.internal;

import java.util.OptionalDouble;

/**
 * Turns a stream's timestamps into seconds that start at 0 and rise strictly. A timestamp that is missing or goes back,
 * as where two recordings were joined, counts as one frame after the one before.
 */
final class StreamClock {
    private final OptionalDouble trueFps;
    private final double frameSeconds;
    private double origin = Double.NaN;
    private double lastSeconds = Double.NEGATIVE_INFINITY;
    private long lastNumber;

    /** With a true rate, the timestamps are ignored. */
    StreamClock(OptionalDouble trueFps, double statedFps) {
        this.trueFps = trueFps;
        this.frameSeconds = 1 / statedFps;
    }

    /** The time of the next frame, whose number counts from 1 and whose timestamp is NaN if it has none. */
    double seconds(long number, double timestamp) {
        if (trueFps.isPresent()) {
            return (number - 1) / trueFps.getAsDouble();
        }
        double seconds = timestamp - origin;
        if (!(seconds > lastSeconds)) {
            seconds =
                    lastNumber == 0 ? (number - 1) * frameSeconds : lastSeconds + (number - lastNumber) * frameSeconds;
            origin = timestamp - seconds;
        }
        lastSeconds = seconds;
        lastNumber = number;
        return seconds;
    }
}
