package org.grouptrack.agent.association;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.assignment.Hungarian;
import org.junit.jupiter.api.Test;

class HierarchicalMatcherTest {
    private final HierarchicalMatcher matcher = new HierarchicalMatcher(3, 3);

    @Test
    void asksALaterCueAboutAmbiguousPairsOnly() {
        List<Integer> askedTracks = new ArrayList<>();
        ToDoubleFunction<Candidate> second = pair -> {
            askedTracks.add(pair.track);
            return pair.track == pair.sighting ? -5 : 5;
        };

        int[] partner =
                matcher.match(allPairs(), List.of(cue(new double[][] {{9, 0, 0}, {0, 8, 7}, {0, 7, 8}}), second));

        assertThat(partner).containsExactly(0, 2, 1);
        assertThat(askedTracks).containsExactly(1, 1, 2, 2);
        assertThat(matcher.assigned()).isZero();
    }

    @Test
    void givesWhatStaysAmbiguousTheBestTotalAndNotTheNearestNeighbour() {
        int[] partner = matcher.match(allPairs(), List.of(cue(new double[][] {{9, 8, -1}, {8, 1, -1}, {-1, -1, -1}})));

        assertThat(partner).containsExactly(1, 0, Hungarian.UNMATCHED);
        assertThat(matcher.assigned()).isEqualTo(2);
    }

    private static ToDoubleFunction<Candidate> cue(double[][] evidence) {
        return pair -> evidence[pair.track][pair.sighting];
    }

    private static List<Candidate> allPairs() {
        List<Candidate> pairs = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            pairs.add(new Candidate(i / 3, i % 3, false, 0));
        }
        return pairs;
    }
}
