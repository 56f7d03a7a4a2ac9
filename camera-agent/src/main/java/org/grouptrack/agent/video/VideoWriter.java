package org.grouptrack.agent.video;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.grouptrack.agent.video.internal.Ffmpeg;
import org.grouptrack.core.tracking.ImageSize;

/** Writes pictures to an MP4 file as H.264, which browsers and players show. */
public final class VideoWriter implements AutoCloseable {
    /** Keeps thin lines and small text sharp. */
    private static final double BITS_PER_PIXEL = 0.5;

    /** The encoder's smallest picture. */
    private static final int LEAST_SIDE = 16;

    private final FFmpegFrameRecorder recorder;
    private final int width;
    private final int height;

    /** Starts the file. An odd width or height grows by one, as the colour subsampling needs. */
    public VideoWriter(Path file, ImageSize size, double fps) {
        Ffmpeg.load();
        width = Math.max(LEAST_SIDE, size.width() + size.width() % 2);
        height = Math.max(LEAST_SIDE, size.height() + size.height() % 2);
        recorder = new FFmpegFrameRecorder(file.toAbsolutePath().toFile(), width, height, 0);
        recorder.setFormat("mp4");
        recorder.setVideoCodec(avcodec.AV_CODEC_ID_H264);
        recorder.setVideoCodecName("libopenh264");
        recorder.setPixelFormat(avutil.AV_PIX_FMT_YUV420P);
        recorder.setFrameRate(fps);
        recorder.setGopSize((int) Math.ceil(fps));
        recorder.setVideoBitrate((int) Math.min(5e7, BITS_PER_PIXEL * width * height * fps));
        try {
            recorder.start();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
    }

    /** Appends a picture, scaled if its size is not the file's. */
    public void write(Picture picture) {
        Picture sized = picture.width() == width && picture.height() == height
                ? picture
                : picture.resample(picture.bounds(), width, height);
        try {
            recorder.recordImage(
                    width,
                    height,
                    Frame.DEPTH_UBYTE,
                    3,
                    3 * width,
                    avutil.AV_PIX_FMT_RGB24,
                    ByteBuffer.wrap(sized.rgb()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            recorder.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
