package org.grouptrack.agent.video;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the frames of one video stream. It calls FFmpeg's C interface, because JavaCV's grabber hides corrupt
 * frames, cannot be interrupted, and puts the address into its exceptions.
 */
final class Decoder implements AutoCloseable {
    /** For streams that state no rate. */
    static final double USUAL_FPS = 25;

    /** FFmpeg would show any text file as a video of a terminal. */
    private static final Set<String> TEXT_FORMATS = Set.of("tty", "bin", "xbin", "adf", "idf");

    /** A file that fails this many reads in a row has nothing more to give. */
    private static final int MAX_READ_FAILURES = 100;

    /** Twice 8K. A damaged header that claims more must not exhaust the heap. */
    private static final long MOST_PIXELS = 1L << 26;

    private enum Kind {
        STILL,
        FILE,
        LIVE
    }

    private final Kind kind;
    private final AVFormatContext format = avformat.avformat_alloc_context();
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final AVFrame frame = avutil.av_frame_alloc();
    private final AVFrame converted = avutil.av_frame_alloc();
    private final SwsContext converter = swscale.sws_alloc_context();
    private AVCodecContext codec = new AVCodecContext(null);
    private AVStream stream = new AVStream(null);
    private @Nullable Interruption interruption;
    private int quarterTurns;
    private boolean draining;
    private long corruptFrames;

    private Decoder(Kind kind) {
        this.kind = kind;
    }

    /** A video file. It may not refer to anything on the network, as a playlist could. */
    static Decoder ofFile(Path file) throws DecodingException {
        return open(Kind.FILE, "file:" + file, Map.of("protocol_whitelist", "file"), () -> false);
    }

    static Decoder ofImage(Path file) throws DecodingException {
        return open(
                Kind.STILL, "file:" + file, Map.of("protocol_whitelist", "file", "pattern_type", "none"), () -> false);
    }

    /** An RTSP stream, over TCP if the camera offers it, since UDP loses parts of frames on a busy network. */
    static Decoder ofStream(String address, BooleanSupplier giveUp) throws DecodingException {
        Map<String, String> options = Map.of("rtsp_flags", "prefer_tcp", "allowed_media_types", "video");
        return open(Kind.LIVE, address, options, giveUp);
    }

    private static Decoder open(Kind kind, String location, Map<String, String> options, BooleanSupplier giveUp)
            throws DecodingException {
        Ffmpeg.load();
        Decoder decoder = new Decoder(kind);
        try {
            if (kind == Kind.LIVE) {
                decoder.interruption = new Interruption(decoder.format, giveUp);
            }
            decoder.openInput(location, options);
            decoder.openCodec();
            return decoder;
        } catch (DecodingException | RuntimeException e) {
            decoder.close();
            throw e;
        }
    }

    private void openInput(String location, Map<String, String> options) throws DecodingException {
        AVDictionary dictionary = new AVDictionary(null);
        options.forEach((key, value) -> avutil.av_dict_set(dictionary, key, value, 0));
        int status = avformat.avformat_open_input(format, location, null, dictionary);
        avutil.av_dict_free(dictionary);
        if (status < 0) {
            // FFmpeg has freed the context.
            format.setNull();
        }
        check(status);
        if (TEXT_FORMATS.contains(format.iformat().name().getString())) {
            throw new DecodingException("it holds text");
        }
        // Probing would hold a live stream back, and its description has named the codec already.
        if (kind == Kind.FILE) {
            check(avformat.avformat_find_stream_info(format, (PointerPointer<?>) null));
        }
    }

    private void openCodec() throws DecodingException {
        for (int i = 0; i < format.nb_streams() && stream.isNull(); i++) {
            AVStream candidate = format.streams(i);
            boolean isCover = (candidate.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0;
            if (candidate.codecpar().codec_type() == avutil.AVMEDIA_TYPE_VIDEO && !isCover) {
                stream = candidate;
            }
        }
        if (stream.isNull()) {
            throw new DecodingException("it has no video stream");
        }
        AVCodecParameters parameters = stream.codecpar();
        AVCodec found = avcodec.avcodec_find_decoder(parameters.codec_id());
        if (found == null) {
            throw new DecodingException("FFmpeg has no decoder for its codec " + codecName());
        }
        codec = avcodec.avcodec_alloc_context3(found);
        check(avcodec.avcodec_parameters_to_context(codec, parameters));
        codec.pkt_timebase(stream.time_base());
        codec.max_pixels(MOST_PIXELS);
        if (kind == Kind.STILL && parameters.codec_id() == avcodec.AV_CODEC_ID_MJPEG) {
            // Otherwise the missing half of a truncated JPEG comes out grey, with no error.
            codec.err_recognition(avcodec.AV_EF_EXPLODE);
        }
        check(avcodec.avcodec_open2(codec, found, (PointerPointer<?>) null));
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
    boolean advance() throws DecodingException {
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
                feed();
            }
        }
    }

    private void feed() throws DecodingException {
        for (int failures = 0; failures < MAX_READ_FAILURES; ) {
            int status = avformat.av_read_frame(format, packet);
            if (status == avutil.AVERROR_EOF) {
                break;
            } else if (status < 0 && kind == Kind.LIVE) {
                check(status);
            } else if (status < 0) {
                failures++;
            } else {
                // An empty packet would tell the decoder that the stream has ended.
                boolean wanted = packet.stream_index() == stream.index() && packet.size() > 0;
                if (wanted && avcodec.avcodec_send_packet(codec, packet) < 0) {
                    corruptFrames++;
                }
                avcodec.av_packet_unref(packet);
                if (wanted) {
                    return;
                }
            }
        }
        draining = true;
        avcodec.avcodec_send_packet(codec, null);
    }

    /** The current frame's timestamp, from an arbitrary origin; NaN when it has none. */
    double timestampSeconds() {
        long ticks = frame.best_effort_timestamp();
        return ticks == avutil.AV_NOPTS_VALUE ? Double.NaN : ticks * avutil.av_q2d(stream.time_base());
    }

    /** The current frame, upright. */
    Picture picture() throws DecodingException {
        convert(avutil.AV_PIX_FMT_RGB24);
        int row = 3 * frame.width();
        byte[] rgb = new byte[row * frame.height()];
        BytePointer data = converted.data(0);
        long stride = converted.linesize(0);
        for (int y = 0, height = frame.height(); y < height; y++) {
            data.position(y * stride).get(rgb, y * row, row);
        }
        Picture picture = new Picture(frame.width(), frame.height(), rgb);
        for (int turn = 0; turn < quarterTurns; turn++) {
            picture = picture.turned();
        }
        return picture;
    }

    /** Whether the current frame has one channel of 16 bits. */
    boolean isDepth() {
        return frame.format() == avutil.AV_PIX_FMT_GRAY16BE || frame.format() == avutil.AV_PIX_FMT_GRAY16LE;
    }

    /** The current frame's 16-bit values, unchanged. */
    DepthMap depth() {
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

    private void convert(int pixelFormat) throws DecodingException {
        // The converter refuses to change the scan type, and both fields are wanted as they are.
        frame.flags(frame.flags() & ~AVFrame.AV_FRAME_FLAG_INTERLACED);
        avutil.av_frame_unref(converted);
        converted.format(pixelFormat).width(frame.width()).height(frame.height());
        converted.color_primaries(frame.color_primaries()).color_trc(frame.color_trc());
        check(swscale.sws_scale_frame(converter, converted, frame));
    }

    /** The rate that the stream's header states. */
    double statedFps() {
        double fps = avutil.av_q2d(avformat.av_guess_frame_rate(format, stream, null));
        return fps > 0 && fps <= 1000 ? fps : USUAL_FPS;
    }

    OptionalLong statedFrameCount() {
        return stream.nb_frames() > 0 ? OptionalLong.of(stream.nb_frames()) : OptionalLong.empty();
    }

    long corruptFrames() {
        return corruptFrames;
    }

    private static void check(int status) throws DecodingException {
        if (status < 0) {
            throw new DecodingException(Ffmpeg.describe(status));
        }
    }

    @Override
    public void close() {
        if (packet.isNull()) {
            return;
        }
        avcodec.avcodec_free_context(codec);
        if (!format.isNull()) {
            avformat.avformat_close_input(format);
        }
        swscale.sws_freeContext(converter);
        avutil.av_frame_free(converted);
        avutil.av_frame_free(frame);
        avcodec.av_packet_free(packet);
        packet.setNull();
        if (interruption != null) {
            interruption.close();
        }
    }
}
