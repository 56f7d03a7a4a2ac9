package org.grouptrack.evaluation.tracking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Entry;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Role;
import org.grouptrack.evaluation.tracking.SimulatedDetector.Style;

/**
 * The scenes on which tracking's settings are chosen, none of which is reported for accuracy. They are real paths
 * filmed by simulated cameras and detectors, and MOT20-01 with its own, thinned and simulated detections. All are
 * seeded.
 */
public final class DevelopmentScenes {
    private DevelopmentScenes() {}

    /** @param datasets the folder that holds {@code crowds} and {@code mot} */
    public static List<Sequence> all(Path datasets) {
        List<Tracklet> eth = paths(datasets, "eth");
        List<Tracklet> zara = paths(datasets, "zara01");
        List<Tracklet> students = paths(datasets, "students003");
        List<Sequence> scenes = new ArrayList<>();
        for (Style style : Style.values()) {
            String suffix = "-" + style.name().toLowerCase(Locale.ROOT).replace('_', '-');
            double turn = style.ordinal();
            scenes.add(new SimulatedView(6, 16, 1.2 + turn, false, 7).film("mast" + suffix, zara, 20, 150, style));
            scenes.add(new SimulatedView(1.7, 11, 0.6 + turn, false, 30).film("street" + suffix, zara, 200, 40, style));
            scenes.add(new SimulatedView(1.5, 12, 0.2 + turn, true, 14).film("carried" + suffix, eth, 660, 70, style));
            scenes.add(new SimulatedView(1.7, 12, 2 + turn, true, 30).film("shaken" + suffix, zara, 290, 30, style));
            scenes.add(new SimulatedView(8, 15, turn, false, 10)
                    .film("square" + suffix, students, 30 + 40 * turn, 25, style));
            scenes.add(new SimulatedView(5, 15, 2.5 + turn, false, 3).film("slow" + suffix, eth, 400, 400, style));
        }
        Sequence station = Sequence.read(datasets.resolve("mot/mot20/MOT20-01"));
        scenes.add(station);
        scenes.add(thinned(station, 5));
        scenes.add(redetected(station, Style.ONE_STAGE, 2));
        scenes.add(redetected(station, Style.TWO_STAGE, 3));
        return scenes;
    }

    /** The scenes, followed by those of the jittery detectors again with simulated colours. */
    public static List<Sequence> withColours(List<Sequence> scenes) {
        Stream<Sequence> coloured = scenes.stream()
                .filter(scene -> scene.name().matches(".*-(two-stage|sliding-window|one-in-3)"))
                .map(SimulatedColours::paint);
        return Stream.concat(scenes.stream(), coloured).toList();
    }

    private static List<Tracklet> paths(Path datasets, String scene) {
        TracksFile file =
                TracksFile.read(datasets.resolve("crowds").resolve(scene).resolve("tracks.csv"));
        return file.of(file.cameras().firstKey());
    }

    private static Sequence thinned(Sequence sequence, int step) {
        LabelledBoxes truth = new LabelledBoxes();
        List<DetectionFrame> frames = sequence.frames().stream()
                .filter(frame -> frame.number() % step == 0)
                .toList();
        for (DetectionFrame frame : frames) {
            sequence.truth().in(frame.number()).forEach(entry -> truth.add(frame.number(), entry));
        }
        return new Sequence(sequence.name() + "-thinned", frames, truth);
    }

    /** One person in every few, seen by a simulated detector. */
    private static Sequence redetected(Sequence sequence, Style style, int every) {
        List<DetectionFrame> original = sequence.frames();
        double interval = original.get(1).seconds() - original.get(0).seconds();
        SimulatedDetector detector =
                new SimulatedDetector(style, original.get(0).size(), 1 / interval, every);
        LabelledBoxes truth = new LabelledBoxes();
        List<DetectionFrame> frames = new ArrayList<>();
        for (DetectionFrame frame : original) {
            List<Entry> people = sequence.truth().in(frame.number()).stream()
                    .filter(entry -> entry.role() == Role.SCORED && entry.id() % every == 0)
                    .toList();
            people.forEach(entry -> truth.add(frame.number(), entry));
            frames.add(new DetectionFrame(
                    frame.number(), frame.seconds(), frame.size(), detector.detect(people, List.of(), List.of())));
        }
        return new Sequence(sequence.name() + "-one-in-" + every, frames, truth);
    }
}
