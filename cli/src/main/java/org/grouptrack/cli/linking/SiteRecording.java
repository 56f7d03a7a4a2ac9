package org.grouptrack.cli.linking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;

/**
 * All that a site's recorded sources hold.
 *
 * @param tracks the whole tracks of each camera that reports people
 * @param observations those of the cameras that report groups
 */
record SiteRecording(SortedMap<String, List<Tracklet>> tracks, List<Observation> observations) {
    static SiteRecording read(Path siteFile, Site site) {
        Map<Path, TracksFile> tracksFiles = new HashMap<>();
        Map<Path, ObservationsFile> observationFiles = new HashMap<>();
        SortedMap<String, List<Tracklet>> tracks = new TreeMap<>();
        List<Observation> observations = new ArrayList<>();
        for (Camera camera : site.cameras()) {
            camera.source().ifPresent(source -> {
                if (source.isLive()) {
                    throw BadInputException.in(
                            siteFile,
                            "the camera " + Names.quote(camera.id()) + " is live, but training needs a recording");
                }
                switch (source.kind()) {
                    case OBSERVATIONS ->
                        observations.addAll(observationFiles
                                .computeIfAbsent(Path.of(source.location()), ObservationsFile::read)
                                .of(camera.id()));
                    case TRACKS ->
                        tracks.put(
                                camera.id(),
                                tracksFiles
                                        .computeIfAbsent(Path.of(source.location()), TracksFile::read)
                                        .of(camera.id()));
                    default -> throw BadInputException.in(siteFile, "training reads tracks and observations");
                }
            });
        }
        if (observations.isEmpty() && tracks.values().stream().allMatch(List::isEmpty)) {
            throw BadInputException.in(siteFile, "the cameras' sources hold nothing to learn from");
        }
        return new SiteRecording(tracks, observations);
    }

    List<Tracklet> allTracks() {
        return tracks.values().stream().flatMap(List::stream).toList();
    }

    /** Every camera's observations, with groups detected where the source has tracks. */
    List<Observation> observe(GroupModel model) {
        return Stream.concat(observations.stream(), GroupDetector.detectAll(allTracks(), model).stream())
                .toList();
    }
}
