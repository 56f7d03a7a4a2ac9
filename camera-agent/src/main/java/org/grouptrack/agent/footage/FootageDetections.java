package org.grouptrack.agent.footage;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.depth.DepthDescriber;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.health.RecentLoss;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.Detection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Each frame in turn: subtract the background, detect, describe. */
final class FootageDetections implements DetectionSource {
    private static final Logger LOG = LoggerFactory.getLogger(FootageDetections.class);

    private final String name;
    private final FrameSource frames;
    private final PersonDetector detector;
    private final Describer describer;
    private final @Nullable DepthDescriber depth;
    private final Background background = new Background();
    private final @Nullable RecordedDetections recorded;
    private final RecentLoss dropped = new RecentLoss(
            Problem.Kind.FRAMES_DROPPED, "frames are dropped because the agent cannot keep up", InstantSource.system());
    private volatile String misfit = "";
    private long lastNumber;
    private boolean closed;

    FootageDetections(
            String name,
            FrameSource frames,
            PersonDetector detector,
            Describer describer,
            @Nullable DepthDescriber depth) {
        this.depth = depth;
        this.name = name;
        this.frames = frames;
        this.detector = detector;
        this.describer = describer;
        this.recorded = detector instanceof RecordedDetections file ? file : null;
        frames.frameCount().ifPresent(this::judgeFit);
    }

    private void judgeFit(long frameCount) {
        if (recorded != null && misfit.isEmpty()) {
            misfit = recorded.misfit(frameCount);
            if (!misfit.isEmpty()) {
                LOG.warn("{}: {}", name, misfit);
            }
        }
    }

    @Override
    public Optional<SourceFrame> next() {
        for (Optional<VideoFrame> next = frames.next(); next.isPresent(); next = frames.next()) {
            lastNumber = next.get().number();
            dropped.count(frames.droppedFrames());
            if (recorded == null || recorded.covers(lastNumber)) {
                return next.map(this::describe);
            }
        }
        return Optional.empty();
    }

    private SourceFrame describe(VideoFrame frame) {
        Foreground foreground = background.subtract(frame.picture(), frame.seconds());
        List<Detection> found = detector.detect(frame, foreground);
        return describer.describe(frame, foreground, depth == null ? found : depth.describe(frame, found));
    }

    @Override
    public boolean hasEnded() {
        return frames.hasEnded();
    }

    @Override
    public boolean isLive() {
        return frames.isLive();
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return frames.lengthSeconds();
    }

    @Override
    public OptionalLong frameCount() {
        return frames.frameCount();
    }

    @Override
    public long droppedFrames() {
        return frames.droppedFrames();
    }

    @Override
    public long corruptFrames() {
        return frames.corruptFrames();
    }

    @Override
    public int frameStep() {
        return recorded == null ? 1 : recorded.frameStep();
    }

    @Override
    public List<Problem> problems() {
        return Stream.concat(frames.problems().stream(), dropped.problems().stream())
                .toList();
    }

    @Override
    public String warning() {
        return misfit.isEmpty() && recorded != null ? recorded.warning() : misfit;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (frames.hasEnded()) {
            judgeFit(lastNumber);
        }
        try (frames;
                detector) {
            describer.close();
        }
    }
}
