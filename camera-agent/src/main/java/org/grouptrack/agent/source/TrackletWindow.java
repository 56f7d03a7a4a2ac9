package org.grouptrack.agent.source;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.groups.heads.HeadSighting;

/**
 * Everyone whom one camera saw in one detection window.
 *
 * @param start the window's start in seconds, included: a whole multiple of {@link Observation#WINDOW_SECONDS}
 * @param tracklets one per person, with points inside the window only; empty when nobody was seen
 * @param heads the latest crop of the head of each track that has one
 */
public record TrackletWindow(double start, List<Tracklet> tracklets, Map<String, HeadSighting> heads) {
    public TrackletWindow {
        if (!Double.isFinite(start)) {
            throw new IllegalArgumentException("the window's start " + start + " is not finite");
        }
        tracklets = List.copyOf(tracklets);
        heads = Map.copyOf(heads);
    }

    /** A window of a source that has no pixels. */
    public TrackletWindow(double start, List<Tracklet> tracklets) {
        this(start, tracklets, Map.of());
    }

    /** The start of the window that holds a time. */
    public static double startOf(double seconds) {
        return DetectionWindows.startOf(seconds);
    }

    /** The window's end in seconds, not included. */
    public double end() {
        return start + Observation.WINDOW_SECONDS;
    }
}
