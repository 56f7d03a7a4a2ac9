package org.grouptrack.agent.association;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.DepthCues;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerTest {
    private static final ImageSize SIZE = new ImageSize(1920, 1080);

    private final Tracker tracker = new Tracker();
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {2, 7, 30, 120})
    void keepsTwoPeopleApartAsTheyCrossAtAnyFrameRate(double fps) {
        List<TrackedFrame> frames = run(fps, 8, t -> List.of(person(200 + 70 * t, 0.9), person(790 - 70 * t, 0.9)));

        assertThat(idsFromLeft(frames.get(0))).containsExactly(1L, 2L);
        assertThat(idsFromLeft(last(frames))).containsExactly(2L, 1L);
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0.25", "90, 25", "0.009, 0.0025", "3, -1", "-2, -6"})
    void weakDetectionsContinueATrackButStartNoneOnAnyScale(double strong, double weak) {
        List<TrackedFrame> frames =
                run(10, 3, t -> List.of(person(200 + 70 * t, t >= 1 && t < 1.6 ? weak : strong), person(900, weak)));

        assertThat(frames).allSatisfy(frame -> {
            assertThat(idsFromLeft(frame)).containsExactly(1L);
            assertThat(frame.boxes()).noneMatch(TrackedBox::isInferred);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 1})
    void trustsEverythingWhenAllScoresAreEqual(double score) {
        assertThat(run(10, 1, t -> List.of(person(200, score))))
                .allMatch(frame -> frame.boxes().size() == 1);
    }

    @Test
    void acceptsADoubtedPersonWhoWalksButNotADoubtedPost() {
        List<TrackedFrame> frames =
                run(10, 3, t -> List.of(person(100, 0.9), person(400 + 70 * t, 0.5), person(1200, 0.5)));

        assertThat(idsFromLeft(last(frames))).containsExactly(1L, 2L);
    }

    @Test
    void knowsJunkBeforeTheFirstPersonWhenScoresAreProbabilities() {
        TrackedFrame first = new Tracker(ConfidentScore.PROBABILITY)
                .track(new DetectionFrame(1, 0, SIZE, List.of(person(200, 0.12))));

        assertThat(first.boxes()).isEmpty();
    }

    @Test
    void aLongNightOfJunkDoesNotPromoteIt() {
        ScoreScale scale = new ScoreScale(ConfidentScore.ANY);
        for (int i = 0; i < 1_000_000; i++) {
            double score = i < 5000 ? 0.6 + 0.35 * random.nextDouble() : 0.01 + 0.14 * random.nextDouble();
            scale.observe(score);
            scale.confidence(score);
        }

        assertThat(scale.confidence(0.15)).isLessThan(TrackedBox.CONFIDENT);
    }

    @ParameterizedTest
    @CsvSource({"5, 1.5, 1", "50, 1.5, 1", "5, 3, 2", "50, 3, 2"})
    void agesThroughEmptyFramesInSeconds(double fps, double gap, long id) {
        List<TrackedFrame> frames =
                run(fps, 3 + gap, t -> t >= 2 && t < 2 + gap ? List.of() : List.of(person(200 + 70 * t, 0.9)));

        assertThat(frames.get((int) (3 * fps)).boxes()).isEmpty();
        assertThat(idsFromLeft(last(frames))).containsExactly(id);
    }

    @Test
    void marksABrieflyMissedPersonAsInferred() {
        List<TrackedFrame> frames = run(10, 2.1, t -> t >= 2 ? List.of() : List.of(person(200 + 70 * t, 0.9)));

        assertThat(last(frames).boxes()).singleElement().matches(TrackedBox::isInferred);
        assertThat(last(frames).boxes().get(0).box().centreX()).isBetween(335.0, 345.0);
    }

    @Test
    void followsAShakingCameraAndTakesAFixedOneForFixed() {
        DoubleFunction<List<Detection>> row = offset -> IntStream.range(0, 6)
                .mapToObj(i -> person(offset + 300 + 45 * i + 9 * i * i, 0.9))
                .toList();
        assertThat(run(15, 4, t -> row.apply(0)))
                .allMatch(frame -> frame.cameraShift().length() < 1);

        Tracker shaken = new Tracker();
        TrackedFrame frame = null;
        for (int i = 0; i < 150; i++) {
            frame = shaken.track(
                    new DetectionFrame(i + 1, i / 15.0, SIZE, row.apply(Math.min(i, 30) * Math.sin(0.9 * i))));
        }
        assertThat(idsFromLeft(frame)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    }

    @ParameterizedTest
    @CsvSource({"NONE, 2, 1", "COLOUR, 1, 2", "APPEARANCE, 1, 2", "DEPTH, 1, 2", "SOURCE_TRACK, 1, 2"})
    void eachFurtherCueRecognisesTwoWhoStopWhileHidden(String cue, long left, long right) {
        List<TrackedFrame> frames = run(10, 6, t -> {
            // They would have passed each other, had they kept walking.
            double apart = t < 3 ? 68 - 20 * t : 22;
            return t >= 2.4 && t < 3.7
                    ? List.of()
                    : List.of(marked(person(500 - apart, 0.9), cue, 0), marked(person(500 + apart, 0.9), cue, 1));
        });

        assertThat(idsFromLeft(last(frames))).containsExactly(left, right);
    }

    @Test
    void recognisesByColourSomeoneLostForLongerThanPositionWouldAllow() {
        List<TrackedFrame> frames = run(10, 8, t -> {
            Detection bystander = marked(person(1500, 0.9), "APPEARANCE", 1);
            return t >= 3 && t < 7
                    ? List.of(bystander)
                    : List.of(marked(person(200 + 50 * t, 0.9), "APPEARANCE", 0), bystander);
        });

        assertThat(idsFromLeft(last(frames))).containsExactly(1L, 2L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void asksColourEarlyOnlyWherePeopleDressDifferently(boolean different) {
        run(
                10,
                10,
                t -> IntStream.range(0, 4)
                        .mapToObj(i -> marked(
                                person(200 + 60 * i + 4 * random.nextGaussian(), 0.9), "COLOUR", different ? i : 0))
                        .toList());

        List<Cue> order = tracker.status().cues().stream().map(CueQuality::cue).toList();
        assertThat(order.indexOf(Cue.COLOUR) < order.indexOf(Cue.POSITION)).isEqualTo(different);
    }

    @Test
    void countsAndSkipsBadBoxes() {
        List<Detection> detections = List.of(
                person(200, 0.9),
                person(Double.NaN, 0.9),
                person(300, Double.NaN),
                person(5000, 0.9),
                person(-500, 0.9),
                Detection.of(new Box(10, 10, 0, 50), 0.9),
                Detection.of(new Box(10, 10, -20, -50), 0.9),
                Detection.of(new Box(10, 10, 1e300, 50), 0.9));

        assertThat(tracker.track(new DetectionFrame(1, 0, SIZE, detections)).boxes())
                .hasSize(1);
        assertThat(tracker.status().badBoxes()).isEqualTo(7);
    }

    @Test
    void keepsTheSurestOfAFrameOverTheLimit() {
        List<Detection> crowd = IntStream.range(0, DetectionFrame.MOST_DETECTIONS + 5)
                .mapToObj(i -> Detection.of(new Box(i % 100 * 19, i / 100 * 45, 15, 40), i < 5 ? 0.8 : 0.9))
                .toList();

        assertThat(tracker.track(new DetectionFrame(1, 0, SIZE, crowd)).boxes())
                .hasSize(DetectionFrame.MOST_DETECTIONS)
                .allMatch(box -> box.detection().score() == 0.9);
        assertThat(tracker.status().surplusBoxes()).isEqualTo(5);
    }

    @Test
    void accountsForEveryDetectionOnceInAnyOrderWithBoundedState() {
        Tracker shuffled = new Tracker();
        for (int i = 0; i < 2000; i++) {
            List<Detection> noise = new ArrayList<>();
            for (int k = random.nextInt(12); k > 0; k--) {
                noise.add(person(100 + 600 * random.nextDouble(), random.nextDouble()));
            }
            double seconds = i % 97 == 0 ? 0 : i / 10.0;
            TrackedFrame frame = tracker.track(new DetectionFrame(i, seconds, SIZE, noise));
            Collections.shuffle(noise, random);

            assertThat(shuffled.track(new DetectionFrame(i, seconds, SIZE, noise)))
                    .isEqualTo(frame);
            assertThat(frame.boxes().stream().filter(box -> !box.isInferred()).count()
                            + frame.tentative().size()
                            + frame.unmatched().size())
                    .isEqualTo(noise.size());
            assertThat(idsFromLeft(frame)).doesNotHaveDuplicates();
            assertThat(tracker.status().tracks()).isLessThan(100);
        }
    }

    private List<TrackedFrame> run(double fps, double seconds, DoubleFunction<List<Detection>> scene) {
        return IntStream.range(0, (int) Math.round(fps * seconds))
                .mapToObj(i -> tracker.track(new DetectionFrame(i + 1, i / fps, SIZE, scene.apply(i / fps))))
                .toList();
    }

    private static Detection person(double x, double score) {
        return Detection.of(Box.around(x, 400, 40, 100), score);
    }

    private Detection marked(Detection detection, String cue, int who) {
        float[] bins = new float[Appearance.HSV_BINS];
        Arrays.fill(bins, 0.01f);
        bins[who] = 0.67f;
        bins[10 + random.nextInt(10)] += 0.1f;
        return switch (cue) {
            case "COLOUR" -> detection.withAppearance(Appearance.ofHsv(bins));
            case "APPEARANCE" -> detection.withAppearance(new Appearance(new float[0], new byte[0], List.of(bins)));
            case "DEPTH" -> detection.withDepth(new Range(3 + 3 * who));
            case "SOURCE_TRACK" -> detection.withSourceTrack("id" + who);
            default -> detection;
        };
    }

    private record Range(double metres) implements DepthCues {
        @Override
        public double metresTo(DepthCues other) {
            return Math.abs(metres - ((Range) other).metres);
        }

        @Override
        public double similarity(DepthCues other) {
            return Double.NaN;
        }

        @Override
        public DepthCues updatedWith(DepthCues next) {
            return next;
        }
    }

    private static TrackedFrame last(List<TrackedFrame> frames) {
        return frames.get(frames.size() - 1);
    }

    private static List<Long> idsFromLeft(TrackedFrame frame) {
        return frame.boxes().stream()
                .sorted((a, b) -> Double.compare(a.box().left(), b.box().left()))
                .map(TrackedBox::track)
                .toList();
    }
}
