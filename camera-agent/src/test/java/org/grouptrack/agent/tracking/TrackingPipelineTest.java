package org.grouptrack.agent.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.DepthCues;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.heads.HeadCrop;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrackingPipelineTest {
    private static final ImageSize SIZE = new ImageSize(1920, 1080);

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private Instant wall = Instant.ofEpochSecond(1_000_000);
    private int descriptions;

    @ParameterizedTest
    @EnumSource(RefinerKind.class)
    void cutsAWalkIntoWindowsInMetresDescribedFiveTimesEach(RefinerKind refiner) throws InterruptedException {
        List<TrackletWindow> windows = take(pipeline(walker(15, false, t -> t), 100, refiner), 10);

        assertThat(windows).extracting(TrackletWindow::start).containsExactly(100.0, 105.0, 110.0);
        assertThat(windows).allSatisfy(window -> {
            assertThat(window.tracklets()).extracting(Tracklet::track).containsExactly("run-1");
            Tracklet person = window.tracklets().get(0);
            assertThat(person.path().size()).isEqualTo(25);
            assertThat(person.path().start()).isGreaterThanOrEqualTo(window.start());
            assertThat(person.path().end()).isLessThan(window.end());
            // 70 pixels a second, for someone 100 pixels and about 1.7 m tall.
            assertThat(person.path().velocity(window.start(), window.end()).length())
                    .isCloseTo(1.2, within(0.2));
            assertThat(person.appearance().siftCount()).isEqualTo(5);
        });
        assertThat(descriptions).isEqualTo(15);
    }

    @Test
    void showsTheCueOrderAsMetricsUntilClosed() throws InterruptedException {
        TrackletSource pipeline = pipeline(walker(6, false, t -> t), 0, RefinerKind.NONE);
        take(pipeline, 10);

        assertThat(meters.get("grouptrack.tracking.cue.rank")
                        .tag("camera", "gate")
                        .gauges())
                .extracting(gauge -> gauge.value())
                .containsExactlyInAnyOrder(1.0, 2.0, 3.0);
        assertThat(meters.get("grouptrack.tracking.frames").functionCounter().count())
                .isEqualTo(120);
        pipeline.close();
        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void publishesTheLastPersonAndThenEmptyWindowsWhenALiveSourceFallsSilent() throws InterruptedException {
        List<TrackletWindow> windows = take(pipeline(walker(7, true, t -> t), 0, RefinerKind.DEFAULT), 4);

        assertThat(windows).extracting(TrackletWindow::start).containsExactly(0.0, 5.0, 10.0, 15.0);
        assertThat(windows).extracting(window -> window.tracklets().size()).containsExactly(1, 1, 0, 0);
    }

    @Test
    void carriesOnThroughAClockThatIsSetBackAndForwardAgain() throws InterruptedException {
        DetectionSource source = walker(20, true, t -> t >= 6 && t < 12 ? t : t + 3600);

        List<TrackletWindow> windows = take(pipeline(source, 0, RefinerKind.DEFAULT), 4);

        assertThat(windows).extracting(TrackletWindow::start).containsExactly(3600.0, 3605.0, 3610.0, 3615.0);
        assertThat(windows).allMatch(window -> window.tracklets().size() == 1);
        assertThat(meters.get("grouptrack.tracking.clock.steps")
                        .functionCounter()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void crossesALeapOfYearsInAFewWindows() throws InterruptedException {
        List<TrackletWindow> windows =
                take(pipeline(walker(10, false, t -> t < 5 ? t : t + 1e9), 0, RefinerKind.NONE), 99);

        assertThat(windows).hasSizeLessThan(20);
        assertThat(windows.get(windows.size() - 1).start()).isEqualTo(1e9 + 5);
    }

    @Test
    void skipsABacklogThatMissedItsWindowsButNotAClockThatStoodStill() {
        EventClock clock = new EventClock(0, () -> wall);
        clock.place(1);
        wall = wall.plusSeconds(60);
        assertThat(clock.passSilence()).isEqualTo(55);

        assertThat(clock.place(2)).isEmpty();
        wall = wall.plusSeconds(7);
        assertThat(clock.place(9).orElseThrow()).isCloseTo(68, within(0.1));
    }

    @Test
    void marksAPersonWhoWasHiddenForMostOfAWindow() {
        WindowCutter cutter = new WindowCutter("gate", "", Optional.empty());
        for (int i = 0; i < 10; i++) {
            Box box = Box.around(200, 400, 40, 100);
            TrackedBox seen = new TrackedBox(1, box, 1, Detection.of(box, 1));
            TrackedBox hidden = i < 2 ? seen.withTrack(2) : TrackedBox.inferred(2, box, 0.5);
            cutter.accept(TrackedFrame.of(i, i / 2.0, SIZE, List.of(seen, hidden)), Map.of());
        }

        assertThat(cutter.finish().get(0).tracklets())
                .extracting(Tracklet::inferred)
                .containsExactly(false, true);
    }

    @Test
    void placesPeopleByDepthWhenThereIsNoCalibration() {
        Box box = Box.around(200, 400, 40, 100);
        Detection seen = Detection.of(box, 1).withDepth(new Standing(new Vec2(1, 4)));
        List<TrackletWindow> windows = WindowCutter.cut(
                "hall",
                List.of(
                        TrackedFrame.of(1, 0, SIZE, List.of(new TrackedBox(1, box, 1, seen))),
                        TrackedFrame.of(2, 1, SIZE, List.of(TrackedBox.inferred(1, box, 1)))));

        assertThat(windows.get(0).tracklets().get(0).path().last()).isEqualTo(new Vec2(1, 4));
    }

    private record Standing(Vec2 place) implements DepthCues {
        @Override
        public double metresTo(DepthCues other) {
            return 0;
        }

        @Override
        public double similarity(DepthCues other) {
            return 1;
        }

        @Override
        public DepthCues updatedWith(DepthCues next) {
            return next;
        }

        @Override
        public Optional<Vec2> groundPosition() {
            return Optional.of(place);
        }
    }

    @Test
    void handsOnTheLatestCropOfAHead() {
        WindowCutter cutter = new WindowCutter("gate", "", Optional.empty());
        Detection seen = Detection.of(Box.around(200, 700, 40, 100), 1);
        HeadCrop crop = HeadCrop.of(new float[HeadCrop.SIDE * HeadCrop.SIDE]);

        cutter.accept(
                TrackedFrame.of(1, 0, SIZE, List.of(new TrackedBox(3, seen.box(), 1, seen))),
                Map.of(seen, new Description(Appearance.NONE, Optional.of(crop))));

        assertThat(cutter.finish().get(0).heads().get("3").crop()).isSameAs(crop);
    }

    @Test
    void stopsWhenInterrupted() {
        TrackletSource pipeline = pipeline(walker(0, true, t -> t), 0, RefinerKind.NONE);
        Thread.currentThread().interrupt();

        assertThatThrownBy(pipeline::next).isInstanceOf(InterruptedException.class);
    }

    private TrackletSource pipeline(DetectionSource source, double shift, RefinerKind refiner) {
        return new TrackingPipeline(
                source,
                new Tracker(),
                refiner.create(RefinerSettings.LIVE),
                new WindowCutter("gate", "run-", Optional.empty()),
                new TrackingMeters("gate", meters),
                new EventClock(shift, () -> wall),
                frame -> {});
    }

    /** Twenty frames a second of one person, stamped by a clock; a live one then stays silent. */
    private DetectionSource walker(double seconds, boolean live, DoubleUnaryOperator stamp) {
        return new DetectionSource() {
            private int frames;

            @Override
            public Optional<SourceFrame> next() {
                wall = wall.plusMillis(50);
                if (frames >= 20 * seconds) {
                    return Optional.empty();
                }
                double t = frames++ / 20.0;
                Detection person = Detection.of(Box.around(200 + 70 * t, 700, 40, 100), 0.9);
                return Optional.of(new SourceFrame(
                        new DetectionFrame(frames, stamp.applyAsDouble(t), SIZE, List.of(person)), seen -> {
                            descriptions++;
                            return new Appearance(new float[0], new byte[Appearance.SIFT_LENGTH], List.of());
                        }));
            }

            @Override
            public boolean hasEnded() {
                return !live && frames >= 20 * seconds;
            }
        };
    }

    private static List<TrackletWindow> take(TrackletSource source, int most) throws InterruptedException {
        List<TrackletWindow> windows = new ArrayList<>();
        for (int i = 0; i < most; i++) {
            source.next().ifPresent(windows::add);
        }
        return windows;
    }
}
