package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.site.Conventions;

/**
 * A tracks file: {@code time,track,x,y}, {@code camera} when it holds several, and optionally {@code direction}, which
 * is empty where it is unknown. The order of its rows has no effect.
 *
 * @param cameras each camera's people, one whole-length tracklet per track, in order of track id
 * @param namesCameras whether the file has a camera column; without one, all rows belong to {@link #ONLY_CAMERA}
 * @param ticks the unit of the file's times, which is also that of its labels and of times in options
 */
public record TracksFile(
        SortedMap<String, List<Tracklet>> cameras, boolean namesCameras, TimeForm timeForm, Conventions.Ticks ticks) {
    public static final String ONLY_CAMERA = "camera";

    /** Several times the densest public crowd footage. */
    public static final int MAX_PEOPLE_PER_FRAME = 2000;

    /** A file whose times need no stated unit. */
    public TracksFile(SortedMap<String, List<Tracklet>> cameras, boolean namesCameras, TimeForm timeForm) {
        this(cameras, namesCameras, timeForm, Conventions.Ticks.SECONDS);
    }

    public static TracksFile read(Path file) {
        return read(file, Conventions.USUAL);
    }

    /** Reads a file whose units the user has stated. Paths that cannot be people's are logged as a warning. */
    public static TracksFile read(Path file, Conventions conventions) {
        return read(file, Reading.alone(conventions));
    }

    /** Reads one of a site's files. */
    public static TracksFile read(Path file, Reading reading) {
        return TracksReader.read(file, reading);
    }

    /** A time that is written as in this file, in seconds. A wrong one is an {@link IllegalArgumentException}. */
    public double seconds(String time) {
        return new Times(new Numbers(false), ticks.perSecond()).parse(time);
    }

    /** The people of all cameras. */
    public List<Tracklet> all() {
        return cameras.values().stream().flatMap(List::stream).toList();
    }

    /** One camera's people. A file without a camera column belongs whole to the camera that asks. */
    public List<Tracklet> of(String camera) {
        if (namesCameras) {
            return cameras.getOrDefault(camera, List.of());
        }
        return cameras.getOrDefault(ONLY_CAMERA, List.of()).stream()
                .map(person ->
                        Tracklet.of(camera, person.track(), person.path()).withDirections(person.directions()))
                .toList();
    }
}
