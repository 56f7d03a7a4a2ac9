package org.grouptrack.agent.footage;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.groups.heads.HeadCrop;

/**
 * The pixels of a working picture, asked about with boxes as they were reported.
 *
 * @param found each detection in the working picture, by its reported box
 */
record ReportedPixels(SourceFrame.Pixels working, PixelScale scale, Map<Box, Detection> found)
        implements SourceFrame.Pixels {
    @Override
    public Appearance describe(Detection detection) {
        return working.describe(inWorking(detection));
    }

    @Override
    public Optional<HeadCrop> head(Detection detection) {
        return working.head(inWorking(detection));
    }

    /** A copy, because the working picture will be drawn over. */
    @Override
    public Optional<Picture> image() {
        return working.image()
                .map(picture -> scale.reported().equals(picture.size())
                        ? new Picture(
                                picture.width(), picture.height(), picture.rgb().clone())
                        : picture.resample(
                                picture.bounds(),
                                scale.reported().width(),
                                scale.reported().height()));
    }

    private Detection inWorking(Detection reported) {
        return Objects.requireNonNullElseGet(found.get(reported.box()), () -> scale.toWorking(reported));
    }
}
