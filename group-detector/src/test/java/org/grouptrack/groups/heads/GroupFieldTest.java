package org.grouptrack.groups.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.detection.Walks.sampled;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.junit.jupiter.api.Test;

/** Inference and training against brute force and finite differences. */
class GroupFieldTest {
    private final Random random = new Random(1);

    private GroupField randomField(int size) {
        return new GroupField(Stream.generate(() -> new Walker(
                        new Vec2(random.nextDouble(), random.nextDouble()),
                        random.nextDouble(),
                        random.nextDouble(6),
                        random.nextDouble(6),
                        random.nextDouble(6),
                        head -> 1 + Math.sin(head)))
                .limit(size)
                .toList());
    }

    private static double energy(GroupField field, double[] heads, double[] weights) {
        double energy = 0;
        for (int a = 0; a < heads.length; a++) {
            energy += field.unaryEnergy(a, heads[a], weights);
            for (int b = 0; b < a; b++) {
                energy += field.pairEnergy(a, heads[a], b, heads[b], weights);
            }
        }
        return energy;
    }

    @Test
    void thePairAngleIsPositiveWhenHeadsConverge() {
        double up = Math.PI / 2;
        assertThat(GroupField.structuredAngle(up - 0.2, up + 0.1, 0)).isCloseTo(0.3, within(1e-9));
        assertThat(GroupField.structuredAngle(up + 0.2, up - 0.1, 0)).isCloseTo(-0.3, within(1e-9));
        assertThat(GroupField.structuredAngle(0, Math.PI, 0)).isCloseTo(Math.PI, within(1e-9));
        assertThat(GroupField.structuredAngle(Math.PI, 0, 0)).isCloseTo(-Math.PI, within(1e-9));
    }

    @Test
    void searchMatchesBruteForceAndPolishOnlyImproves() {
        for (int trial = 0; trial < 6; trial++) {
            GroupField field = randomField(3);
            double[] weights = random.doubles(Term.COUNT).toArray();
            for (int term = Term.MOVING_CONVERGING.ordinal(); term < Term.COUNT; term++) {
                weights[term] *= 20;
            }
            double least = Double.POSITIVE_INFINITY;
            double[] heads = new double[3];
            for (int labelling = 0; labelling < 1 << 15; labelling++) {
                for (int person = 0; person < 3; person++) {
                    heads[person] = field.person(person).ahead() + ((labelling >> (5 * person)) & 31) * Angles.STEP;
                }
                least = Math.min(least, energy(field, heads, weights));
            }
            LeastEnergy solver = new LeastEnergy(field, weights, new WorkBudget(Long.MAX_VALUE));
            double[] found = solver.search();
            assertThat(energy(field, found, weights)).isCloseTo(least, within(1e-9));
            assertThat(energy(field, solver.polish(found), weights)).isLessThan(least);
        }
    }

    @Test
    void gradientMatchesFiniteDifferences() {
        for (int size = 1; size <= LabelledGroup.MOST; size++) {
            LabelledGroup example = new LabelledGroup(
                    randomField(size), random.doubles(size, 0, 6).toArray());
            double[] weights = random.doubles(Term.COUNT, 0, 30).toArray();
            double[] gradient = new double[Term.COUNT];
            example.addTo(gradient, weights, 1);
            for (int term = 0; term < Term.COUNT; term++) {
                weights[term] += 1e-5;
                double above = example.addTo(new double[Term.COUNT], weights, 1);
                weights[term] -= 2e-5;
                double below = example.addTo(new double[Term.COUNT], weights, 1);
                weights[term] += 1e-5;
                assertThat(gradient[term]).isCloseTo((above - below) / 2e-5, within(1e-5));
            }
        }
    }

    @Test
    void minimiserStopsAtTheBoundary() {
        ProjectedGradient.Objective bowl = (point, gradient) -> {
            gradient[0] = 2 * (point[0] - 3);
            gradient[1] = 200 * (point[1] + 1);
            return Math.pow(point[0] - 3, 2) + 100 * Math.pow(point[1] + 1, 2);
        };
        assertThat(ProjectedGradient.minimise(bowl, new double[] {0, 5}, 1e-9))
                .containsExactly(new double[] {3, 0}, within(1e-6));
    }

    @Test
    void trainingTrustsCropsAsFarAsTheyDeserve() {
        List<Tracklet> tracks = List.of(sampled("a", 0, 100, 0.5, time -> new Vec2(time, 0)));
        List<HeadDirection> labels = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            labels.add(new HeadDirection("a", i * 0.5, 30 * random.nextGaussian()));
        }
        var scenes = List.of(
                new HeadTrainer.Scene(tracks, GroupDetector.detectAll(tracks, GroupModel.FORMAT.builtIn()), labels));
        List<LabelledCrop> honest = RenderedHeads.labelled(90, random);
        List<LabelledCrop> mislabelled = honest.stream()
                .map(crop -> new LabelledCrop(crop.crop(), random.nextDouble(360)))
                .toList();
        assertThat(turnTowardsCrop(HeadTrainer.train(scenes, honest, HeadTrainer.untrained())
                        .model()))
                .isGreaterThan(30);
        assertThat(turnTowardsCrop(HeadTrainer.train(scenes, mislabelled, HeadTrainer.untrained())
                        .model()))
                .isLessThan(10);
    }

    /** The mean number of degrees that a walker's head turns for a crop that points 50 degrees to the side. */
    private double turnTowardsCrop(HeadModel model) {
        double total = 0;
        for (int i = 0; i < 20; i++) {
            double[] surprise = CropClassifier.surprise(model.cropRows(), RenderedHeads.facing(310, random));
            Walker walker = new Walker(Vec2.ZERO, 1, 0, 0, 0, head -> CropClassifier.interpolate(surprise, head));
            double head =
                    new LeastEnergy(new GroupField(List.of(walker)), model.weights(), new WorkBudget(0)).search()[0];
            total += Math.toDegrees(Angles.between(head, 0));
        }
        return total / 20;
    }
}
