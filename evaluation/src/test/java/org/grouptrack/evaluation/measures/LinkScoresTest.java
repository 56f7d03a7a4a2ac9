package org.grouptrack.evaluation.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.evaluation.measures.LinkScores.CameraPair;
import org.junit.jupiter.api.Test;

class LinkScoresTest {
    private static final List<LinkLabel> TRUTH = List.of(
            new LinkLabel("1", "a", "g"),
            new LinkLabel("2", "a", "g"),
            new LinkLabel("3", "b", "g"),
            new LinkLabel("4", "a", "h"),
            new LinkLabel("5", "b", "h"));

    @Test
    void mergingEverythingPleasesMitreButNotIdf1() {
        LinkScores scores = LinkScores.of(TRUTH, Map.of("1", "x", "2", "x", "3", "x", "4", "x", "5", "x"));
        assertThat(scores.overall().precision()).isEqualTo(75);
        assertThat(scores.overall().recall()).isEqualTo(100);
        assertThat(scores.across().precision()).isEqualTo(50);
        assertThat(scores.idf1()).isEqualTo(60);
    }

    @Test
    void anObservationThatTheResultLacksStandsAlone() {
        Map<String, String> result = Map.of("1", "x", "2", "x", "4", "y", "5", "y");
        LinkScores scores = LinkScores.of(TRUTH, result);
        assertThat(scores.within().f1()).isEqualTo(100);
        assertThat(scores.across().recall()).isCloseTo(100 / 3.0, within(1e-9));
        assertThat(scores.idf1()).isEqualTo(80);
        var pairs = LinkScores.byCameraPair(TRUTH, result);
        assertThat(pairs).containsOnlyKeys(new CameraPair("a", "a"), new CameraPair("a", "b"));
        assertThat(pairs.get(new CameraPair("a", "b"))).isEqualTo(scores.across());
    }

    @Property(tries = 300, seed = "2")
    void idf1EqualsOneAssignmentOverTheWholeTable(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> truth = random.ints(30, 0, 8).boxed().toList();
        List<Integer> result = truth.stream()
                .map(label -> random.nextInt(3) == 0 ? random.nextInt(8) : label)
                .toList();
        double[][] table = new double[8][8];
        for (int i = 0; i < truth.size(); i++) {
            table[truth.get(i)][result.get(i)]++;
        }
        int[] match = Hungarian.maximise(table);
        double[] kept = new double[8];
        Arrays.setAll(kept, row -> match[row] < 0 ? 0 : table[row][match[row]]);
        assertThat(LinkScores.of(truth, result, Collections.nCopies(30, "a")).idf1())
                .isCloseTo(100 * Arrays.stream(kept).sum() / 30, within(1e-9));
    }
}
