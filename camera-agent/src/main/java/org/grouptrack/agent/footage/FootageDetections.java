package org.grouptrack.agent.footage;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.depth.DepthDescriber;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.health.Health;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.health.RecentLoss;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.internal.Cadence;
import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.agent.video.internal.ShotSource;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link Analysis} of the frames that are due, and what they show to be wrong with the camera. */
final class FootageDetections implements DetectionSource {
    private static final Logger LOG = LoggerFactory.getLogger(FootageDetections.class);

    private final String name;
    private final FrameSource frames;
    private final PersonDetector detector;
    private final Describer describer;
    private final @Nullable DepthDescriber depth;
    private final Selection selection;
    private final Cadence cadence;
    private final ShotSource.Choice due = new Due();
    private final Health health = new Health();
    private final @Nullable RecordedDetections recorded;
    private final RecentLoss dropped = new RecentLoss(
            Problem.Kind.FRAMES_DROPPED, "frames are dropped because the agent cannot keep up", InstantSource.system());
    private volatile String misfit = "";
    private @Nullable Analysis analysis;
    private ImageSize size = ImageSize.UNKNOWN;
    private boolean viewChanged;
    private boolean lowered;
    private boolean closed;

    FootageDetections(
            String name,
            FrameSource frames,
            PersonDetector detector,
            Describer describer,
            @Nullable DepthDescriber depth,
            Selection selection) {
        this.selection = selection;
        this.cadence = new Cadence(selection::currentRate);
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
        Optional<Shot> next = ShotSource.next(frames, due);
        dropped.count(frames.droppedFrames());
        return next.map(this::analyse);
    }

    private final class Due implements ShotSource.Choice {
        @Override
        public boolean wants(long number, double seconds) {
            return (recorded == null || recorded.covers(number)) && cadence.takes(seconds);
        }

        @Override
        public boolean mayWant(double seconds, double frameSeconds) {
            return frameStep() > 1 || cadence.mayTake(seconds, frameSeconds);
        }
    }

    private SourceFrame analyse(Shot shot) {
        if (analysis == null) {
            analysis = new Analysis(shot, detector, describer, depth, selection.ignored());
        } else if (!shot.size().equals(size)) {
            LOG.warn(
                    "{}: the picture is {} from frame {} on; boxes stay in the pixels of the first, {}",
                    name,
                    text(shot.size()),
                    shot.number(),
                    text(analysis.scale().reported()));
        }
        size = shot.size();
        SourceFrame frame = analysis.of(shot);
        if (analysis.hasViewChanged() != viewChanged) {
            viewChanged = !viewChanged;
            tellView(shot.number());
        }
        List<Problem> load = selection.problems();
        if (load.isEmpty() == lowered) {
            lowered = !lowered;
            LOG.info("{}: {}", name, lowered ? "the machine is busy, so the rate is lowered" : "back at the full rate");
        }
        return frame;
    }

    private void tellView(long number) {
        if (viewChanged) {
            String detail =
                    "the view has changed, so the calibration and any ignored regions are stale; turn the camera back, or calibrate it again and restart its agent";
            health.raise(Problem.Kind.VIEW_CHANGED, detail);
            LOG.warn("{}: by frame {} {}", name, number, detail);
        } else {
            health.clear(Problem.Kind.VIEW_CHANGED);
            LOG.info("{}: by frame {} the first view is back", name, number);
        }
    }

    private static String text(ImageSize size) {
        return size.width() + "x" + size.height();
    }

    @Override
    public double pixelAspect() {
        return analysis == null ? 1 : analysis.scale().pixelAspect();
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
        return Stream.of(frames.problems(), dropped.problems(), selection.problems(), health.problems())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public String warning() {
        return Stream.of(
                        misfit.isEmpty() && recorded != null ? recorded.warning() : misfit,
                        frames instanceof ShotSource shots ? shots.warning() : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (frames.hasEnded()) {
            frames.frameCount().ifPresent(this::judgeFit);
        }
        try (frames;
                detector) {
            describer.close();
        }
    }
}
