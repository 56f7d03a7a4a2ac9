package org.grouptrack.agent.video.internal;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.tracking.ImageSize;

/** A frame as FFmpeg decoded it. It holds the decoder's buffer, without a copy, until it is closed. */
final class DecodedShot implements Shot, AutoCloseable {
    private final long number;
    private final double seconds;
    private final AVFrame frame;
    private final int quarterTurns;
    private final double storedAspect;
    private final Converter converter;

    /**
     * Takes a frame over.
     *
     * @param quarterTurns counter-clockwise, to make it upright
     * @param storedAspect a pixel's width over its height, before turning
     */
    DecodedShot(
            long number, double seconds, AVFrame frame, int quarterTurns, double storedAspect, Converter converter) {
        this.number = number;
        this.seconds = seconds;
        this.frame = frame;
        this.quarterTurns = quarterTurns;
        this.storedAspect = storedAspect;
        this.converter = converter;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public ImageSize size() {
        return turned(new ImageSize(frame.width(), frame.height()));
    }

    @Override
    public double pixelAspect() {
        return quarterTurns % 2 == 0 ? storedAspect : 1 / storedAspect;
    }

    @Override
    public void draw(Picture into) {
        convert(into, true);
    }

    @Override
    public void sample(Picture into) {
        convert(into, false);
    }

    private void convert(Picture into, boolean smooth) {
        Picture picture = quarterTurns == 0 ? into : Shot.blank(turned(into.size()));
        converter.convert(frame, picture, smooth);
        for (int turn = 1; turn <= quarterTurns; turn++) {
            Picture next = turn == quarterTurns ? into : Shot.blank(new ImageSize(picture.height(), picture.width()));
            turn(picture, next);
            picture = next;
        }
    }

    private ImageSize turned(ImageSize size) {
        return quarterTurns % 2 == 0 ? size : new ImageSize(size.height(), size.width());
    }

    /** By 90 degrees counter-clockwise. */
    private static void turn(Picture from, Picture into) {
        int width = from.width();
        int height = from.height();
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                System.arraycopy(from.rgb(), 3 * (y * width + x), into.rgb(), 3 * ((width - 1 - x) * height + y), 3);
            }
        }
    }

    @Override
    public void close() {
        if (!frame.isNull()) {
            avutil.av_frame_free(frame);
            frame.setNull();
        }
    }
}
