package org.grouptrack.core.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AnnealingTest {
    @Test
    void alwaysMatchesEnumerationUnderConstraints() {
        Constraints constraints = Constraints.builder()
                .mustLink(0, 1)
                .cannotLink(1, 2)
                .cannotLink(3, 4)
                .build();
        List<Partition> allowed = ExactAnswers.allPartitions(8).stream()
                .filter(constraints::allow)
                .toList();
        CorrelationClustering solver = CorrelationClustering.using(new Annealing(500_000, 0));
        for (int seed = 0; seed < 60; seed++) {
            SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(8, 0.7, seed));
            double optimum = allowed.stream().mapToDouble(graph::valueOf).max().orElseThrow();
            assertThat(graph.valueOf(solver.solve(graph, constraints))).isEqualTo(optimum);
        }
    }

    @Test
    void buysABetterAnswerWithItsBudget() {
        SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(80, 1, 1));
        Partition quick = CorrelationClustering.standard().solve(graph);
        assertThat(CorrelationClustering.using(new Annealing(0, 0)).solve(graph))
                .isEqualTo(quick);
        assertThat(graph.valueOf(CorrelationClustering.using(new Annealing(10_000_000, 0))
                        .solve(graph)))
                .isGreaterThan(graph.valueOf(quick));
    }

    @Test
    void improvesAGraphTooLargeForItsTable() {
        Random random = new Random(1);
        SignedGraph.Builder ring = SignedGraph.builder(1100);
        for (int a = 0; a < 1100; a++) {
            for (int step = 1; step <= 3; step++) {
                ring.edge(a, (a + step) % 1100, random.nextGaussian());
            }
        }
        SignedGraph graph = ring.build();
        Partition annealed = new Annealing(60_000_000, 0).improve(graph, Partition.singletons(1100));
        assertThat(graph.valueOf(annealed))
                .isGreaterThan(graph.valueOf(CorrelationClustering.standard().solve(graph)));
    }
}
