package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.measures.Membership;
import org.grouptrack.evaluation.measures.SiteScores;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.layout.ClockShift;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the figures of docs/learning.md to within a point: people, on the second half of each recording. */
class LearningAccuracyTest {
    private static final double ALLOWED_DROP = 1;

    @ParameterizedTest
    @CsvSource({
        "disjoint/nlpr1/, PER_CAMERA, 0, 88.4, 75.5",
        "disjoint/nlpr3/, PER_CAMERA, 0, 49.2, 41.9",
        "split/eth/test-, SHARED, 2, 95.0, 94.2",
        "split/eth/test-, SHARED, -9.7, 95.7, 95.6"
    })
    void aSiteThatLearnsItselfIsLinkedAsWellAsDocumented(
            String files, GroundMode ground, double doorOffset, double idf1, double across) {
        List<Tracklet> tracks =
                TracksFile.read(datasets().resolve(files + "tracks.csv")).all();
        UnaryOperator<Tracklet> misclocked =
                one -> one.camera().equals("door") ? one.withPath(ClockShift.later(one.path(), doorOffset)) : one;

        LinkScores scores = score(
                GroupDetector.detectAll(tracks.stream().map(misclocked).toList(), GroupModel.FORMAT.builtIn()),
                ground,
                secondHalf(tracks).stream().map(misclocked).toList(),
                datasets().resolve(files + "truth.csv"));

        assertThat(scores.idf1()).isGreaterThanOrEqualTo(idf1 - ALLOWED_DROP);
        assertThat(scores.across().f1()).isGreaterThanOrEqualTo(across - ALLOWED_DROP);
    }

    @ParameterizedTest
    @CsvSource({"epfl-lab, 25, 86.5", "cmc2, 4, 100"})
    void uncalibratedViewsThatOverlapAreLinkedFromTheirBoxes(String name, int fps, double idf1, @TempDir Path folder)
            throws IOException {
        Path scene = datasets().resolve("overlapping").resolve(name).toAbsolutePath();
        TracksFile tracks = TracksFile.read(scene.resolve("tracks.csv"));
        List<String> lines = new ArrayList<>(List.of("site: s", "ground: per-camera", "cameras:"));
        for (String camera : tracks.cameras().keySet()) {
            lines.add("  - {id: %s, source: {detections: '%s', fps: %d, keep-ids: true}}"
                    .formatted(camera, scene.resolve("boxes/" + camera + ".txt"), fps));
        }
        Path site = Files.write(folder.resolve("site.yaml"), lines);

        List<Observation> observations = SiteRecording.read(site, SiteFile.read(site), ModelFolder.of(null))
                .observe(GroupModel.FORMAT.builtIn());

        assertThat(score(observations, GroundMode.PER_CAMERA, secondHalf(tracks.all()), scene.resolve("truth.csv"))
                        .idf1())
                .isGreaterThanOrEqualTo(idf1 - ALLOWED_DROP);
    }

    private static Path datasets() {
        String folder = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(folder != null && !folder.isEmpty(), "GROUPTRACK_DATASETS does not name the public data sets");
        return Path.of(folder);
    }

    private static List<Tracklet> secondHalf(List<Tracklet> tracks) {
        double start =
                tracks.stream().mapToDouble(one -> one.path().start()).min().orElseThrow();
        double end = tracks.stream().mapToDouble(one -> one.path().end()).max().orElseThrow();
        return tracks.stream()
                .flatMap(one -> one.path().slice((start + end) / 2, Double.MAX_VALUE).map(one::withPath).stream())
                .toList();
    }

    private static LinkScores score(
            List<Observation> observations, GroundMode ground, List<Tracklet> scored, Path truth) {
        List<Membership> people = new Linker(LinkerModel.FORMAT.builtIn(), ground)
                .link(observations).visits().stream()
                        .flatMap(visit -> visit.members().stream()
                                .map(one -> new Membership(
                                        one.start(), one.end(), visit.camera(), one.track(), one.person())))
                        .toList();
        return SiteScores.of(
                scored,
                TruthFiles.site(truth).stream()
                        .map(one -> new TrackLabel(one.camera(), one.track(), one.person(), one.person()))
                        .toList(),
                people);
    }

    @Test
    void theBenchmarkFindsASmallCampusOfUncalibratedCameras() {
        StringWriter out = new StringWriter();

        GroupTrack.commandLine()
                .setOut(new PrintWriter(out))
                .execute("bench", "learning", "--cameras", "3", "--groups-in-view", "1", "--seconds", "900");

        assertThat(out.toString()).containsPattern("900 +2/2 +4 +0 +0 ");
    }
}
