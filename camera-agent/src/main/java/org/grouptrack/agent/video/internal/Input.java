package org.grouptrack.agent.video.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** The packets of the first video stream of a file or a camera. */
final class Input implements AutoCloseable {
    /** FFmpeg would show any text file as a video of a terminal. */
    private static final Set<String> TEXT_FORMATS = Set.of("tty", "bin", "xbin", "adf", "idf");

    /** Bare JPEGs one after another, for which FFmpeg makes up timestamps. */
    private static final Set<String> UNTIMED_FORMATS = Set.of("mpjpeg", "mjpeg", "jpeg_pipe");

    /** A file that fails this many reads in a row has nothing more to give. */
    private static final int MAX_READ_FAILURES = 100;

    /** MPEG-TS repeats its table of streams several times a second. */
    private static final int MOST_PACKETS_BEFORE_VIDEO = 1000;

    /** What is read. */
    enum Kind {
        STILL,
        FILE,
        LIVE
    }

    private final Kind kind;
    private final AVFormatContext format = avformat.avformat_alloc_context();
    private final AVPacket packet = avcodec.av_packet_alloc();
    private AVStream stream = new AVStream(null);
    private @Nullable Interruption interruption;
    private boolean readAhead;

    private Input(Kind kind) {
        this.kind = kind;
    }

    /** A video file or an image. It may not refer to anything on the network, as a playlist could. */
    static Input ofFile(Kind kind, Path file) throws DecodingException {
        Ffmpeg.load();
        return new Input(kind).open("file:" + file, Map.of("protocol_whitelist", "file", "pattern_type", "none"));
    }

    /** A camera's stream, on which any wait ends when a condition holds. */
    static Input ofStream(String address, Map<String, String> options, BooleanSupplier giveUp)
            throws DecodingException {
        Ffmpeg.load();
        Input input = new Input(Kind.LIVE);
        input.interruption = new Interruption(input.format, giveUp);
        return input.open(address, options);
    }

    private Input open(String location, Map<String, String> options) throws DecodingException {
        try {
            AVDictionary dictionary = new AVDictionary(null);
            options.forEach((key, value) -> avutil.av_dict_set(dictionary, key, value, 0));
            int status = avformat.avformat_open_input(format, location, null, dictionary);
            avutil.av_dict_free(dictionary);
            if (status < 0) {
                // FFmpeg has freed the context.
                format.setNull();
            }
            Ffmpeg.check(status);
            findVideo();
            return this;
        } catch (DecodingException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void findVideo() throws DecodingException {
        if (TEXT_FORMATS.contains(formatName())) {
            throw new DecodingException("it holds text");
        }
        // Probing would hold a live stream back, and its description has usually named the codec already.
        if (kind == Kind.FILE) {
            Ffmpeg.check(avformat.avformat_find_stream_info(format, (PointerPointer<?>) null));
        }
        chooseStream();
        // MPEG-TS inside RTSP names its streams only among its packets.
        boolean mayGrow = kind == Kind.LIVE && (format.ctx_flags() & avformat.AVFMTCTX_NOHEADER) != 0;
        for (int i = 0; mayGrow && stream.isNull() && i < MOST_PACKETS_BEFORE_VIDEO; i++) {
            avcodec.av_packet_unref(packet);
            Ffmpeg.check(avformat.av_read_frame(format, packet));
            chooseStream();
            readAhead = !stream.isNull() && isVideoPacket();
        }
        if (stream.isNull()) {
            throw new DecodingException("it has no video stream");
        }
        // Otherwise every variant of an HLS stream would be fetched.
        for (int i = 0; i < format.nb_streams() && formatName().equals("hls"); i++) {
            if (i != stream.index()) {
                format.streams(i).discard(avcodec.AVDISCARD_ALL);
            }
        }
    }

    private void chooseStream() {
        for (int i = 0; i < format.nb_streams() && stream.isNull(); i++) {
            AVStream candidate = format.streams(i);
            boolean isCover = (candidate.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0;
            if (candidate.codecpar().codec_type() == avutil.AVMEDIA_TYPE_VIDEO && !isCover) {
                stream = candidate;
            }
        }
    }

    /** The next packet, which is valid until the one after; null at the end. */
    @Nullable
    AVPacket read() throws DecodingException {
        if (readAhead) {
            readAhead = false;
            return packet;
        }
        for (int failures = 0; failures < MAX_READ_FAILURES; ) {
            avcodec.av_packet_unref(packet);
            int status = avformat.av_read_frame(format, packet);
            if (status == avutil.AVERROR_EOF) {
                break;
            } else if (status < 0 && kind == Kind.LIVE) {
                Ffmpeg.check(status);
            } else if (status < 0) {
                failures++;
            } else if (isVideoPacket()) {
                return packet;
            }
        }
        return null;
    }

    /** An empty packet would tell the decoder that the stream has ended. */
    private boolean isVideoPacket() {
        return packet.stream_index() == stream.index() && packet.size() > 0;
    }

    Kind kind() {
        return kind;
    }

    AVStream stream() {
        return stream;
    }

    /** FFmpeg's name for the container, such as {@code rtsp} or {@code hls}. */
    String formatName() {
        return format.iformat().name().getString();
    }

    /** Whether each packet is a whole picture with no time of its own. */
    boolean isUntimed() {
        return UNTIMED_FORMATS.contains(formatName());
    }

    /** The rate that the stream's header states. */
    double statedFps() {
        double fps = avutil.av_q2d(avformat.av_guess_frame_rate(format, stream, null));
        return fps > 0 && fps <= 1000 ? fps : Decoder.USUAL_FPS;
    }

    OptionalLong statedFrameCount() {
        return stream.nb_frames() > 0 ? OptionalLong.of(stream.nb_frames()) : OptionalLong.empty();
    }

    /** A pixel's width over its height, by the container or else by the codec; 1 when neither gives a likely one. */
    double pixelAspect(AVFrame frame) {
        double aspect = avutil.av_q2d(avformat.av_guess_sample_aspect_ratio(format, stream, frame));
        return aspect >= 0.25 && aspect <= 4 ? aspect : 1;
    }

    @Override
    public void close() {
        if (packet.isNull()) {
            return;
        }
        if (!format.isNull()) {
            avformat.avformat_close_input(format);
        }
        avcodec.av_packet_free(packet);
        packet.setNull();
        if (interruption != null) {
            interruption.close();
        }
    }
}
