package org.grouptrack.linker.appearance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddingMatchTest {
    private static final float[] ANN = {2, 0, 0};
    private static final float[] BOB = {0, 1, 0};

    @Test
    void theOrderOfMembersDoesNotMatter() {
        assertThat(EmbeddingMatch.distance(List.of(ANN, BOB), List.of(BOB, ANN)))
                .hasValue(0);
    }

    @Test
    void oneLookAlikeCannotStandForTwoPeople() {
        assertThat(EmbeddingMatch.distance(List.of(ANN, ANN), List.of(ANN, BOB)))
                .hasValue(0.5);
    }

    @Test
    void aHiddenMemberCostsNothing() {
        assertThat(EmbeddingMatch.distance(List.of(ANN, BOB), List.of(BOB))).hasValue(0);
    }

    @Test
    void vectorsThatDoNotCompareSayNothing() {
        assertThat(EmbeddingMatch.distance(List.of(ANN), List.of(new float[] {1, 0})))
                .isEmpty();
        assertThat(EmbeddingMatch.distance(List.of(ANN), List.of(new float[3]))).isEmpty();
    }
}
