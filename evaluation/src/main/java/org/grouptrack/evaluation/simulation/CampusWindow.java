package org.grouptrack.evaluation.simulation;

import java.util.List;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;

/**
 * One detection window of the whole campus.
 *
 * @param byCamera what each camera saw, in the order of {@link Campus#views()}
 * @param regroupings the true splits, merges and reunions in this window
 */
public record CampusWindow(double start, List<List<Sighting>> byCamera, List<Regrouping> regroupings) {
    /** The start of the next window. */
    public double end() {
        return start + Observation.WINDOW_SECONDS;
    }

    /** What all cameras saw. */
    public List<Sighting> sightings() {
        return byCamera.stream().flatMap(List::stream).toList();
    }

    /** One camera's groups, as a nearly faultless group detector would report them. */
    public List<Observation> observations(int camera) {
        return byCamera.get(camera).stream().map(Sighting::observation).toList();
    }

    /** One camera's people, ungrouped. */
    public List<Tracklet> tracklets(int camera) {
        return byCamera.get(camera).stream()
                .flatMap(sighting -> sighting.observation().members().stream())
                .toList();
    }
}
