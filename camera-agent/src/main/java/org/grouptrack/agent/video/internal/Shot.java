package org.grouptrack.agent.video.internal;

import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;

/** A decoded frame whose pixels are converted only when they are asked for. It is valid until its source's next one. */
public interface Shot {
    /** As in a {@link VideoFrame}. */
    long number();

    double seconds();

    /** The size of the upright picture. */
    ImageSize size();

    /** A pixel's width over its height. */
    double pixelAspect();

    /** Fills a picture of any size with the whole view. */
    void draw(Picture into);

    /** Fills a small picture with single pixels of the view, which costs next to nothing. */
    void sample(Picture into);

    default @Nullable DepthMap depth() {
        return null;
    }

    /** The whole frame, at its own size. */
    default VideoFrame toFrame() {
        Picture picture = Shot.blank(size());
        draw(picture);
        return new VideoFrame(number(), seconds(), picture, depth());
    }

    static Picture blank(ImageSize size) {
        return new Picture(size.width(), size.height(), new byte[3 * size.width() * size.height()]);
    }

    /** A frame that has been converted already. */
    static Shot of(VideoFrame frame) {
        return new ConvertedShot(frame);
    }
}
