package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.Names;

/**
 * A tracks file: {@code time,track,x,y}, {@code camera} when it holds several, and optionally {@code direction}, which
 * is empty where it is unknown. The order of its rows has no effect.
 *
 * @param cameras each camera's people, one whole-length tracklet per track, in order of track id
 * @param namesCameras whether the file has a camera column; without one, all rows belong to {@link #ONLY_CAMERA}
 */
public record TracksFile(SortedMap<String, List<Tracklet>> cameras, boolean namesCameras, TimeForm timeForm) {
    public static final String ONLY_CAMERA = "camera";

    /** Several times the densest public crowd footage. */
    public static final int MAX_PEOPLE_PER_FRAME = 2000;

    private record Frame(String camera, double time) {}

    public static TracksFile read(Path file) {
        Map<String, SortedMap<String, PathPoints>> points = new TreeMap<>();
        Map<Frame, Integer> crowd = new HashMap<>();
        try (CsvTable table = CsvTable.open(file, "time", "track", "x", "y")) {
            boolean named = table.has("camera");
            while (table.next()) {
                String camera = named ? table.id("camera") : ONLY_CAMERA;
                double time = table.time("time");
                SortedMap<String, PathPoints> tracks = points.computeIfAbsent(camera, key -> new TreeMap<>());
                tracks.computeIfAbsent(table.id("track"), track -> new PathPoints(file, "track " + Names.quote(track)))
                        .add(time, table.number("x"), table.number("y"), direction(table), table.lineNumber());
                if (crowd.merge(new Frame(camera, time), 1, Integer::sum) > MAX_PEOPLE_PER_FRAME) {
                    throw table.error("one frame has more than the limit of " + MAX_PEOPLE_PER_FRAME + " people");
                }
            }
            SortedMap<String, List<Tracklet>> cameras = new TreeMap<>();
            points.forEach((camera, tracks) -> {
                List<Tracklet> people = new ArrayList<>();
                tracks.forEach((track, path) -> people.add(path.toTracklet(camera, track)));
                cameras.put(camera, List.copyOf(people));
            });
            return new TracksFile(cameras, named, table.timeForm());
        }
    }

    private static double direction(CsvTable row) {
        return row.optionalText("direction").isEmpty() ? Double.NaN : row.number("direction");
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
