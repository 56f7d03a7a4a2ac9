package org.grouptrack.groups.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.groups.detection.Walks.sampled;
import static org.grouptrack.groups.detection.Walks.straight;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.junit.jupiter.api.Test;

class HeadEstimatorTest {
    private static final HeadModel MODEL = HeadModel.FORMAT.builtIn();

    private static List<Observation> group(List<Tracklet> members) {
        return List.of(
                new Observation("id", "cam", members.size(), members.get(0).path(), Appearance.NONE, members));
    }

    private static List<OptionalDouble> heads(
            HeadEstimator estimator, List<Tracklet> members, Map<String, HeadSighting> crops) {
        return estimator.annotate(group(members), crops).get(0).members().stream()
                .map(Tracklet::headDegrees)
                .toList();
    }

    private static double error(OptionalDouble head, double degrees) {
        return Math.abs(Math.IEEEremainder(head.orElseThrow() - degrees, 360));
    }

    @Test
    void aWalkerLooksAheadAndKeepsThatDirectionAfterStopping() {
        HeadEstimator estimator = HeadEstimator.of(MODEL);
        Tracklet walking = sampled("a", 0, 5, 0.4, time -> new Vec2(-time, time));
        Tracklet stopped = sampled("a", 5, 10, 0.4, time -> new Vec2(-5, 5));
        assertThat(error(heads(estimator, List.of(walking), Map.of()).get(0), 135))
                .isLessThan(4);
        assertThat(error(heads(estimator, List.of(stopped), Map.of()).get(0), 135))
                .isLessThan(4);
    }

    @Test
    void twoWhoStandTogetherFaceEachOther() {
        List<OptionalDouble> heads =
                heads(HeadEstimator.of(MODEL), List.of(straight("a", 5, 0, 0, 0), straight("b", 5, 0, 1, 0)), Map.of());
        assertThat(error(heads.get(0), 90)).isLessThan(10);
        assertThat(error(heads.get(1), 270)).isLessThan(10);
    }

    @Test
    void aDirectionThatTheSourceGivesStands() {
        Tracklet given = straight("a", 5, 0, 0, 1).withDirections(Directions.of(new double[] {4}, new double[] {-90}));
        assertThat(heads(HeadEstimator.of(MODEL), List.of(given), Map.of())).containsExactly(OptionalDouble.of(270));
    }

    @Test
    void saysNothingWithoutEvidence() {
        HeadEstimator estimator = HeadEstimator.of(MODEL);
        Tracklet hidden = new Tracklet(
                "cam", "h", straight("h", 5, 0, 0, 1).path(), Appearance.NONE, true, OptionalDouble.empty());
        assertThat(heads(estimator, List.of(straight("a", 5, 0, 0, 0), hidden), Map.of()))
                .containsOnly(OptionalDouble.empty());
        assertThat(estimator.annotate(List.of(), Map.of())).isEmpty();
    }

    @Test
    void answersForAGroupOfThirtyEvenWhenTheBudgetRunsOut() {
        List<Tracklet> thirty = IntStream.range(0, 30)
                .mapToObj(i -> straight("p" + i, 5, i % 6, Math.floorDiv(i, 6), 1.2))
                .toList();
        HeadEstimator ample = HeadEstimator.of(MODEL);
        HeadEstimator starved = HeadEstimator.withBudget(MODEL, 100);
        assertThat(heads(ample, thirty, Map.of())).hasSize(30).allMatch(head -> error(head, 0) < 10);
        assertThat(heads(starved, thirty, Map.of())).hasSize(30).allMatch(head -> error(head, 0) < 10);
        assertThat(ample.exhaustedBudgets()).isZero();
        assertThat(starved.exhaustedBudgets()).isEqualTo(1);
    }

    @Test
    void aCropTurnsTheHeadOfSomeoneStandingOnATrueOrAMirroredGround() {
        Random random = new Random(1);
        HeadTrainer.Result trained = HeadTrainer.train(List.of(), RenderedHeads.labelled(240, random), MODEL);
        HeadEstimator estimator =
                HeadEstimator.of(HeadModel.FORMAT.read(HeadModel.FORMAT.write(trained.model()), "heads.json"));
        List<Tracklet> standing = List.of(straight("a", 5, 0, 0, 0));
        List<Double> errors = new ArrayList<>();
        for (LabelledCrop unseen : RenderedHeads.labelled(100, random)) {
            // The camera looks along -x, so the image's right is +y on a true ground and -y on a mirrored one.
            HeadSighting plain = new HeadSighting(unseen.crop(), new Vec2(-1, 0), new Vec2(0, 1));
            HeadSighting mirrored = new HeadSighting(unseen.crop(), new Vec2(-1, 0), new Vec2(0, -1));
            errors.add(error(heads(estimator, standing, Map.of("a", plain)).get(0), unseen.degrees() + 90));
            errors.add(error(heads(estimator, standing, Map.of("a", mirrored)).get(0), 270 - unseen.degrees()));
        }
        assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
                .isLessThan(10);
        assertThat(trained.cropErrorDegrees().orElseThrow()).isLessThan(10);

        // For the group detector, a head that looks away from a neighbour is not turned towards them.
        HeadSighting away = new HeadSighting(RenderedHeads.facing(180, random), new Vec2(-1, 0), new Vec2(0, 1));
        List<Tracklet> seen =
                estimator.withSeenDirections(List.of(standing.get(0), straight("b", 5, 0, 1, 0)), Map.of("a", away));
        assertThat(error(OptionalDouble.of(seen.get(0).directions().degrees(0)), 270))
                .isLessThan(25);
        assertThat(seen.get(1).directions().isEmpty()).isTrue();
    }
}
