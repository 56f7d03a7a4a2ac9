package org.grouptrack.agent.tracking;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.grouptrack.agent.association.Cue;
import org.grouptrack.agent.association.CueQuality;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows one camera's latest status as metrics, which any thread may read, and warns of what is being lost. */
final class TrackingMeters implements Consumer<TrackingStatus>, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TrackingMeters.class);

    private final String camera;
    private final MeterRegistry registry;
    private final List<Meter> meters = new ArrayList<>();
    private final List<Loss> losses = new ArrayList<>();
    private final Set<Cue> shownCues = EnumSet.noneOf(Cue.class);
    private volatile @Nullable TrackingStatus status;

    TrackingMeters(String camera, MeterRegistry registry) {
        this.camera = camera;
        this.registry = registry;
        count(
                "tracking.frames",
                "Frames tracked",
                Tags.empty(),
                now -> now.association().frames());
        String matches = "Detections matched to a track, by what decided";
        count(
                "tracking.matches",
                matches,
                Tags.of("by", "cues"),
                now -> now.association().reliableMatches());
        count(
                "tracking.matches",
                matches,
                Tags.of("by", "hungarian"),
                now -> now.association().ambiguousMatches());
        loss(
                "boxes",
                "bad",
                "were empty, not finite or outside the image",
                now -> now.association().badBoxes());
        loss(
                "boxes",
                "surplus",
                "were over a frame's limit",
                now -> now.association().surplusBoxes());
        loss("points", "unplaced", "had no place on the ground; check the calibration", TrackingStatus::unplacedPoints);
        loss("frames", "dropped", "came too fast or out of order", TrackingStatus::droppedFrames);
        loss("frames", "corrupt", "were corrupt", TrackingStatus::corruptFrames);
        loss("frames", "late", "came after their time had been passed", TrackingStatus::lateFrames);
        count(
                "tracking.clock.steps",
                "Times that the source's clock was set back",
                Tags.empty(),
                TrackingStatus::clockSteps);
        losses.add(new Loss(
                "its clock has been set back %d times; time carries on from before", TrackingStatus::clockSteps));
        count(
                "refiner.budget.exhausted",
                "Windows in which the refiner's work budget ran out",
                Tags.empty(),
                TrackingStatus::exhaustedWindows);
        gauge(
                "tracking.tracks",
                "Tracks held, lost and tentative ones included",
                Tags.empty(),
                now -> now.association().tracks());
        gauge(
                "tracking.confident.score",
                "The detector's score from which a detection is confident",
                Tags.empty(),
                now -> now.association().confidentScore());
    }

    @Override
    public void accept(TrackingStatus latest) {
        status = latest;
        for (CueQuality quality : latest.association().cues()) {
            if (shownCues.add(quality.cue())) {
                show(quality.cue());
            }
        }
        losses.forEach(loss -> loss.warnIfDoubled(latest));
    }

    private void show(Cue cue) {
        Tags tags = Tags.of("cue", cue.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        gauge(
                "tracking.cue.rank",
                "The cue's place in the order of association, from 1",
                tags,
                now -> rank(now, cue) + 1);
        gauge(
                "tracking.cue.reliability",
                "How steady a person is under the cue",
                tags,
                now -> now.association().cues().get(rank(now, cue)).reliability());
        gauge(
                "tracking.cue.discriminability",
                "How much people differ under the cue, from 0 to 1",
                tags,
                now -> now.association().cues().get(rank(now, cue)).discriminability());
    }

    private static int rank(TrackingStatus status, Cue cue) {
        return status.association().cues().stream()
                .map(CueQuality::cue)
                .toList()
                .indexOf(cue);
    }

    private void loss(String things, String reason, String why, ToLongFunction<TrackingStatus> count) {
        count("tracking.skipped." + things, "Skipped " + things + ", by reason", Tags.of("reason", reason), count);
        losses.add(new Loss("has skipped %d " + things + " that " + why, count));
    }

    private void count(String name, String description, Tags tags, ToLongFunction<TrackingStatus> count) {
        meters.add(FunctionCounter.builder(
                        "grouptrack." + name, this, self -> self.read(now -> (double) count.applyAsLong(now)))
                .description(description)
                .tags(tags.and("camera", camera))
                .register(registry));
    }

    private void gauge(String name, String description, Tags tags, ToDoubleFunction<TrackingStatus> value) {
        meters.add(Gauge.builder("grouptrack." + name, this, self -> self.read(value))
                .description(description)
                .tags(tags.and("camera", camera))
                .register(registry));
    }

    private double read(ToDoubleFunction<TrackingStatus> value) {
        TrackingStatus now = status;
        return now == null ? 0 : value.applyAsDouble(now);
    }

    @Override
    public void close() {
        meters.forEach(registry::remove);
    }

    /** Something that the operator should hear of: at once, and then whenever it has doubled. */
    private final class Loss {
        private final String what;
        private final ToLongFunction<TrackingStatus> count;
        private long reported;

        Loss(String what, ToLongFunction<TrackingStatus> count) {
            this.what = what;
            this.count = count;
        }

        void warnIfDoubled(TrackingStatus now) {
            long total = count.applyAsLong(now);
            if (total > 2 * reported) {
                LOG.warn("camera {}: {}", camera, String.format(Locale.ROOT, what, total));
                reported = total;
            }
        }
    }
}
