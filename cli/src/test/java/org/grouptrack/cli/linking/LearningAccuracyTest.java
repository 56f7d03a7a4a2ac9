package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.core.domain.GroundMode;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the figures of docs/learning.md to within a point: people, on the second half of each recording. */
class LearningAccuracyTest {
    private static final double ALLOWED_DROP = 1;

    @ParameterizedTest
    @CsvSource({
        "disjoint/nlpr1/, PER_CAMERA, 0, 88.4, 75.5",
        "disjoint/nlpr3/, PER_CAMERA, 0, 49.0, 40.2",
        "split/eth/test-, SHARED, 2, 95.0, 94.2",
        "split/eth/test-, SHARED, -9.7, 95.7, 95.6"
    })
    void aSiteThatLearnsItselfIsLinkedAsWellAsDocumented(
            String files, GroundMode ground, double doorOffset, double idf1, double across) {
        String datasets = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(datasets != null && !datasets.isEmpty(), "GROUPTRACK_DATASETS does not name the public data sets");
        List<Tracklet> tracks =
                TracksFile.read(Path.of(datasets, files + "tracks.csv")).all();
        double middle =
                (tracks.stream().mapToDouble(one -> one.path().start()).min().orElseThrow()
                                + tracks.stream()
                                        .mapToDouble(one -> one.path().end())
                                        .max()
                                        .orElseThrow())
                        / 2;
        UnaryOperator<Tracklet> misclocked =
                one -> one.camera().equals("door") ? one.withPath(ClockShift.later(one.path(), doorOffset)) : one;

        List<Membership> people = new Linker(LinkerModel.FORMAT.builtIn(), ground)
                        .link(GroupDetector.detectAll(
                                tracks.stream().map(misclocked).toList(), GroupModel.FORMAT.builtIn()))
                        .visits()
                        .stream()
                        .flatMap(visit -> visit.members().stream()
                                .map(one -> new Membership(
                                        one.start(), one.end(), visit.camera(), one.track(), one.person())))
                        .toList();
        LinkScores scores = SiteScores.of(
                tracks.stream()
                        .flatMap(one -> one.path().slice(middle, Double.MAX_VALUE).map(one::withPath).stream())
                        .map(misclocked)
                        .toList(),
                TruthFiles.site(Path.of(datasets, files + "truth.csv")).stream()
                        .map(one -> new TrackLabel(one.camera(), one.track(), one.person(), one.person()))
                        .toList(),
                people);

        assertThat(scores.idf1()).isGreaterThanOrEqualTo(idf1 - ALLOWED_DROP);
        assertThat(scores.across().f1()).isGreaterThanOrEqualTo(across - ALLOWED_DROP);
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
