package org.grouptrack.core.tracking;

import java.util.List;
import org.grouptrack.core.domain.Vec2;

/**
 * The people in one frame. No track appears twice.
 *
 * @param number as in the {@link DetectionFrame}
 * @param boxes the result for this frame
 * @param tentative detections that association does not yet trust, under the id that they keep if it comes to; a
 *     refiner that looks ahead can restore the first frames of a track from them
 * @param unmatched the remaining detections, mostly weak or doubled, all under {@link TrackedBox#NO_TRACK}
 * @param cameraShift how far the camera's own movement has carried the image since the previous frame, in pixels
 */
public record TrackedFrame(
        long number,
        double seconds,
        ImageSize size,
        List<TrackedBox> boxes,
        List<TrackedBox> tentative,
        List<TrackedBox> unmatched,
        Vec2 cameraShift) {

    public TrackedFrame {
        boxes = List.copyOf(boxes);
        tentative = List.copyOf(tentative);
        unmatched = List.copyOf(unmatched);
    }

    /** A frame of a fixed camera with nothing tentative. */
    public static TrackedFrame of(long number, double seconds, ImageSize size, List<TrackedBox> boxes) {
        return new TrackedFrame(number, seconds, size, boxes, List.of(), List.of(), Vec2.ZERO);
    }

    /** This frame with its final result, which leaves nothing tentative or unmatched. */
    public TrackedFrame withBoxes(List<TrackedBox> result) {
        return new TrackedFrame(number, seconds, size, result, List.of(), List.of(), cameraShift);
    }
}
