package org.grouptrack.agent.video.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.Picture;

/**
 * A cursor over the frames of one video stream. It calls FFmpeg's C interface, because JavaCV's grabber hides corrupt
 * frames, cannot be interrupted, and puts the address into its exceptions.
 */
public final class Decoder implements AutoCloseable {
    /** For streams that state no rate. */
    static final double USUAL_FPS = 25;

    /** Twice 8K. A damaged header that claims more must not exhaust the heap. */
    private static final long MOST_PIXELS = 1L << 26;

    /** How much a packet's picture is needed. */
    enum Need {
        WANTED,
        /** It is decoded only if other pictures are made from it. */
        AS_REFERENCE,
        /** For streams in which each picture stands alone. */
        NONE
    }

    private final Input input;
    private final AVStream stream;
    private final HardwareDecoding hardware;
    private final AVFrame frame = avutil.av_frame_alloc();
    private AVCodecContext codec = new AVCodecContext(null);
    private int quarterTurns;
    private boolean draining;
    private long corruptFrames;

    private Decoder(Input input, HardwareDecoding hardware) {
        this.input = input;
        this.stream = input.stream();
        this.hardware = hardware;
    }

    public static Decoder ofImage(Path file) throws DecodingException {
        return of(Input.ofFile(Input.Kind.STILL, file), new HardwareDecoding(file.toString(), Optional.empty()));
    }

    /** Decodes an input, which is closed with the result, or at once on a failure. */
    static Decoder of(Input input, HardwareDecoding hardware) throws DecodingException {
        Decoder decoder = new Decoder(input, hardware);
        try {
            decoder.openCodec();
            return decoder;
        } catch (DecodingException | RuntimeException e) {
            decoder.close();
            throw e;
        }
    }

    private void openCodec() throws DecodingException {
        AVCodecParameters parameters = stream.codecpar();
        AVCodec found = avcodec.avcodec_find_decoder(parameters.codec_id());
        if (found == null) {
            throw new DecodingException("FFmpeg has no decoder for its codec " + codecName());
        }
        codec = avcodec.avcodec_alloc_context3(found);
        Ffmpeg.check(avcodec.avcodec_parameters_to_context(codec, parameters));
        codec.pkt_timebase(stream.time_base());
        codec.max_pixels(MOST_PIXELS);
        if (input.kind() == Input.Kind.STILL && parameters.codec_id() == avcodec.AV_CODEC_ID_MJPEG) {
            // Otherwise the missing half of a truncated JPEG comes out grey, with no error.
            codec.err_recognition(avcodec.AV_EF_EXPLODE);
        }
        hardware.attach(found, codec);
        Ffmpeg.check(avcodec.avcodec_open2(codec, found, (PointerPointer<?>) null));
        AVPacketSideData rotation = avcodec.av_packet_side_data_get(
                parameters.coded_side_data(), parameters.nb_coded_side_data(), avcodec.AV_PKT_DATA_DISPLAYMATRIX);
        if (rotation != null) {
            double degrees = avutil.av_display_rotation_get(new IntPointer(rotation.data()));
            quarterTurns = Math.floorMod(Math.round(degrees / 90), 4);
        }
    }

    /** The codec's name, or the four letters by which the container calls a codec that FFmpeg does not know. */
    String codecName() {
        AVCodecParameters parameters = stream.codecpar();
        if (parameters.codec_id() != avcodec.AV_CODEC_ID_NONE) {
            return avcodec.avcodec_get_name(parameters.codec_id()).getString();
        }
        try (BytePointer text = new BytePointer((long) avutil.AV_FOURCC_MAX_STRING_SIZE)) {
            return avutil.av_fourcc_make_string(text, parameters.codec_tag())
                    .getString()
                    .split("\0", 2)[0];
        }
    }

    /** Moves to the next sound frame, counting the corrupt ones on the way. False at the end of the stream. */
    public boolean advance() throws DecodingException {
        return advance(timestamp -> Need.WANTED);
    }

    /** As {@link #advance()}, but asks of each packet, by its timestamp or NaN, how much it is needed. */
    boolean advance(DoubleFunction<Need> need) throws DecodingException {
        while (true) {
            int status = avcodec.avcodec_receive_frame(codec, frame);
            if (status >= 0
                    && frame.decode_error_flags() == 0
                    && (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) == 0) {
                return true;
            } else if (status >= 0) {
                corruptFrames++;
            } else if (draining) {
                return false;
            } else {
                corruptFrames += status == avutil.AVERROR_EAGAIN() ? 0 : 1;
                feed(need);
            }
        }
    }

    private void feed(DoubleFunction<Need> need) throws DecodingException {
        AVPacket packet;
        Need needed;
        do {
            packet = input.read();
            // An edit list's frames are decoded, but never shown.
            needed = packet == null || (packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) != 0
                    ? Need.WANTED
                    : need.apply(seconds(packet.pts()));
        } while (needed == Need.NONE);
        codec.skip_frame(needed == Need.WANTED ? avcodec.AVDISCARD_DEFAULT : avcodec.AVDISCARD_NONREF);
        draining = packet == null;
        if (avcodec.avcodec_send_packet(codec, packet) < 0 && !draining) {
            corruptFrames++;
        }
    }

    /** The current frame's timestamp, from an arbitrary origin; NaN when it has none. */
    double timestampSeconds() {
        return seconds(frame.best_effort_timestamp());
    }

    /** Whether each packet is one frame with its own timestamp, and may be left out if no other refers to it. */
    boolean canLeaveOutFrames() {
        return codec.codec_id() == avcodec.AV_CODEC_ID_H264
                && codec.has_b_frames() > 0
                && codec.field_order() <= avcodec.AV_FIELD_PROGRESSIVE
                && input.formatName().matches("(mov|matroska),.*");
    }

    private double seconds(long ticks) {
        return ticks == avutil.AV_NOPTS_VALUE ? Double.NaN : ticks * avutil.av_q2d(stream.time_base());
    }

    /** The current frame, which stays valid when the decoder moves on, until it is closed. */
    DecodedShot shot(long number, double seconds, Converter converter) throws DecodingException {
        AVFrame own = hardware.fetch(frame);
        DecodedShot shot = new DecodedShot(number, seconds, own, quarterTurns, input.pixelAspect(frame), converter);
        if (!Converter.reads(own.format())) {
            shot.close();
            throw new DecodingException("FFmpeg cannot convert the pixels of its codec " + codecName());
        }
        return shot;
    }

    /** The current frame, upright. */
    public Picture picture() throws DecodingException {
        try (Converter converter = new Converter("an image");
                DecodedShot shot = shot(1, 0, converter)) {
            return shot.toFrame().picture();
        }
    }

    /** Whether the current frame has one channel of 16 bits. */
    public boolean isDepth() {
        return frame.format() == avutil.AV_PIX_FMT_GRAY16BE || frame.format() == avutil.AV_PIX_FMT_GRAY16LE;
    }

    /** The current frame's 16-bit values, unchanged. */
    public DepthMap depth() {
        int width = frame.width();
        short[] values = new short[width * frame.height()];
        ShortPointer data = new ShortPointer(frame.data(0));
        long stride = frame.linesize(0) / 2;
        for (int y = 0, height = frame.height(); y < height; y++) {
            data.position(y * stride).get(values, y * width, width);
        }
        if (frame.format() != avutil.AV_PIX_FMT_GRAY16) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Short.reverseBytes(values[i]);
            }
        }
        return new DepthMap(width, frame.height(), values);
    }

    Input input() {
        return input;
    }

    long corruptFrames() {
        return corruptFrames;
    }

    @Override
    public void close() {
        if (frame.isNull()) {
            return;
        }
        avcodec.avcodec_free_context(codec);
        avutil.av_frame_free(frame);
        frame.setNull();
        input.close();
    }
}
