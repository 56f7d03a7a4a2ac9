package org.grouptrack.agent.source;

import java.util.List;
import org.grouptrack.core.domain.Observation;

/**
 * The observations of one camera that start in one detection window.
 *
 * @param start the window's start in seconds, included
 */
public record ObservationWindow(double start, List<Observation> observations) {
    public ObservationWindow {
        observations = List.copyOf(observations);
    }

    /** The window's end in seconds, not included. */
    public double end() {
        return start + Observation.WINDOW_SECONDS;
    }
}
