package org.grouptrack.evaluation.tracking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionFiles;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedFrame;

/** One camera's detections with their truth, recorded or simulated. */
public record Sequence(String name, List<DetectionFrame> frames, LabelledBoxes truth) {
    /** Reads a MOTChallenge sequence folder. */
    public static Sequence read(Path folder) {
        return new Sequence(
                String.valueOf(folder.getFileName()),
                DetectionFiles.readAll(folder),
                LabelledBoxes.truth(folder.resolve("gt/gt.txt")));
    }

    /** Reads every sequence in a folder of them, in order of name. */
    public static List<Sequence> readAll(Path set) {
        try (Stream<Path> entries = Files.list(set)) {
            return entries.filter(folder -> Files.exists(folder.resolve("gt/gt.txt")))
                    .sorted()
                    .map(Sequence::read)
                    .toList();
        } catch (IOException e) {
            throw BadInputException.in(set, "this is not a folder of sequences that can be read");
        }
    }

    /** The result of online association, with no refiner. */
    public List<TrackedFrame> track() {
        Tracker tracker = new Tracker();
        List<TrackedFrame> result = new ArrayList<>(frames.size());
        for (DetectionFrame frame : frames) {
            result.add(tracker.track(frame));
        }
        return result;
    }

    public TrackingScore score(List<TrackedFrame> result) {
        return TrackingScore.of(truth, LabelledBoxes.of(result));
    }
}
