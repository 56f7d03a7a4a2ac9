package org.grouptrack.core.tracking;

import java.util.List;

/**
 * Everything detected in one frame, which may be nothing.
 *
 * @param number counted from 1, as in MOTChallenge files; rises, and skips the frames that were dropped
 * @param seconds when the frame was taken
 */
public record DetectionFrame(long number, double seconds, ImageSize size, List<Detection> detections) {
    /** The limit on detections in one frame. A file with more is refused; a live frame loses its weakest. */
    public static final int MOST_DETECTIONS = 2000;

    public DetectionFrame {
        if (!Double.isFinite(seconds)) {
            throw new IllegalArgumentException("the time " + seconds + " of frame " + number + " is not finite");
        }
        detections = List.copyOf(detections);
    }
}
