package org.grouptrack.core.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every search must satisfy, and what sets each apart. */
class LocalSearchTest {
    static Stream<LocalSearch> searches() {
        return Stream.of(
                new AdaptiveLabelIcm(), new GreedyContraction(), new KernighanLin(), new Annealing(300_000, 1));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void neverWorsensItsStartAndRepeatsItself(LocalSearch search) {
        for (int seed = 0; seed < 60; seed++) {
            int n = seed % 20;
            SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(n, 0.5, seed));
            Partition start = Partition.of(new Random(seed).ints(n, 0, 4).toArray());
            Partition found = search.improve(graph, start);
            assertThat(graph.valueOf(found)).isGreaterThanOrEqualTo(graph.valueOf(start));
            assertThat(search.improve(graph, start)).isEqualTo(found);
        }
    }

    @ParameterizedTest
    @MethodSource("searches")
    void cutsTheWeakestEdgeOfAFrustratedTriangle(LocalSearch search) {
        SignedGraph graph = SignedGraph.builder(3)
                .edge(0, 1, 5)
                .edge(1, 2, 2)
                .edge(0, 2, -4)
                .build();
        assertThat(search.improve(graph, Partition.singletons(3))).isEqualTo(Partition.of(0, 0, 1));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void obeysConstraintsThatTheWeightsOppose(LocalSearch search) {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Partition witness = Partition.of(random.ints(15, 0, 4).toArray());
            Constraints.Builder builder = Constraints.builder();
            for (int i = 0; i < 12; i++) {
                int a = random.nextInt(15);
                int b = random.nextInt(15);
                if (witness.together(a, b)) {
                    builder.mustLink(a, b);
                } else {
                    builder.cannotLink(a, b);
                }
            }
            Constraints constraints = builder.build();
            SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(15, 0.4, seed));
            assertThat(constraints.allow(CorrelationClustering.using(search).solve(graph, constraints)))
                    .isTrue();
        }
    }

    @Test
    void noSingleMoveImprovesOnIcmOrKernighanLin() {
        for (LocalSearch search : List.of(new AdaptiveLabelIcm(), new KernighanLin())) {
            for (int seed = 0; seed < 30; seed++) {
                SignedGraph graph = ExactAnswers.graphOf(ExactAnswers.randomWeights(12, 0.6, seed));
                Partition found = search.improve(graph, Partition.of(new int[12]));
                for (int node = 0; node < 12; node++) {
                    for (int target = 0; target <= found.clusterCount(); target++) {
                        int[] labels = found.labels();
                        labels[node] = target;
                        assertThat(graph.valueOf(Partition.of(labels))).isLessThanOrEqualTo(graph.valueOf(found));
                    }
                }
            }
        }
    }

    @Test
    void kernighanLinMovesAPairThatIcmCannot() {
        SignedGraph graph = SignedGraph.builder(6)
                .edge(0, 1, 9)
                .edge(2, 3, 9)
                .edge(4, 5, 9)
                .edge(1, 2, 1)
                .edge(3, 4, 3)
                .edge(0, 5, -20)
                .build();
        Partition start = Partition.of(0, 0, 0, 0, 1, 1);
        assertThat(new AdaptiveLabelIcm().improve(graph, start)).isEqualTo(start);
        assertThat(new KernighanLin().improve(graph, start)).isEqualTo(Partition.of(0, 0, 1, 1, 1, 1));
    }

    @Test
    void contractionBreaksTiesTowardsTheLowestPair() {
        SignedGraph graph = SignedGraph.builder(3)
                .edge(1, 2, 1)
                .edge(0, 1, 1)
                .edge(0, 2, -5)
                .build();
        assertThat(new GreedyContraction().improve(graph, Partition.singletons(3)))
                .isEqualTo(Partition.of(0, 0, 1));
    }
}
