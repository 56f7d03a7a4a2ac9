package org.grouptrack.agent.tracking;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.Refiner;

/**
 * Pulls frames through association and a refiner into windows, on the caller's thread. It holds the refiner's
 * look-ahead and one window, however long it runs. When a live source falls silent, its time is carried on by the wall
 * clock, so that the last people seen are still published.
 */
final class TrackingPipeline implements TrackletSource {
    private final DetectionSource source;
    private final Tracker tracker;
    private final Refiner refiner;
    private final WindowCutter cutter;
    private final TrackingMeters meters;
    private final EventClock clock;
    private final Consumer<DetectionFrame> witness;
    private final AppearanceSampler sampler = new AppearanceSampler();
    /** One entry for each frame that is inside the refiner. */
    private final Deque<Map<Detection, Description>> described = new ArrayDeque<>();

    private final Deque<TrackletWindow> complete = new ArrayDeque<>();
    private long lateFrames;
    private boolean ended;

    TrackingPipeline(
            DetectionSource source,
            Tracker tracker,
            Refiner refiner,
            WindowCutter cutter,
            TrackingMeters meters,
            EventClock clock,
            Consumer<DetectionFrame> witness) {
        this.witness = witness;
        this.source = source;
        this.tracker = tracker;
        this.refiner = refiner;
        this.cutter = cutter;
        this.meters = meters;
        this.clock = clock;
    }

    @Override
    public Optional<TrackletWindow> next() throws InterruptedException {
        while (complete.isEmpty() && !ended) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            Optional<SourceFrame> frame = source.next();
            if (frame.isPresent()) {
                track(frame.get());
            } else if (source.hasEnded()) {
                cut(refiner.finish());
                complete.addAll(cutter.finish());
                ended = true;
            } else if (clock.isSilent() && source.isUpToDate()) {
                cut(refiner.finish());
                complete.addAll(cutter.advanceTo(clock.passSilence()));
            }
            if (frame.isEmpty()) {
                report();
            }
        }
        report();
        return Optional.ofNullable(complete.poll());
    }

    private void track(SourceFrame next) {
        DetectionFrame frame = next.frame();
        witness.accept(frame);
        cutter.pixelAspect(source.pixelAspect());
        OptionalDouble seconds = clock.place(frame.seconds());
        if (seconds.isEmpty()) {
            lateFrames++;
            return;
        }
        TrackedFrame tracked = tracker.track(
                new DetectionFrame(frame.number(), seconds.getAsDouble(), frame.size(), frame.detections()));
        described.add(sampler.sample(tracked, next.pixels()));
        cut(refiner.accept(tracked));
    }

    private void cut(List<TrackedFrame> refined) {
        for (TrackedFrame frame : refined) {
            complete.addAll(cutter.accept(frame, described.remove()));
        }
    }

    private void report() {
        meters.accept(new TrackingStatus(
                tracker.status(),
                source.droppedFrames(),
                source.corruptFrames(),
                lateFrames,
                clock.steps(),
                cutter.unplacedPoints(),
                refiner.exhaustedWindows()));
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public List<Problem> problems() {
        return source.problems();
    }

    @Override
    public String warning() {
        return source.warning();
    }

    @Override
    public void close() {
        try (meters) {
            source.close();
        }
    }
}
