package org.grouptrack.agent.video.internal;

import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.input.BadInputException;

/** Converts and scales one source's frames to RGB inside FFmpeg, on the thread that reads them. */
final class Converter implements AutoCloseable {
    private final String name;
    private final Target smoothed;
    private final Target sampled;
    private boolean closed;

    /** FFmpeg keeps its tables for as long as the sizes and formats stay the same, so each use has a context. */
    private static final class Target {
        final SwsContext context = swscale.sws_alloc_context();
        final AVFrame frame = avutil.av_frame_alloc();

        Target(int flags) {
            context.flags(flags);
        }
    }

    /** @param name of the source, for messages */
    Converter(String name) {
        Ffmpeg.load();
        this.name = name;
        smoothed = new Target(swscale.SWS_BILINEAR);
        sampled = new Target(swscale.SWS_POINT);
    }

    /** Whether frames in a pixel format can be converted. */
    static boolean reads(int pixelFormat) {
        return swscale.sws_isSupportedInput(pixelFormat) > 0;
    }

    synchronized void convert(AVFrame frame, Picture into, boolean smooth) {
        if (closed || frame.isNull()) {
            throw new IllegalStateException("a frame of " + name + " was used after its source had moved on");
        }
        Target target = smooth ? smoothed : sampled;
        AVFrame rgb = target.frame;
        if (rgb.width() != into.width() || rgb.height() != into.height()) {
            avutil.av_frame_unref(rgb);
            rgb.format(avutil.AV_PIX_FMT_RGB24).width(into.width()).height(into.height());
            check(avutil.av_frame_get_buffer(rgb, 0));
        }
        // The converter refuses to change the scan type, and both fields are wanted as they are.
        frame.flags(frame.flags() & ~AVFrame.AV_FRAME_FLAG_INTERLACED);
        rgb.color_primaries(frame.color_primaries()).color_trc(frame.color_trc());
        check(swscale.sws_scale_frame(target.context, rgb, frame));
        BytePointer data = rgb.data(0);
        long stride = rgb.linesize(0);
        int row = 3 * into.width();
        if (stride == row) {
            data.get(into.rgb());
            return;
        }
        for (int y = 0; y < into.height(); y++) {
            data.position(y * stride).get(into.rgb(), y * row, row);
        }
    }

    private void check(int status) {
        if (status < 0) {
            throw BadInputException.in(name, "its pixels cannot be converted: " + Ffmpeg.describe(status));
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            for (Target target : List.of(smoothed, sampled)) {
                swscale.sws_freeContext(target.context);
                avutil.av_frame_free(target.frame);
            }
        }
    }
}
