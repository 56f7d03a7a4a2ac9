package org.grouptrack.agent.footage;

import java.util.List;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.jspecify.annotations.Nullable;

/** A detection file in the place of a detector: each frame gets the detections of the same number. */
final class RecordedDetections implements PersonDetector {
    private final DetectionSource recorded;
    private @Nullable DetectionFrame ahead;

    RecordedDetections(DetectionSource recorded) {
        this.recorded = recorded;
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        while ((ahead == null || ahead.number() < frame.number()) && !recorded.hasEnded()) {
            ahead = recorded.next().map(SourceFrame::frame).orElse(null);
        }
        return ahead != null && ahead.number() == frame.number() ? ahead.detections() : List.of();
    }

    /** The number of the last recorded frame; 0 when that is unknown. */
    long lastNumber() {
        return recorded.frameCount().orElse(0);
    }

    @Override
    public void close() {
        recorded.close();
    }
}
