package org.grouptrack.agent.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;

/** A site's files of tracks and observations. Each is read once, however many cameras share it. */
public final class SiteFiles {
    private record Key(Path file, Conventions conventions) {}

    private final Site site;
    private final List<String> cameras;
    private final Utm grid = new Utm();
    private final Map<Key, TracksFile> tracks = new LinkedHashMap<>();
    private final Map<Key, ObservationsFile> observations = new LinkedHashMap<>();

    public SiteFiles(Site site) {
        this.site = site;
        this.cameras = site.cameras().stream().map(Camera::id).toList();
    }

    public TracksFile tracks(Source source) {
        return tracks.computeIfAbsent(key(source), key -> TracksFile.read(key.file(), reading(key)));
    }

    public ObservationsFile observations(Source source) {
        return observations.computeIfAbsent(key(source), key -> ObservationsFile.read(key.file(), reading(key)));
    }

    private static Key key(Source source) {
        return new Key(Path.of(source.location()), source.conventions());
    }

    private Reading reading(Key key) {
        return new Reading(key.conventions(), cameras, grid);
    }

    /** A sentence for each file read so far whose rows reach no camera, or more than one. */
    public List<String> misdirectedRows() {
        List<String> sentences = new ArrayList<>();
        observations.forEach(
                (key, file) -> unknown(key, file.observations().stream().map(Observation::camera))
                        .ifPresent(sentences::add));
        tracks.forEach((key, file) -> {
            List<String> readers = site.cameras().stream()
                    .filter(camera -> camera.source().map(SiteFiles::key).equals(Optional.of(key)))
                    .map(Camera::id)
                    .toList();
            if (file.namesCameras()) {
                unknown(key, file.cameras().keySet().stream()).ifPresent(sentences::add);
            } else if (readers.size() > 1) {
                sentences.add(key.file() + " has no camera column, so each of " + readers + " takes all of its rows");
            }
        });
        return sentences;
    }

    private Optional<String> unknown(Key key, Stream<String> named) {
        List<String> unknown =
                named.distinct().filter(id -> !cameras.contains(id)).limit(10).toList();
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of(key.file() + " has rows of cameras that the site lacks, which are not read: " + unknown);
    }
}
