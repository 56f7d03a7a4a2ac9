package org.grouptrack.cli.refining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.evaluation.tracking.LabelledBoxes;
import org.grouptrack.evaluation.tracking.Sequence;
import org.grouptrack.evaluation.tracking.TrackingScore;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each floor is one point below the figure in docs/refiners.md. */
class RefinerAccuracyTest {
    @ParameterizedTest
    @CsvSource({"mot15, 45.0, 45.0, 45.0", "mot17, 71.7, 71.8, 71.7"})
    void everyRefinerHoldsItsHotaAndBeatsNone(String set, double topology, double energy, double social) {
        List<Sequence> sequences = Sequence.readAll(datasets().resolve("mot").resolve(set));
        List<List<TrackedFrame>> online =
                sequences.stream().map(Sequence::track).toList();
        double none = hota(RefinerKind.NONE, sequences, online);

        assertThat(hota(RefinerKind.TOPOLOGY, sequences, online))
                .isGreaterThan(none)
                .isGreaterThanOrEqualTo(topology);
        assertThat(hota(RefinerKind.ENERGY, sequences, online))
                .isGreaterThan(none)
                .isGreaterThanOrEqualTo(energy);
        assertThat(hota(RefinerKind.SOCIAL, sequences, online))
                .isGreaterThan(none)
                .isGreaterThanOrEqualTo(social);
    }

    @Test
    void theDefaultHoldsItsIdentitiesOnThePetsVideo(@TempDir Path folder) {
        Path pets = datasets().resolve("mot/mot15/PETS09-S2L1");
        Path result = folder.resolve("pets.txt");
        int status = GroupTrack.commandLine()
                .execute(
                        "track",
                        datasets().resolve("video/pets09-s2l1.avi").toString(),
                        "--detections",
                        pets.resolve("det/det.txt").toString(),
                        "--out",
                        result.toString());
        assertThat(status).isZero();

        TrackingScore score =
                TrackingScore.of(LabelledBoxes.truth(pets.resolve("gt/gt.txt")), LabelledBoxes.result(result));
        assertThat(score.idf1()).isGreaterThanOrEqualTo(84.2);
        assertThat(score.switches()).isLessThanOrEqualTo(20);
    }

    private static double hota(RefinerKind kind, List<Sequence> sequences, List<List<TrackedFrame>> online) {
        TrackingScore all = TrackingScore.EMPTY;
        for (int i = 0; i < sequences.size(); i++) {
            all = all.plus(
                    sequences.get(i).score(kind.create(RefinerSettings.RECORDED).refineAll(online.get(i))));
        }
        return all.hota();
    }

    private static Path datasets() {
        String folder = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(folder != null && !folder.isBlank(), "GROUPTRACK_DATASETS is not set");
        return Path.of(folder);
    }
}
