package org.grouptrack.groups.refining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.groups.refining.Stage.idsOf;
import static org.grouptrack.groups.refining.Stage.line;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.Stage.Standing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every refiner that looks ahead must do. */
public abstract class RefinerContract {
    private static final RefinerSettings RECORDED = RefinerSettings.RECORDED;

    protected abstract RefinerKind kind();

    @Test
    void emptyFramesComeOutEmpty() {
        List<TrackedFrame> frames = new Stage(20).frames();
        assertThat(refine(frames, RECORDED)).isEqualTo(frames);
        assertThat(refine(List.of(), RECORDED)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 3, 12})
    void everyFrameComesOutOnceWithinTheLookAhead(double seconds) {
        Refiner refiner = kind().create(RECORDED.withLookAhead(Duration.ofMillis((long) (1000 * seconds))));
        List<TrackedFrame> frames =
                new Stage(20).walk("a", 7, 0, 20, line(0, 5, 1, 0)).frames();
        List<TrackedFrame> out = new ArrayList<>();
        for (TrackedFrame frame : frames) {
            out.addAll(refiner.accept(frame));
            assertThat(frame.number() - out.size()).isLessThanOrEqualTo(Math.round(seconds * Stage.FPS));
        }
        out.addAll(refiner.finish());
        assertThat(out.stream().map(TrackedFrame::number))
                .isEqualTo(frames.stream().map(TrackedFrame::number).toList());
        assertThat(out).allSatisfy(frame -> assertThat(frame.boxes()).hasSize(1));
        assertThat(idsOf("a", out)).hasSize(1);
    }

    @Test
    void aPersonKeepsOneIdAcrossAGapWhichIsFilledAsInferred() {
        DoubleFunction<Vec2> path = line(0, 5, 1.2, 0);
        List<TrackedFrame> out = refine(
                new Stage(10)
                        .walk("a", 1, 0, 4, path)
                        .walk("a", 2, 5.5, 10, path)
                        .frames(),
                RECORDED);
        assertThat(idsOf("a", out)).hasSize(1);
        assertThat(out.subList(40, 55)).allSatisfy(frame -> {
            assertThat(frame.boxes().get(0).isInferred()).isTrue();
            assertThat(frame.boxes().get(0).box().overlap(Stage.boxAt(path.apply(frame.seconds()))))
                    .isGreaterThan(0.9);
        });
    }

    @Test
    void anIdSurvivesAGapLongerThanTheLookAhead() {
        DoubleFunction<Vec2> path = line(0, 5, 1.2, 0);
        List<TrackedFrame> frames =
                new Stage(10).walk("a", 1, 0, 4, path).walk("a", 2, 6, 10, path).frames();
        assertThat(idsOf("a", refine(frames, RECORDED.withLookAhead(Duration.ofSeconds(1)))))
                .hasSize(1);
    }

    @Test
    void aStrangerWhoTakesOverATrackGetsANewId() {
        List<TrackedFrame> out = refine(
                new Stage(10)
                        .walk("a", 1, 0, 5, line(0, 5, 1.2, 0))
                        .walk("b", 1, 5, 10, line(14, 5, -1.2, 0))
                        .frames(),
                RECORDED);
        assertThat(idsOf("a", out)).hasSize(1).doesNotContainAnyElementsOf(idsOf("b", out));
    }

    @Test
    void coloursUndoASwitchThatMotionCannotSee() {
        DoubleFunction<Vec2> near = time -> new Vec2(time, 5 + 0.15 * Math.abs(time - 8));
        DoubleFunction<Vec2> far = time -> new Vec2(time, 5 - 0.15 * Math.abs(time - 8));
        Stage stage = new Stage(16);
        for (int other = 0; other < 6; other++) {
            stage.withCues(dressed(other)).walk("other", 10 + other, 0, 16, line(0, 20 + 8 * other, 1, 0));
        }
        stage.withCues(dressed(7)).walk("a", 1, 0, 7.5, near).walk("a", 2, 8.5, 16, near);
        stage.withCues(dressed(8)).walk("b", 2, 0, 7.5, far).walk("b", 1, 8.5, 16, far);
        List<TrackedFrame> out = refine(stage.frames(), RECORDED);
        assertThat(idsOf("a", out)).hasSize(1).doesNotContainAnyElementsOf(idsOf("b", out));
    }

    @Test
    void briefFalseAlarmsAndWeakTailsAreDropped() {
        DoubleFunction<Vec2> path = line(0, 5, 1, 0);
        Stage stage = new Stage(10).walk("a", 1, 0, 5, path);
        stage.seenAs(Standing.CONFIRMED, 0.15).walk("tail", 1, 5, 7, path);
        stage.seenAs(Standing.CONFIRMED, 0.6).walk("ghost", 2, 3, 3.4, line(20, 5, 0, 0));
        List<TrackedFrame> out = refine(stage.frames(), RECORDED);
        assertThat(out.stream().mapToInt(frame -> frame.boxes().size()).sum()).isEqualTo(50);
        assertThat(idsOf("ghost", out)).isEmpty();
    }

    @Test
    void firstFramesAreRestoredFromTentativeAndUnmatchedDetections() {
        DoubleFunction<Vec2> path = line(0, 5, 1, 0);
        Stage stage = new Stage(10).walk("a", 1, 3, 10, path);
        stage.seenAs(Standing.TENTATIVE, 0.5).walk("a", 1, 2.5, 3, path);
        stage.seenAs(Standing.UNMATCHED, 0.45).walk("a", TrackedBox.NO_TRACK, 2, 2.5, path);
        List<TrackedFrame> out = refine(stage.frames(), RECORDED);
        assertThat(out.get(19).boxes()).isEmpty();
        assertThat(out.subList(20, 100))
                .allSatisfy(frame -> assertThat(frame.boxes()).hasSize(1));
    }

    @Test
    void jitterIsSmoothedAway() {
        DoubleFunction<Vec2> path = line(0, 5, 1, 0);
        List<TrackedFrame> frames =
                new Stage(20).jittering(5).walk("a", 1, 0, 20, path).frames();
        assertThat(meanError(refine(frames, RECORDED), path)).isLessThan(meanError(frames, path) / 2);
    }

    @Test
    void aHiddenMemberLivesOnAsAVirtualNodeOnlyWithGroupTerms() {
        List<TrackedFrame> frames = new Stage(10)
                .walk("front", 1, 0, 10, line(0, 5, 1, 0))
                .walk("behind", 2, 0, 6, line(0.1, 4.4, 1, 0))
                .frames();
        for (RefinerSettings settings : List.of(RefinerSettings.LIVE, RECORDED)) {
            assertThat(refine(frames, settings).subList(60, 100))
                    .allSatisfy(frame -> assertThat(frame.boxes())
                            .extracting(TrackedBox::isInferred)
                            .containsExactly(false, true));
        }
        assertThat(refine(frames, RECORDED.withGroupTerms(false)).get(80).boxes())
                .hasSize(1);
    }

    @Test
    void aMemberWhoVanishesInTheOpenIsNotInvented() {
        List<TrackedFrame> frames = new Stage(10)
                .walk("a", 1, 0, 10, line(0, 5, 1, 0))
                .walk("b", 2, 0, 6, line(0.8, 5, 1, 0))
                .frames();
        assertThat(refine(frames, RECORDED).get(70).boxes()).hasSize(1);
    }

    @Test
    void aDoubtfulSecondBoxOnAPersonLeavesNoVirtualNode() {
        Stage stage = new Stage(10).walk("a", 1, 0, 10, line(0, 5, 1, 0));
        stage.seenAs(Standing.CONFIRMED, 0.6).walk("echo", 2, 0, 6, line(0.1, 4.4, 1, 0));
        assertThat(refine(stage.frames(), RECORDED).get(70).boxes()).hasSize(1);
    }

    /** Two pairs veer apart while one member of each is hidden, so that straight lines lead to the wrong pair. */
    @Test
    void groupsCorrectLinksThatMotionAloneGetsWrong() {
        Stage stage = new Stage(12).jittering(2);
        for (int side : new int[] {-1, 1}) {
            DoubleFunction<Vec2> inner = time -> new Vec2(1.2 * time, 20 + side * (0.4 + 0.5 * Math.abs(time - 6)));
            stage.walk("seen" + side, 2 + side, 0, 12, time -> inner.apply(time).plus(new Vec2(0, 0.6 * side)));
            stage.walk("hidden" + side, 12 + side, 0, 4.8, inner).walk("hidden" + side, 22 + side, 7.2, 12, inner);
        }
        assertThat(idsOf("hidden1", refine(stage.frames(), RECORDED.withGroupTerms(false))))
                .hasSize(2);
        List<TrackedFrame> out = refine(stage.frames(), RECORDED);
        assertThat(idsOf("hidden1", out)).hasSize(1).doesNotContainAnyElementsOf(idsOf("hidden-1", out));
    }

    @Test
    void aGroupOfThirtyKeepsThirtyIdsWithinTheBudget() {
        Refiner refiner = kind().create(RefinerSettings.LIVE);
        List<TrackedFrame> out = refiner.refineAll(thirty());
        assertThat(out).allSatisfy(frame -> assertThat(frame.boxes()).hasSize(30));
        for (int i = 0; i < 30; i++) {
            assertThat(idsOf("p" + i, out)).hasSize(1);
        }
        assertThat(refiner.exhaustedWindows()).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 3000})
    void whenTheBudgetRunsOutEveryDetectionStillComesOutAndItIsCounted(long steps) {
        Refiner refiner = kind().create(RECORDED.withWorkBudget(steps));
        List<TrackedFrame> frames = thirty();
        List<TrackedFrame> out = refiner.refineAll(frames);
        assertThat(refiner.exhaustedWindows()).isPositive();
        for (int i = 0; i < frames.size(); i++) {
            assertThat(out.get(i).boxes().stream().filter(box -> !box.isInferred()))
                    .hasSameSizeAs(frames.get(i).boxes());
        }
        assertThat(idsOf("p1", out)).hasSize(1);
    }

    @Test
    void randomTrafficGivesTheSameSaneResultEveryTime() {
        Random random = new Random(5);
        Stage stage = new Stage(30).jittering(8);
        for (int track = 1; track <= 80; track++) {
            double from = 28 * random.nextDouble();
            double speed = random.nextGaussian();
            stage.seenAs(Standing.values()[track % 5 % 3], random.nextDouble())
                    .walk(
                            "p",
                            track,
                            from,
                            Math.min(30, from + 8 * random.nextDouble()),
                            line(4 * random.nextDouble() - speed * from, 3 * random.nextDouble(), speed, 0));
        }
        List<TrackedFrame> frames = stage.frames();
        List<TrackedFrame> out = refine(frames, RefinerSettings.LIVE);
        assertThat(refine(frames, RefinerSettings.LIVE)).isEqualTo(out);
        assertThat(out).anyMatch(frame -> frame.boxes().size() > 2).allSatisfy(frame -> {
            assertThat(frame.boxes().stream().map(TrackedBox::track)).doesNotHaveDuplicates();
            assertThat(frame.boxes().stream().filter(box -> !box.isInferred()).map(TrackedBox::detection))
                    .doesNotHaveDuplicates();
            assertThat(frame.boxes())
                    .allMatch(box -> box.box().area() > 0
                            && Double.isFinite(box.box().left() + box.box().top()));
        });
    }

    @Test
    void clocksThatStandStillRewindOrLeapLoseNothing() {
        List<DoubleUnaryOperator> clocks =
                List.of(time -> 0, time -> time % 4, time -> time < 5 ? time : 1.8e9 + time, time -> 100 * time);
        for (DoubleUnaryOperator clock : clocks) {
            List<TrackedFrame> frames = new Stage(10)
                    .walk("a", 1, 0, 10, line(0, 5, 0.1, 0)).frames().stream()
                            .map(frame -> TrackedFrame.of(
                                    frame.number(), clock.applyAsDouble(frame.seconds()), frame.size(), frame.boxes()))
                            .toList();
            assertThat(refine(frames, RefinerSettings.LIVE))
                    .hasSize(100)
                    .allSatisfy(frame -> assertThat(frame.boxes()).hasSize(1));
        }
    }

    @Test
    void idsLastThroughAFinishInMidStream() {
        List<TrackedFrame> frames =
                new Stage(10).walk("a", 1, 0, 10, line(0, 5, 1, 0)).frames();
        Refiner refiner = kind().create(RECORDED);
        List<TrackedFrame> out = new ArrayList<>(refiner.refineAll(frames.subList(0, 45)));
        out.addAll(refiner.refineAll(frames.subList(45, 100)));
        assertThat(out).hasSize(100);
        assertThat(idsOf("a", out)).hasSize(1);
    }

    @Test
    void oldFramesAreLetGo() {
        Refiner refiner = kind().create(RefinerSettings.LIVE);
        List<WeakReference<Detection>> given = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            Detection detection = Detection.of(Stage.boxAt(new Vec2(i / 10.0, 5)), 1);
            given.add(new WeakReference<>(detection));
            refiner.accept(TrackedFrame.of(
                    i + 1, i / 10.0, ImageSize.UNKNOWN, List.of(new TrackedBox(1, detection.box(), 1, detection))));
        }
        System.gc();
        assertThat(given.subList(0, 250)).allMatch(detection -> detection.refersTo(null));
        assertThat(refiner.finish()).isNotEmpty();
    }

    private List<TrackedFrame> refine(List<TrackedFrame> frames, RefinerSettings settings) {
        return kind().create(settings).refineAll(frames);
    }

    /** Five rows of six, of whom every fifth is lost for a second and comes back under a new id. */
    private static List<TrackedFrame> thirty() {
        Stage stage = new Stage(8).jittering(1);
        for (int i = 0; i < 30; i++) {
            DoubleFunction<Vec2> path = line(0.8 * (i % 6), 5 + 0.8 * Math.floorDiv(i, 6), 1.1, 0);
            if (i % 5 == 0) {
                stage.walk("p" + i, i + 1, 0, 3, path).walk("p" + i, i + 101, 4, 8, path);
            } else {
                stage.walk("p" + i, i + 1, 0, 8, path);
            }
        }
        return stage.frames();
    }

    private static UnaryOperator<Detection> dressed(int outfit) {
        Random random = new Random(outfit);
        return detection -> {
            float[] hsv = new float[Appearance.HSV_BINS];
            hsv[outfit] = 0.6f + 0.2f * random.nextFloat();
            hsv[Appearance.HSV_BINS - 1] = 1 - hsv[outfit];
            return detection.withAppearance(Appearance.ofHsv(hsv));
        };
    }

    private static double meanError(List<TrackedFrame> frames, DoubleFunction<Vec2> path) {
        return frames.stream()
                .mapToDouble(frame -> Math.abs(frame.boxes().get(0).box().left()
                        - Stage.boxAt(path.apply(frame.seconds())).left()))
                .average()
                .orElseThrow();
    }
}
