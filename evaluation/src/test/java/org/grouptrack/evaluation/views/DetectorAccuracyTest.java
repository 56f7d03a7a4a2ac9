package org.grouptrack.evaluation.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.association.ConfidentScore;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.evaluation.tracking.LabelledBoxes;
import org.grouptrack.evaluation.tracking.TrackingScore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both detectors on the first 200 frames of PETS09-S2L1, unrefined. Each floor is a point under the measured figure. */
class DetectorAccuracyTest {
    private static final String DATA = System.getenv("GROUPTRACK_DATASETS");
    private static final int FRAMES = 200;

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheData() {
        assumeTrue(DATA != null, "GROUPTRACK_DATASETS is not set");
    }

    @Test
    void backgroundSubtractionKeepsItsMota() throws IOException {
        assertThat(mota(null)).isGreaterThan(53.9);
    }

    @Test
    void yoloxNanoKeepsItsMota() throws IOException {
        assertThat(mota(Path.of(DATA, "models/yolox_nano.onnx"))).isGreaterThan(53.5);
    }

    private double mota(Path detector) throws IOException {
        List<String> rows = Files.readAllLines(Path.of(DATA, "mot/mot15/PETS09-S2L1/gt/gt.txt")).stream()
                .filter(row -> Integer.parseInt(row.split(",", 2)[0]) <= FRAMES)
                .toList();
        FootageSettings video =
                FootageSettings.of(Path.of(DATA, "video/pets09-s2l1.avi").toString());
        Tracker tracker = new Tracker(ConfidentScore.PROBABILITY);
        List<TrackedFrame> frames = new ArrayList<>();
        try (DetectionSource source = Footage.open(video.withFps(7).withDetector(detector))) {
            while (frames.size() < FRAMES) {
                frames.add(tracker.track(source.next().orElseThrow().frame()));
            }
        }
        return TrackingScore.of(
                        LabelledBoxes.truth(Files.write(folder.resolve("gt.txt"), rows)), LabelledBoxes.of(frames))
                .mota();
    }
}
