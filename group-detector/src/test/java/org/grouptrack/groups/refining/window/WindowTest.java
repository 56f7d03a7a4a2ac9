package org.grouptrack.groups.refining.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.refining.Stage.line;

import java.util.List;
import java.util.function.DoubleFunction;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.DepthCues;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.Stage;
import org.junit.jupiter.api.Test;

class WindowTest {
    @Test
    void posesAreInMetresWithoutCalibration() {
        Window window = Windows.of(new Stage(8)
                .walk("a", 1, 0, 8, line(0, 5, 1.2, 0.5))
                .walk("b", 2, 0, 8, line(3, 9, 1.2, 0.5))
                .frames());
        Pose first = window.tracklets().get(0).walk().at(10);
        assertThat(first.metresTo(window.tracklets().get(1).walk().at(10))).isCloseTo(5, within(0.01));
        assertThat(first.metresPerSecond().distanceTo(new Vec2(1.2, 0.5))).isLessThan(0.01);
    }

    @Test
    void opticalFlowCorrectsSpeedAndHeading() {
        Stage stage = new Stage(4).withCues(detection -> detection.withFlow(new Vec2(-100, 0)));
        Window window = Windows.of(stage.walk("a", 1, 0, 4, line(0, 5, 0, 0)).frames());
        assertThat(window.tracklets().get(0).walk().at(5).metresPerSecond().x()).isCloseTo(-0.5, within(0.01));
    }

    @Test
    void theCamerasOwnMovementIsNotWalking() {
        List<TrackedFrame> panning = new Stage(4)
                .walk("a", 1, 0, 4, line(0, 5, 1, 0)).frames().stream()
                        .map(frame -> new TrackedFrame(
                                frame.number(),
                                frame.seconds(),
                                frame.size(),
                                frame.boxes(),
                                List.of(),
                                List.of(),
                                new Vec2(10, 0)))
                        .toList();
        assertThat(Windows.of(panning)
                        .tracklets()
                        .get(0)
                        .walk()
                        .at(5)
                        .metresPerSecond()
                        .length())
                .isLessThan(0.01);
    }

    @Test
    void theDetectorsNoiseIsMeasured() {
        Stage stage = new Stage(12).jittering(6.8);
        for (int i = 1; i <= 5; i++) {
            stage.walk("p" + i, i, 0, 12, line(0, 10 * i, 1, 0));
        }
        assertThat(Math.sqrt(Windows.of(stage.frames()).jitter.noiseVariance(Axis.X)))
                .isCloseTo(6.8 / 170, within(0.005));
    }

    @Test
    void aGapBehindSomeoneIsLikelierThanOneInTheOpen() {
        DoubleFunction<Vec2> path = line(0, 5, 1, 0);
        Stage stage = new Stage(10).walk("a", 1, 0, 4, path).walk("a", 2, 6, 10, path);
        double open = Windows.of(stage.frames()).links().get(0).gain();
        stage.walk("front", 3, 0, 10, line(0, 5.4, 1, 0));
        assertThat(Windows.of(stage.frames()).links().get(0).gain()).isGreaterThan(open + 1.5);
    }

    @Test
    void depthCuesCountAsAppearance() {
        Stage stage = new Stage(10);
        for (int i = 1; i <= 8; i++) {
            Build build = new Build(i);
            stage.withCues(detection -> detection.withDepth(build));
            DoubleFunction<Vec2> path = line(0, 5 + 0.5 * i, 1, 0);
            stage.walk("p" + i, i, 0, 5, path).walk("p" + i, 10 + i, 6, 10, path);
            stage.walk("far" + i, 20 + i, 0, 10, line(0, 10 * i + 10, 1, 0));
        }
        List<Link> links = Windows.of(stage.frames()).links();
        assertThat(links).hasSizeGreaterThan(8);
        assertThat(links)
                .allMatch(link ->
                        link.appearance() > 0 == Windows.nameOf(link.from()).equals(Windows.nameOf(link.to())));
    }

    @Test
    void theAssignmentGivesUpTheBestLinkForABetterTotalUnlessTheBudgetIsEmpty() {
        Stage stage = new Stage(2);
        for (int i = 1; i <= 8; i++) {
            stage.walk("p", i, 0, 2, line(5 * i, 5, 0, 0));
        }
        List<BoxTracklet> t = Windows.of(stage.frames()).tracklets();
        List<Link> links = List.of(
                link(t, 0, 4, 5),
                link(t, 0, 5, 4),
                link(t, 1, 4, 4),
                link(t, 2, 4, 1),
                link(t, 0, 6, 1),
                link(t, 3, 7, -1));
        assertThat(LinkAssignment.best(links, Link::gain, WorkBudget.unlimited()))
                .containsExactly(links.get(1), links.get(2));
        WorkBudget empty = new WorkBudget(0);
        assertThat(LinkAssignment.best(links, Link::gain, empty)).containsExactly(links.get(0));
        assertThat(empty.isExhausted()).isTrue();
    }

    private static Link link(List<BoxTracklet> tracklets, int from, int to, double gain) {
        return new Link(tracklets.get(from), tracklets.get(to), gain, 0);
    }

    private record Build(int kind) implements DepthCues {
        @Override
        public double metresTo(DepthCues other) {
            return 0;
        }

        @Override
        public double similarity(DepthCues other) {
            return equals(other) ? 0.95 : 0.4;
        }

        @Override
        public DepthCues updatedWith(DepthCues next) {
            return next;
        }
    }
}
