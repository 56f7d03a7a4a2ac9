package org.grouptrack.agent.source;

import java.util.List;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;

/**
 * Everyone whom one camera saw in one detection window.
 *
 * @param start the window's start in seconds, included: a whole multiple of {@link Observation#WINDOW_SECONDS}
 * @param tracklets one per person, with points inside the window only; empty when nobody was seen
 */
public record TrackletWindow(double start, List<Tracklet> tracklets) {
    public TrackletWindow {
        if (!Double.isFinite(start)) {
            throw new IllegalArgumentException("the window's start " + start + " is not finite");
        }
        tracklets = List.copyOf(tracklets);
    }

    /** The start of the window that holds a time. */
    public static double startOf(double seconds) {
        return Math.floor(seconds / Observation.WINDOW_SECONDS) * Observation.WINDOW_SECONDS;
    }

    /** The window's end in seconds, not included. */
    public double end() {
        return start + Observation.WINDOW_SECONDS;
    }
}
