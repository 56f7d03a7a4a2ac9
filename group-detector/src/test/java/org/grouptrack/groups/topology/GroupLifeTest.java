package org.grouptrack.groups.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.grouptrack.groups.topology.AffinityGraph.Edge;
import org.junit.jupiter.api.Test;

class GroupLifeTest {
    private final GroupLife life = new GroupLife();

    @Test
    void theEightPatternsAreExactlyTheCompactConnectedGraphsOfTwoToFourNodes() {
        Set<GroupPattern> met = EnumSet.noneOf(GroupPattern.class);
        for (int size = 2; size <= 4; size++) {
            List<Integer> nodes = IntStream.range(0, size).boxed().toList();
            for (int mask = 0; mask < 1 << (size * (size - 1) / 2); mask++) {
                List<Edge> edges = new ArrayList<>();
                int bit = 0;
                for (int second = 1; second < size; second++) {
                    for (int first = 0; first < second; first++) {
                        if ((mask >> bit++ & 1) == 1) {
                            edges.add(new Edge(first, second, 1));
                        }
                    }
                }
                AffinityGraph graph = new AffinityGraph(edges, WorkBudget.unlimited());
                if (graph.split(nodes, part -> true).size() == 1) {
                    assertThat(graph.isPattern(nodes)).isEqualTo(graph.isCompact(nodes));
                    GroupPattern.of(graph.degrees(nodes)).ifPresent(met::add);
                }
            }
        }
        assertThat(met).hasSize(8);
    }

    @Test
    void aLineOfFourIsBornAsTwoPairsCutAtItsWeakestEdge() {
        advance("01 23 12");
        assertThat(groups()).containsExactlyInAnyOrder(Set.of(0, 1), Set.of(2, 3));
    }

    @Test
    void aLargeGroupIsBornSmallAndAssembledByMerging() {
        String clique = "01 02 12 34 03 04 13 14 23 24";
        advance(clique);
        assertThat(groups()).containsExactlyInAnyOrder(Set.of(0, 1, 2), Set.of(3, 4));
        advance(clique);
        assertThat(groups()).containsExactly(Set.of(0, 1, 2, 3, 4));
    }

    @Test
    void groupsMergeOnlyOnEnoughNewEdgesThatHaveLasted() {
        advance("01 02 12 34");
        advance("01 02 12 34 23");
        advance("01 02 12 34 23");
        assertThat(groups()).hasSize(2);
        advance("01 02 12 34 13 14");
        assertThat(groups()).hasSize(2);
        advance("01 02 12 34 13 14");
        assertThat(groups()).hasSize(1);
    }

    @Test
    void aGroupThatStretchesIntoALineSplitsAndItsLargerPartKeepsTheNumber() {
        advance("01 02 03");
        int number = life.groups().keySet().iterator().next();
        advance("01 12 23");
        assertThat(life.groups()).containsOnlyKeys(number);
        assertThat(groups()).containsExactly(Set.of(0, 1, 2));
    }

    /** Edges as pairs of digits, strongest first. */
    private void advance(String pairs) {
        List<Edge> edges = new ArrayList<>();
        for (String pair : pairs.split(" ")) {
            edges.add(new Edge(pair.charAt(0) - '0', pair.charAt(1) - '0', 1 - 0.01 * edges.size()));
        }
        life.advance(List.of(0, 1, 2, 3, 4), new AffinityGraph(edges, WorkBudget.unlimited()));
    }

    private List<Set<Integer>> groups() {
        return life.groups().values().stream().map(Set::copyOf).toList();
    }
}
