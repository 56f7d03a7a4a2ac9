package org.grouptrack.agent.footage;

import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A camera's two grids of pixels, both fixed by its first frame. Boxes are reported in that frame's own pixels, whatever
 * size later frames have. They are found in a working picture, whose pixels are square.
 */
record PixelScale(ImageSize reported, ImageSize working) {
    /** A larger picture is scaled down to this many pixels, since converting it would cost more than the detector. */
    private static final double MOST_PIXELS = 2560 * 1600;

    static PixelScale of(Shot first) {
        ImageSize size = first.size();
        double width = size.width() * first.pixelAspect();
        // A depth map goes with the picture pixel by pixel.
        double scale = first.depth() != null ? 1 : Math.min(1, Math.sqrt(MOST_PIXELS / width / size.height()));
        return new PixelScale(size, new ImageSize((int) Math.max(1, Math.round(scale * width)), (int)
                Math.max(1, Math.round(scale * size.height()))));
    }

    /** A reported pixel's width over its height. */
    double pixelAspect() {
        return down() / across();
    }

    Detection toReported(Detection found) {
        return reported.equals(working) ? found : scaled(found, across(), down());
    }

    Detection toWorking(Detection given) {
        return reported.equals(working) ? given : scaled(given, 1 / across(), 1 / down());
    }

    private double across() {
        return reported.width() / (double) working.width();
    }

    private double down() {
        return reported.height() / (double) working.height();
    }

    private static Detection scaled(Detection detection, double across, double down) {
        Box box = detection.box();
        Vec2 flow = detection.flow();
        return new Detection(
                new Box(box.left() * across, box.top() * down, box.width() * across, box.height() * down),
                detection.score(),
                detection.appearance(),
                flow == null ? null : new Vec2(flow.x() * across, flow.y() * down),
                detection.depth(),
                detection.sourceTrack());
    }
}
