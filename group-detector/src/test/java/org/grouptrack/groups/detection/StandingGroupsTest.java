package org.grouptrack.groups.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.grouptrack.groups.detection.Walks.sampled;
import static org.grouptrack.groups.detection.Walks.straight;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingGroupsTest {
    private static final GroupModel MODEL = GroupModel.FORMAT.builtIn();

    private static List<Tracklet> people(int count, BiFunction<Integer, Double, Vec2> position) {
        return IntStream.range(0, count)
                .mapToObj(i -> sampled("p" + i, 0, 60, 0.4, time -> position.apply(i, time)))
                .toList();
    }

    private static List<Integer> sizes(List<Tracklet> people, GroupModel model) {
        return GroupDetector.detectAll(people, model).stream()
                .map(Observation::size)
                .toList();
    }

    private static Tracklet facing(String track, double x, double degrees) {
        double[] times = {0, 5, 10, 15};
        return straight(track, 20, x, 0, 0)
                .withDirections(Directions.of(times, new double[] {degrees, degrees, degrees, degrees}));
    }

    private static List<Tracklet> queue(double gapMetres, double speed) {
        return people(10, (i, time) -> new Vec2(i * gapMetres + speed * time, 0.1 * Math.sin(2.4 * i)));
    }

    private static Map<String, List<Double>> generalCues() {
        Map<String, List<Double>> cues = new HashMap<>(MODEL.cues());
        for (Cue cue : Cue.values()) {
            if (cue.isForStanding()) {
                cues.remove(cue.key());
            }
        }
        return cues;
    }

    @Test
    void tellsTwoCirclesApartThatStandBackToBack() {
        List<Tracklet> people = people(8, (i, time) -> {
            double angle = i * Math.PI / 2 + 0.5;
            return new Vec2((i < 4 ? 0 : 2) + 0.6 * Math.cos(angle), 0.6 * Math.sin(angle));
        });
        assertThat(sizes(people, MODEL)).containsOnly(4);
    }

    @Test
    void keepsOneWideCircleWhole() {
        List<Tracklet> people =
                people(8, (i, time) -> new Vec2(Math.cos(i * Math.PI / 4), Math.sin(i * Math.PI / 4)).times(1.1));
        assertThat(sizes(people, MODEL)).containsOnly(8);
    }

    @Test
    void joinsTwoWhoFaceEachOtherButNotTwoBackToBack() {
        assertThat(sizes(List.of(facing("a", 0, 0), facing("b", 1, 180)), MODEL))
                .containsOnly(2);
        assertThat(sizes(List.of(facing("a", 0, 180), facing("b", 1, 0)), MODEL))
                .containsOnly(1);
    }

    @Test
    void anEstimatedHeadDirectionIsNoEvidence() {
        List<Tracklet> backToBack = List.of(
                straight("a", 20, 0, 0, 0).withHeadDegrees(180),
                straight("b", 20, 1, 0, 0).withHeadDegrees(0));
        assertThat(sizes(backToBack, MODEL)).containsOnly(2);
    }

    @ParameterizedTest
    @CsvSource({"0.55, 0", "0.8, 0", "0.8, 0.15", "0.8, 0.3"})
    void aQueueIsNoGroup(double gapMetres, double speed) {
        assertThat(sizes(queue(gapMetres, speed), MODEL)).allMatch(size -> size <= 2);
    }

    @Test
    void aGroupOfThirtyStaysOneThroughAHalt() {
        List<Tracklet> people =
                people(30, (i, time) -> new Vec2(0.9 * Math.floorDiv(i, 3) + 1.1 * Math.min(time, 10), 0.7 * (i % 3)));
        assertThat(sizes(people, MODEL)).containsOnly(30);
    }

    @Test
    void aModelOfTheFirstFormatJudgesEverybodyByItsOwnCues() {
        String text =
                GroupModel.FORMAT.write(new GroupModel(generalCues())).replace("\"version\" : 2", "\"version\" : 1");
        assertThat(text).contains("\"version\" : 1").doesNotContain("ring");
        GroupModel first = GroupModel.FORMAT.read(text, "groups.json");
        assertThat(sizes(List.of(facing("a", 0, 180), facing("b", 1, 0)), first))
                .containsOnly(2);
    }

    @Test
    void refusesAModelWithOnlySomeOfTheCuesForStanding() {
        Map<String, List<Double>> cues = new HashMap<>(MODEL.cues());
        cues.remove("ring");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new GroupModel(cues))
                .withMessageContaining("'ring'");
    }

    @Test
    void learningToStandLeavesTheOtherWeightsAlone() {
        List<Tracklet> line = queue(0.8, 0);
        GroupModel joining = GroupTrainer.trainStanding(
                        List.of(new LabelledScene(line, (track, time) -> Optional.of("all"))))
                .model();
        assertThat(joining.cues()).containsAllEntriesOf(generalCues());
        assertThat(sizes(line, joining)).anyMatch(size -> size > 2);
    }
}
