package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.groups.detection.LabelledScene;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that the training commands share, and the tracks that those options select. */
public final class TrainingScenes {
    /** A tracks file, whole and cut off at {@code untilSeconds}, and the file of its labels. */
    record Scene(Path file, TracksFile whole, TracksFile tracks, Path truth, double untilSeconds) {}

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "Learn only from what precedes this time, written as in the tracks file.")
    @Nullable
    String until;

    @Option(names = "--from-scratch", description = "Ignore the built-in model instead of adapting it.")
    boolean fromScratch;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The model folder. Its other models stay as they are.")
    Path out;

    /** The model folder to write to. */
    public Path out() {
        return out;
    }

    public boolean fromScratch() {
        return fromScratch;
    }

    /** Reads tracks files with their true groups: one scene for each labelled camera of each file. */
    public List<LabelledScene> labelled(List<Path> tracks, List<Path> truths) {
        return read(tracks, truths).stream()
                .flatMap(scene -> GroupLabels.read(scene).stream())
                .toList();
    }

    /** Pairs each tracks file with the labels given in the same position. */
    List<Scene> read(List<Path> tracks, List<Path> truths) {
        if (tracks.size() != truths.size()) {
            throw new BadInputException("give one --truth for each tracks file, in the same order; there are "
                    + truths.size() + " for " + tracks.size());
        }
        List<Scene> scenes = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            TracksFile whole = units.tracks(tracks.get(i));
            double untilSeconds =
                    until == null ? Double.POSITIVE_INFINITY : UnitOptions.seconds("--until", until, whole);
            scenes.add(new Scene(
                    tracks.get(i), whole, before(untilSeconds, whole, tracks.get(i)), truths.get(i), untilSeconds));
        }
        return scenes;
    }

    private TracksFile before(double untilSeconds, TracksFile whole, Path file) {
        double first = whole.cameras().values().stream()
                .flatMap(List::stream)
                .mapToDouble(track -> track.path().start())
                .min()
                .orElseThrow(() -> BadInputException.in(file, "there are no tracks to learn from"));
        if (first >= untilSeconds) {
            throw BadInputException.in(
                    file,
                    "nothing precedes --until " + until + "; the tracks start at "
                            + whole.timeForm().format(first * whole.ticks().perSecond()));
        }
        SortedMap<String, List<Tracklet>> cameras = new TreeMap<>();
        whole.cameras()
                .forEach((camera, people) -> cameras.put(
                        camera,
                        people.stream()
                                .flatMap(person ->
                                        person.path().slice(first, untilSeconds).map(person::withPath).stream())
                                .toList()));
        return new TracksFile(cameras, whole.namesCameras(), whole.timeForm(), whole.ticks());
    }
}
