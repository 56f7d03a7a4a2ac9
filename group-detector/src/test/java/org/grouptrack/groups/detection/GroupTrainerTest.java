package org.grouptrack.groups.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.detection.Walks.sampled;
import static org.grouptrack.groups.detection.Walks.straight;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;

class GroupTrainerTest {
    /** Sixty pairs in single file, two metres apart. */
    private static List<Tracklet> singleFile() {
        List<Tracklet> tracks = new ArrayList<>();
        for (int pair = 0; pair < 60; pair++) {
            tracks.add(sampled(pair + "a", 10 * pair, 10 * pair + 10, 0.4, time -> new Vec2(time, 0)));
            tracks.add(sampled(pair + "b", 10 * pair, 10 * pair + 10, 0.4, time -> new Vec2(time - 2, 0)));
        }
        return tracks;
    }

    @Test
    void labelsDecideWhetherSingleFileIsAGroup() {
        List<Tracklet> tracks = singleFile();
        Map<String, String> together = new HashMap<>();
        tracks.forEach(track -> together.put(track.track(), track.track().replaceAll("[ab]", "")));

        GroupTrainer.Result joining = GroupTrainer.train(List.of(LabelledScene.of(tracks, together)));
        GroupTrainer.Result parting = GroupTrainer.train(List.of(LabelledScene.of(tracks, Map.of())));

        assertThat(joining.training().converged()).isTrue();
        assertThat(GroupDetector.detectAll(tracks, joining.model()))
                .extracting(Observation::size)
                .containsOnly(2);
        assertThat(GroupDetector.detectAll(tracks, parting.model()))
                .extracting(Observation::size)
                .containsOnly(1);
    }

    @Test
    void keepsTheBuiltInModelWhenNobodyHasANeighbour() {
        GroupTrainer.Result result =
                GroupTrainer.train(List.of(LabelledScene.of(List.of(straight("a", 20, 0, 0, 1)), Map.of())));
        assertThat(result.windows()).isZero();
        assertThat(result.model()).isEqualTo(GroupModel.FORMAT.builtIn());
    }

    @Test
    void lossCountsMissedAndFalseLinksWithATwinForEachLonePerson() {
        List<Tracklet> people =
                List.of(straight("a", 5, 0, 0, 1), straight("b", 5, 0, 1, 1), straight("c", 2.5, 0, 2, 1));
        GroupLoss loss = new GroupLoss(
                Partition.of(0, 0, 1), new SceneMemory().observe(0, people).trails());
        assertThat(loss.of(Partition.of(0, 0, 1))).isZero();
        // One missed link and two false twins.
        assertThat(loss.of(Partition.singletons(3))).isCloseTo(3, within(1e-9));
        // One false link and one missed twin, for the half of the window that c is there.
        assertThat(loss.of(Partition.of(0, 0, 0))).isCloseTo(1, within(1e-9));
    }

    @Test
    void oracleNearlyAlwaysFindsTheStrongestRival() {
        int exact = 0;
        Random random = new Random(1);
        double[] weights = GroupModel.FORMAT.builtIn().weights();
        for (int trial = 0; trial < 50; trial++) {
            SocialGraph graph = new SceneMemory()
                    .observe(
                            0,
                            IntStream.range(0, 4)
                                    .mapToObj(i -> straight(
                                            "p" + i,
                                            5,
                                            random.nextDouble(2),
                                            random.nextDouble(2),
                                            random.nextDouble(1, 1.3)))
                                    .toList());
            Partition truth = Partition.of(random.ints(4, 0, 3).toArray());
            GroupLoss loss = new GroupLoss(truth, graph.trails());
            var scores = graph.scored(weights).build();
            double strongest = IntStream.range(0, 64)
                    .mapToObj(code -> Partition.of(0, code % 4, code / 4 % 4, code / 16))
                    .mapToDouble(answer -> loss.of(answer) + scores.valueOf(answer) - scores.valueOf(truth))
                    .max()
                    .orElseThrow();
            double found =
                    new GroupExample(graph, truth, 1).strongestRival(weights).violation(weights);
            exact += Math.abs(found - strongest) < 1e-9 ? 1 : 0;
        }
        assertThat(exact).isGreaterThanOrEqualTo(45);
    }

    @Test
    void refusesAModelThatLacksACue() {
        String damaged = GroupModel.FORMAT.write(GroupModel.FORMAT.builtIn()).replace("\"heat\"", "\"cold\"");
        assertThatThrownBy(() -> GroupModel.FORMAT.read(damaged, "groups.json"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'heat' needs 2 weights");
    }
}
