package org.grouptrack.cli.grouping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.internal.TrackNames;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.groups.detection.LabelledScene;

/**
 * True groups: {@code track,group}, with {@code camera} for several cameras and {@code start,end} for groups that
 * change. A person with no row, or with an empty group, is alone.
 */
final class GroupLabels {
    private record Track(String camera, String id) {}

    private record Span(double start, double end, String group, long line) {}

    /** Each track's spans by their start; they never overlap. */
    private final Map<Track, NavigableMap<Double, Span>> spans = new HashMap<>();

    private GroupLabels() {}

    /** One labelled scene for each camera that the labels speak of. */
    static List<LabelledScene> read(TrainingScenes.Scene scene) {
        GroupLabels labels = new GroupLabels();
        TrackNames names = new TrackNames(scene.whole().all());
        try (CsvTable table = CsvTable.withTimes(scene.truth(), scene.tracks().ticks(), "track", "group")) {
            boolean timed = table.has("start") || table.has("end");
            while (table.next()) {
                double start = timed ? table.time("start") : Double.NEGATIVE_INFINITY;
                double end = timed ? table.time("end") : Double.POSITIVE_INFINITY;
                if (end <= start) {
                    throw table.error("end must be later than start");
                }
                Track track = new Track(CameraColumn.of(table, scene.tracks(), names), names.track(table.id("track")));
                labels.add(track, new Span(start, end, table.optionalText("group"), table.lineNumber()), table);
            }
        }
        List<LabelledScene> scenes = new ArrayList<>();
        scene.tracks().cameras().forEach((camera, people) -> {
            if (people.stream().anyMatch(person -> labels.spans.containsKey(new Track(camera, person.track())))) {
                scenes.add(new LabelledScene(
                        people, (track, seconds) -> labels.groupOf(new Track(camera, track), seconds)));
            }
        });
        if (scenes.isEmpty()) {
            throw BadInputException.in(scene.truth(), "no label names a track to be learned from in " + scene.file());
        }
        if (scene.whole().all().stream().noneMatch(labels::isInTime)) {
            throw BadInputException.in(
                    scene.truth(),
                    "no label lies within the time of its track in " + scene.file()
                            + "; write start and end as in that file, or name their unit, as in start_s");
        }
        return scenes;
    }

    private boolean isInTime(Tracklet person) {
        return Optional.ofNullable(spans.get(new Track(person.camera(), person.track())))
                .map(own -> own.floorEntry(person.path().end()))
                .filter(last -> last.getValue().end > person.path().start())
                .isPresent();
    }

    /** Joins the span with those that it overlaps, which must name the same group. */
    private void add(Track track, Span span, CsvTable table) {
        NavigableMap<Double, Span> own = spans.computeIfAbsent(track, key -> new TreeMap<>());
        Span joined = span;
        for (Map.Entry<Double, Span> earlier = own.lowerEntry(span.end);
                earlier != null && earlier.getValue().end > span.start;
                earlier = own.lowerEntry(span.end)) {
            Span other = earlier.getValue();
            if (!other.group.equals(span.group)) {
                throw table.error("track " + Names.quote(track.id) + " is in group " + Names.quote(span.group)
                        + " here, but in " + Names.quote(other.group) + " on line " + other.line);
            }
            own.remove(earlier.getKey());
            joined = new Span(
                    Math.min(joined.start, other.start), Math.max(joined.end, other.end), span.group, other.line);
        }
        own.put(joined.start, joined);
    }

    private Optional<String> groupOf(Track track, double seconds) {
        return Optional.ofNullable(spans.get(track))
                .map(own -> own.floorEntry(seconds))
                .map(Map.Entry::getValue)
                .filter(span -> seconds < span.end && !span.group.isEmpty())
                .map(Span::group);
    }
}
