package org.grouptrack.agent.tracking;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.video.internal.Cadence;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;

/** The frames and boxes of ready detections that a camera's rate and its ignored regions leave. */
final class SelectedDetections implements DetectionSource {
    private final DetectionSource all;
    private final Cadence cadence;
    private final IgnoredRegions ignored;

    private SelectedDetections(DetectionSource all, Cadence cadence, IgnoredRegions ignored) {
        this.all = all;
        this.cadence = cadence;
        this.ignored = ignored;
    }

    /** The result closes the source. */
    static DetectionSource of(DetectionSource all, Camera camera) {
        OptionalDouble rate = camera.tracking().rate();
        return rate.isEmpty() && camera.ignore().isEmpty()
                ? all
                : new SelectedDetections(
                        all, new Cadence(() -> rate.orElse(Double.POSITIVE_INFINITY)), IgnoredRegions.of(camera));
    }

    @Override
    public Optional<SourceFrame> next() {
        for (Optional<SourceFrame> next = all.next(); next.isPresent(); next = all.next()) {
            DetectionFrame frame = next.get().frame();
            if (cadence.takes(frame.seconds())) {
                List<Detection> kept = ignored.outside(frame.detections(), frame.size());
                return Optional.of(new SourceFrame(
                        new DetectionFrame(frame.number(), frame.seconds(), frame.size(), kept),
                        next.get().pixels()));
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean hasEnded() {
        return all.hasEnded();
    }

    @Override
    public boolean isLive() {
        return all.isLive();
    }

    @Override
    public boolean isUpToDate() {
        return all.isUpToDate();
    }

    @Override
    public OptionalLong frameCount() {
        return all.frameCount();
    }

    @Override
    public int frameStep() {
        return all.frameStep();
    }

    @Override
    public OptionalDouble startSeconds() {
        return all.startSeconds();
    }

    @Override
    public long droppedFrames() {
        return all.droppedFrames();
    }

    @Override
    public long corruptFrames() {
        return all.corruptFrames();
    }

    @Override
    public String warning() {
        return all.warning();
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return all.lengthSeconds();
    }

    @Override
    public List<Problem> problems() {
        return all.problems();
    }

    @Override
    public void close() {
        all.close();
    }
}
