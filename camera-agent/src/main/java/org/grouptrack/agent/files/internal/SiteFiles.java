package org.grouptrack.agent.files.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;

/**
 * A site's files of tracks and observations. Each is read once, however many cameras share it. A camera gets its own rows,
 * with its offset added to their times.
 */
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

    /** The people of a camera whose source is a tracks file. */
    public List<Tracklet> tracks(Camera camera) {
        return tracks(source(camera)).of(camera.id()).stream()
                .map(shift(camera)::of)
                .toList();
    }

    /** The groups of a camera whose source is an observations file. */
    public List<Observation> observations(Camera camera) {
        return observations(source(camera)).of(camera.id()).stream()
                .map(shift(camera)::of)
                .toList();
    }

    /** The paths of a camera whose source is a file of either kind. */
    public List<Trajectory> paths(Camera camera) {
        return hasTracks(camera)
                ? tracks(camera).stream().map(Tracklet::path).toList()
                : observations(camera).stream().map(Observation::path).toList();
    }

    public TimeForm timeForm(Camera camera) {
        return hasTracks(camera)
                ? tracks(source(camera)).timeForm()
                : observations(source(camera)).timeForm();
    }

    /** When a camera's file starts, other cameras' rows included; infinite when it is empty. */
    public double startSeconds(Camera camera) {
        Source source = source(camera);
        Map<String, Double> starts = new HashMap<>();
        if (hasTracks(camera)) {
            tracks(source)
                    .all()
                    .forEach(person ->
                            starts.merge(person.camera(), person.path().start(), Math::min));
        } else {
            observations(source).observations().forEach(one -> starts.merge(one.camera(), one.start(), Math::min));
        }
        Map<String, TimeShift> shifts = readers(key(source)).collect(Collectors.toMap(Camera::id, SiteFiles::shift));
        return starts.entrySet().stream()
                .mapToDouble(start ->
                        shifts.getOrDefault(start.getKey(), shift(camera)).of(start.getValue()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Source source(Camera camera) {
        return camera.source().orElseThrow();
    }

    private static boolean hasTracks(Camera camera) {
        return source(camera).kind() == Source.Kind.TRACKS;
    }

    private static TimeShift shift(Camera camera) {
        return new TimeShift(source(camera).timing().offsetSeconds());
    }

    private Stream<Camera> readers(Key file) {
        return site.cameras().stream()
                .filter(camera -> camera.source()
                        .filter(source -> !source.isStream())
                        .map(SiteFiles::key)
                        .equals(Optional.of(file)));
    }

    private TracksFile tracks(Source source) {
        return tracks.computeIfAbsent(key(source), key -> TracksFile.read(key.file(), reading(key)));
    }

    private ObservationsFile observations(Source source) {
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
            List<String> readers = readers(key).map(Camera::id).toList();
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
