package org.grouptrack.evaluation.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackingScoreTest {
    private static final String WALK = "1,1,0,0,10,20,1\n2,1,5,0,10,20,1\n3,1,10,0,10,20,1\n4,1,15,0,10,20,1\n";

    @TempDir
    Path folder;

    @Test
    void aPerfectResultScoresFullMarks() throws IOException {
        assertThat(score(WALK, WALK)).hasToString("HOTA 100.0, MOTA 100.0, IDF1 100.0, 0 switches");
    }

    @Test
    void aSwitchHalfwayHalvesAssociation() throws IOException {
        TrackingScore score = score(WALK, WALK.replace("3,1,", "3,2,").replace("4,1,", "4,2,"));

        assertThat(score).hasToString("HOTA 70.7, MOTA 75.0, IDF1 50.0, 1 switches");
        assertThat(score.detectionAccuracy()).isCloseTo(100, within(1e-9));
        assertThat(score.associationAccuracy()).isCloseTo(50, within(1e-9));
    }

    @Test
    void aLooseBoxCountsAtTheLowerThresholdsOnly() throws IOException {
        // An overlap of 0.6 passes 12 of the 19 thresholds.
        assertThat(score("1,1,0,0,10,20,1\n", "1,5,0,0,10,12,1\n").hota()).isCloseTo(100 * 12 / 19.0, within(1e-9));
    }

    @Test
    void aMatchStandsAlthoughAnotherTrackFitsBetter() throws IOException {
        TrackingScore score = score(WALK, "1,1,0,0,10,20,1\n2,1,5,0,10,15,1\n2,2,5,0,10,20,1\n");

        assertThat(score.switches()).isZero();
    }

    @Test
    void findingADistractorIsFreeButFindingAnIgnoredBoxIsNot() throws IOException {
        String truth = "1,1,0,0,10,20,1,1,1\n1,2,50,0,10,20,0,7,1\n1,3,90,0,10,20,0,3,1\n";

        assertThat(score(truth, "1,1,0,0,10,20\n1,2,50,0,10,20\n").mota()).isEqualTo(100);
        assertThat(score(truth, "1,1,0,0,10,20\n1,2,90,0,10,20\n").mota()).isZero();
    }

    @Test
    void sequencesCombineByTheirCounts() throws IOException {
        TrackingScore both = score(WALK, WALK).plus(score("1,1,0,0,10,20,1\n", ""));

        assertThat(both.mota()).isEqualTo(80);
        assertThat(both.hota()).isCloseTo(100 * Math.sqrt(0.8), within(1e-9));
    }

    @Test
    void refusesAnIdThatIsInTwoPlaces() {
        assertThatThrownBy(() -> score(WALK, WALK + "4,1,50,0,10,20,1\n")).hasMessageContainingAll("line 5", "twice");
    }

    private TrackingScore score(String truth, String result) throws IOException {
        return TrackingScore.of(
                LabelledBoxes.truth(Files.writeString(folder.resolve("gt.txt"), truth)),
                LabelledBoxes.result(Files.writeString(folder.resolve("result.txt"), result)));
    }
}
