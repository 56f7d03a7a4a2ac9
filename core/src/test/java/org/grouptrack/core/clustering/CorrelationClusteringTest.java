package org.grouptrack.core.clustering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrelationClusteringTest {
    private final CorrelationClustering solver = CorrelationClustering.standard();

    @Test
    void nearlyAlwaysMatchesEnumerationUnderConstraints() {
        Constraints constraints = Constraints.builder()
                .mustLink(0, 1)
                .cannotLink(1, 2)
                .cannotLink(3, 4)
                .build();
        List<Partition> allowed = ExactAnswers.allPartitions(7).stream()
                .filter(constraints::allow)
                .toList();
        int optimal = 0;
        for (int seed = 0; seed < 200; seed++) {
            SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(7, 0.7, seed));
            Partition found = solver.solve(graph, constraints);
            assertThat(allowed).contains(found);
            optimal += allowed.stream().allMatch(other -> graph.valueOf(other) <= graph.valueOf(found)) ? 1 : 0;
        }
        assertThat(optimal).isGreaterThanOrEqualTo(185);
    }

    @Test
    void matchesTheIntegerProgramme() {
        for (int seed = 0; seed < 3; seed++) {
            double[][] weights = ExactAnswers.randomWeights(9, 1, seed);
            SignedGraph graph = ExactAnswers.graphOf(weights);
            assertThat(graph.valueOf(solver.solve(graph)))
                    .isCloseTo(ExactAnswers.integerOptimum(weights), within(1e-6));
        }
    }

    @Test
    void searchesEachConflictedComponentAlone() {
        SignedGraph.Builder graph = SignedGraph.builder(3003).edge(3000, 3001, 1);
        for (int a = 0; a < 3000; a += 3) {
            graph.edge(a, a + 1, 3).edge(a + 1, a + 2, 1).edge(a, a + 2, -2).edge(a, a + 3, -1);
        }
        List<Integer> searched = new ArrayList<>();
        LocalSearch recording = (component, start) -> {
            searched.add(component.nodeCount());
            return new GreedyContraction().improve(component, start);
        };
        assertThat(CorrelationClustering.using(recording).solve(graph.build()).clusterCount())
                .isEqualTo(2002);
        assertThat(searched).hasSize(1000).containsOnly(3);
    }

    @Test
    void cannotLinkHoldsAcrossAChainWithNoEdgeBetweenItsEnds() {
        SignedGraph graph = SignedGraph.builder(4)
                .edge(0, 1, 3e-9)
                .edge(1, 2, 1e-9)
                .edge(2, 3, 2e-9)
                .build();
        assertThat(solver.solve(graph, Constraints.builder().cannotLink(0, 3).build()))
                .isEqualTo(Partition.of(0, 0, 1, 1));
    }

    @Test
    void addsUpRepeatedEdges() {
        SignedGraph graph = SignedGraph.builder(2).edge(0, 1, 2).edge(1, 0, -3).build();
        assertThat(graph.edgeCount()).isEqualTo(1);
        assertThat(solver.solve(graph)).isEqualTo(Partition.singletons(2));
    }

    @Test
    void solvesAnEmptyGraph() {
        assertThat(solver.solve(SignedGraph.builder(0).build()).clusterCount()).isZero();
    }

    @Test
    void refusesContradictionsAndWeightsThatAreNotFinite() {
        Constraints contradiction = Constraints.builder()
                .mustLink(0, 1)
                .mustLink(1, 2)
                .cannotLink(0, 2)
                .build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(SignedGraph.builder(3).build(), contradiction))
                .withMessageContaining("0 and 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SignedGraph.builder(2).edge(0, 1, Double.NaN));
    }
}
