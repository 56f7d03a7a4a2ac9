package org.grouptrack.groups.detection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.domain.Tracklet;

/**
 * One camera's people with their true groups.
 *
 * @param tracks one tracklet per track, of any length
 */
public record LabelledScene(List<Tracklet> tracks, Truth truth) {
    /** Who belongs with whom, and when. */
    @FunctionalInterface
    public interface Truth {
        /** The name of a track's group at a time; empty for a person alone. */
        Optional<String> groupOf(String track, double seconds);
    }

    public LabelledScene {
        tracks = List.copyOf(tracks);
    }

    /** A scene whose groups never change. A track that the map leaves out is alone. */
    public static LabelledScene of(List<Tracklet> tracks, Map<String, String> groupByTrack) {
        Map<String, String> groups = Map.copyOf(groupByTrack);
        return new LabelledScene(tracks, (track, seconds) -> Optional.ofNullable(groups.get(track)));
    }
}
