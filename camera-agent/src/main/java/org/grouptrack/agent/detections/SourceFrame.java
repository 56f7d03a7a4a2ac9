package org.grouptrack.agent.detections;

import java.util.Optional;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.groups.heads.HeadCrop;

/**
 * A frame of detections, with access to its image when the source has one.
 *
 * @param pixels valid until the source is asked for its next frame
 */
public record SourceFrame(DetectionFrame frame, Pixels pixels) {
    public static SourceFrame withoutPixels(DetectionFrame frame) {
        return new SourceFrame(frame, Detection::appearance);
    }

    /** The costly descriptors, which tracking asks for on a few frames of each window only. */
    @FunctionalInterface
    public interface Pixels {
        /** What the linker needs to know of one of this frame's detections: histogram, SIFT and embedding. */
        Appearance describe(Detection detection);

        /** The frame's picture, for showing it on this machine; empty when the source has none. */
        default Optional<Picture> image() {
            return Optional.empty();
        }

        /** The head of one of this frame's detections; empty when it is hidden, out of view or too small. */
        default Optional<HeadCrop> head(Detection detection) {
            return Optional.empty();
        }
    }
}
