package org.grouptrack.agent.video.internal;

import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;

/** A shot whose pixels are in a {@link Picture} already. */
record ConvertedShot(VideoFrame frame) implements Shot {
    @Override
    public long number() {
        return frame.number();
    }

    @Override
    public double seconds() {
        return frame.seconds();
    }

    @Override
    public ImageSize size() {
        return frame.picture().size();
    }

    @Override
    public double pixelAspect() {
        return 1;
    }

    @Override
    public void draw(Picture into) {
        Picture own = frame.picture();
        Picture sized = own.size().equals(into.size()) ? own : own.resample(own.bounds(), into.width(), into.height());
        System.arraycopy(sized.rgb(), 0, into.rgb(), 0, into.rgb().length);
    }

    @Override
    public void sample(Picture into) {
        draw(into);
    }

    @Override
    public @Nullable DepthMap depth() {
        return frame.depth();
    }

    @Override
    public VideoFrame toFrame() {
        return frame;
    }
}
