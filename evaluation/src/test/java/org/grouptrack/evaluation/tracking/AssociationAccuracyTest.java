package org.grouptrack.evaluation.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssociationAccuracyTest {
    @ParameterizedTest
    @CsvSource({"mot15, 38.8", "mot17, 69.3", "mot15-acf, 46.0"})
    void holdsItsHotaOnPublicDetections(String set, double least) {
        assertThat(pooled(Sequence.readAll(datasets().resolve("mot").resolve(set)))
                        .hota())
                .isGreaterThanOrEqualTo(least);
    }

    @Test
    void holdsItsHotaOnTheDevelopmentScenes() {
        assertThat(pooled(DevelopmentScenes.withColours(DevelopmentScenes.all(datasets())))
                        .hota())
                .isGreaterThanOrEqualTo(64.2);
    }

    private static TrackingScore pooled(List<Sequence> sequences) {
        return sequences.stream().map(one -> one.score(one.track())).reduce(TrackingScore.EMPTY, TrackingScore::plus);
    }

    private static Path datasets() {
        String folder = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(folder != null && !folder.isBlank(), "GROUPTRACK_DATASETS is not set");
        return Path.of(folder);
    }
}
