package org.grouptrack.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.linking.PublicScenes;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.accuracy.Method;
import org.grouptrack.evaluation.accuracy.Outcome;
import org.grouptrack.evaluation.accuracy.Scene;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the headline figures of docs/accuracy.md, as measured at seed 0, to within a point. */
class LinkingAccuracyTest {
    private static final double ALLOWED_DROP = 1;

    private static Path datasets() {
        String folder = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(folder != null && !folder.isEmpty(), "GROUPTRACK_DATASETS does not name the public data sets");
        return Path.of(folder);
    }

    private static void assertHolds(LinkScores scores, double mitre, double idf1, double across) {
        assertThat(scores.overall().f1()).as("MITRE F1").isGreaterThanOrEqualTo(mitre - ALLOWED_DROP);
        assertThat(scores.idf1()).as("IDF1").isGreaterThanOrEqualTo(idf1 - ALLOWED_DROP);
        assertThat(scores.across().f1()).as("F1 across cameras").isGreaterThanOrEqualTo(across - ALLOWED_DROP);
    }

    @ParameterizedTest
    @CsvSource({
        "campus, SHARED, LABELLED, 91.6, 86.1, 81.4",
        "campus, SHARED, UNLABELLED, 90.1, 82.8, 79.7",
        "campus, SHARED, BUILT_IN, 89.1, 82.1, 77.7",
        "campus, SHARED, PAPER, 81.4, 70.9, 56.6",
        "two-views, PER_CAMERA, LABELLED, 97.6, 93.8, 89.5",
        "two-views, PER_CAMERA, UNLABELLED, 98.1, 94.3, 92.8"
    })
    void observationsAreLinkedAsWellAsDocumented(
            String name, GroundMode ground, Method method, double mitre, double idf1, double across) {
        assertHolds(
                method.run(PublicScenes.ofObservations(datasets(), name, ground), 0)
                        .identities(),
                mitre,
                idf1,
                across);
    }

    @ParameterizedTest
    @CsvSource({"split/eth, 98.7, 85.3, 81.7, 96.8", "split/students003, 98.4, 84.0, 55.6, 56.7"})
    void tracksAreLinkedAsWellAsDocumented(String name, double mitre, double idf1, double across, double members) {
        Outcome outcome = Method.LABELLED.run(PublicScenes.ofTracks(datasets(), name), 0);
        assertHolds(outcome.identities(), mitre, idf1, across);
        assertThat(outcome.members().orElseThrow().everybody().f1()).isGreaterThanOrEqualTo(members - ALLOWED_DROP);
    }

    @Test
    void transitTimesAreWhatLinksUncalibratedCameras() {
        Scene scene = PublicScenes.ofObservations(datasets(), "two-views", GroundMode.PER_CAMERA);
        assertThat(Method.withoutCues(scene, 0, Set.of("transit")).identities().idf1())
                .isLessThan(Method.LABELLED.run(scene, 0).identities().idf1() - 20);
    }

    @Test
    void theBenchmarkNeedsNoDataForSimulatedScenes() {
        StringWriter out = new StringWriter();
        int status = GroupTrack.commandLine()
                .setOut(new PrintWriter(out))
                .execute("bench", "accuracy", "--scenes", "simulated", "--methods", "labelled", "--seeds", "2");
        assertThat(status).isZero();
        assertThat(out.toString())
                .containsPattern("\\| simulated \\| default, with labels( \\| 9\\d\\.\\d \\+/- \\d\\.\\d){3} \\|");
    }

    @Test
    void aPublicSceneWithoutItsFolderIsRefused() {
        StringWriter err = new StringWriter();
        assertThat(GroupTrack.commandLine()
                        .setErr(new PrintWriter(err))
                        .execute("bench", "accuracy", "--scenes", "campus"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("needs the folder of public data sets");
    }

    @ParameterizedTest
    @CsvSource({"wildtrack, 96.0", "epfl-lab, 100", "cmc2, 99.9", "cmc3, 85", "pets-views, 97.1"})
    void peopleInOverlappingViewsAreLinkedAsWellAsDocumented(String name, double idf1) {
        Path folder = datasets().resolve("overlapping").resolve(name);
        Scene scene = PublicScenes.ofPeople(name, folder.resolve("site.yaml"), folder.resolve("truth.csv"), 0);

        assertThat(Method.BUILT_IN.run(scene, 0).identities().idf1()).isGreaterThanOrEqualTo(idf1 - ALLOWED_DROP);
    }

    @Test
    void camerasThatTurnGreyLinkNoWorseThanOnesWithoutColours() {
        Scene scene = PublicScenes.ofObservations(datasets(), "campus", GroundMode.SHARED);

        assertThat(acrossWithTwoCameras(scene, true))
                .isGreaterThanOrEqualTo(Math.max(77, acrossWithTwoCameras(scene, false) - ALLOWED_DROP));
    }

    private static double acrossWithTwoCameras(Scene scene, boolean grey) {
        List<Observation> observations = new ArrayList<>(scene.unlabelled().test());
        observations.replaceAll(one -> {
            float[] hsv = one.appearance().hsv().clone();
            for (int bin = 1; bin < 20; bin++) {
                hsv[bin / 16 * 16] += bin == 16 ? 0 : hsv[bin];
                hsv[bin] = bin == 16 ? hsv[bin] : 0;
            }
            Appearance night = grey ? Appearance.ofHsv(hsv) : Appearance.NONE;
            return Set.of("cam2", "cam5").contains(one.camera())
                    ? new Observation(one.id(), one.camera(), one.size(), one.path(), night, List.of())
                    : one;
        });
        return scene.judge()
                .score(new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED).link(observations))
                .identities()
                .across()
                .f1();
    }
}
