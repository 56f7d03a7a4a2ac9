package org.grouptrack.agent.footage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.depth.DepthDescriber;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;

/**
 * One camera's frames in turn: subtract the background, detect, describe. A frame that shows the same as the last one
 * analysed is not even converted, and gets that one's people, standing still.
 */
final class Analysis {
    /** An unchanged picture is analysed this often all the same, so that the background follows the light. */
    private static final double REFRESH_SECONDS = 5;

    /** A weaker detection is no sign that anyone is there. */
    private static final double PRESENT_SCORE = 0.3;

    private final PixelScale scale;
    private final PersonDetector detector;
    private final Describer describer;
    private final @Nullable DepthDescriber depth;
    private final IgnoredRegions ignored;
    private final Background background;
    private final @Nullable Stillness stillness;

    /** Optical flow needs the picture before, so two take turns. */
    private Picture current;

    private Picture spare;
    private @Nullable SourceFrame last;

    Analysis(
            Shot first,
            PersonDetector detector,
            Describer describer,
            @Nullable DepthDescriber depth,
            IgnoredRegions ignored) {
        this.detector = detector;
        this.describer = describer;
        this.depth = depth;
        this.ignored = ignored;
        scale = PixelScale.of(first);
        ImageSize size = scale.reported();
        Predicate<Vec2> ignoredAt =
                share -> ignored.contains(share.x() * size.width(), share.y() * size.height(), size);
        background = new Background(ignoredAt);
        stillness = depth == null && !(detector instanceof RecordedDetections) ? new Stillness(ignoredAt) : null;
        current = Shot.blank(scale.working());
        spare = Shot.blank(scale.working());
    }

    SourceFrame of(Shot shot) {
        if (stillness != null) {
            SourceFrame before = last;
            boolean empty = before != null
                    && before.frame().detections().stream().allMatch(found -> found.score() < PRESENT_SCORE);
            if (stillness.isUnchanged(shot, empty)
                    && before != null
                    && background.isSettled()
                    && shot.seconds() - before.frame().seconds() < REFRESH_SECONDS) {
                return reported(
                        shot,
                        before.frame().detections().stream()
                                .map(found -> found.withFlow(Vec2.ZERO))
                                .toList(),
                        before.pixels());
            }
            stillness.analysed();
        }
        last = analyse(shot);
        return last;
    }

    private SourceFrame analyse(Shot shot) {
        Picture picture = spare;
        spare = current;
        current = picture;
        shot.draw(picture);
        VideoFrame frame = new VideoFrame(shot.number(), shot.seconds(), picture, shot.depth());
        Foreground foreground = background.subtract(picture, shot.seconds());
        boolean recorded = detector instanceof RecordedDetections;
        List<Detection> found = detector.detect(frame, foreground).stream()
                .map(detection -> recorded ? scale.toWorking(detection) : detection)
                .filter(detection -> !ignored.hides(scale.toReported(detection).box(), scale.reported()))
                .toList();
        SourceFrame described =
                describer.describe(frame, foreground, depth == null ? found : depth.describe(frame, found));
        List<Detection> people = new ArrayList<>();
        Map<Box, Detection> byBox = new HashMap<>();
        for (Detection detection : described.frame().detections()) {
            Detection person = scale.toReported(detection);
            people.add(person);
            byBox.put(person.box(), detection);
        }
        return reported(shot, people, new ReportedPixels(described.pixels(), scale, byBox));
    }

    private SourceFrame reported(Shot shot, List<Detection> people, SourceFrame.Pixels pixels) {
        return new SourceFrame(new DetectionFrame(shot.number(), shot.seconds(), scale.reported(), people), pixels);
    }

    PixelScale scale() {
        return scale;
    }

    boolean hasViewChanged() {
        return background.hasViewChanged();
    }
}
