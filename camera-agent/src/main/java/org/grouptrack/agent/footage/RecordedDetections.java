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
    /** A header's count of frames may be an estimate. */
    private static final int SLACK_FRAMES = 2;

    /** A stride of 2 leaves half. */
    private static final double MOST_STRIDED_SHARE = 0.55;

    private static final int LEAST_JUDGED_FRAMES = 10;

    private final DetectionSource recorded;
    private @Nullable DetectionFrame ahead;

    RecordedDetections(DetectionSource recorded) {
        this.recorded = recorded;
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        DetectionFrame next = from(frame.number());
        return next != null && next.number() == frame.number() ? next.detections() : List.of();
    }

    /** Whether the detector looked at a frame; one that it passed over is not an empty one. */
    boolean covers(long number) {
        DetectionFrame next = from(number);
        return next == null || (next.number() - number) % recorded.frameStep() == 0;
    }

    private @Nullable DetectionFrame from(long number) {
        while ((ahead == null || ahead.number() < number) && !recorded.hasEnded()) {
            ahead = recorded.next().map(SourceFrame::frame).orElse(null);
        }
        return ahead;
    }

    int frameStep() {
        return recorded.frameStep();
    }

    String warning() {
        return recorded.warning();
    }

    /** What is doubtful of these detections beside a recording of so many frames; empty when they fit it. */
    String misfit(long frames) {
        long last = lastNumber();
        if (last > frames + SLACK_FRAMES) {
            return "it ends at frame " + frames + ", but its detections go on to frame " + last
                    + "; if they do not count from 1, state --first-frame, or first-frame in a site file";
        }
        if (last > 0 && frames >= LEAST_JUDGED_FRAMES && last <= MOST_STRIDED_SHARE * frames) {
            return "its detections end at frame " + last + " of " + frames + "; if they were made of every few frames,"
                    + " state --stride " + Math.round(frames / (double) last) + ", or stride in a site file";
        }
        return "";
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
