package org.grouptrack.agent.video.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecHWConfig;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.grouptrack.core.site.VideoOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * A source's wish for a device that decodes. Whatever goes wrong, the processor decodes instead, and the log and the
 * camera's status say why.
 */
final class HardwareDecoding {
    private static final Logger LOG = LoggerFactory.getLogger(HardwareDecoding.class);

    private final String name;
    private final String wanted;
    private String attached = "";
    private String told = "";
    private volatile String warning = "";

    /** @param wanted as in {@link VideoOptions#hardwareDecoding()} */
    HardwareDecoding(String name, Optional<String> wanted) {
        this.name = name;
        this.wanted = wanted.orElse("");
    }

    /** Gives a decoder that is not yet open the first wanted device that can be opened. */
    void attach(AVCodec codec, AVCodecContext context) {
        attached = "";
        if (wanted.isEmpty()) {
            return;
        }
        String[] parts = wanted.split(":", 2);
        List<String> failures = new ArrayList<>();
        for (int i = 0; avcodec.avcodec_get_hw_config(codec, i) != null; i++) {
            AVCodecHWConfig config = avcodec.avcodec_get_hw_config(codec, i);
            if ((config.methods() & avcodec.AV_CODEC_HW_CONFIG_METHOD_HW_DEVICE_CTX) == 0) {
                continue;
            }
            String kind = avutil.av_hwdevice_get_type_name(config.device_type()).getString();
            if (parts[0].equals("auto") || parts[0].equals(kind)) {
                AVBufferRef device = new AVBufferRef(null);
                int status = avutil.av_hwdevice_ctx_create(
                        device, config.device_type(), parts.length > 1 ? parts[1] : null, null, 0);
                if (status >= 0) {
                    context.hw_device_ctx(device);
                    attached = kind;
                    return;
                }
                failures.add(kind + " cannot be opened (" + Ffmpeg.describe(status) + ")");
            }
        }
        fallBack(
                failures.isEmpty()
                        ? "this FFmpeg has no such decoder for " + codec.name().getString()
                        : String.join(", ", failures));
    }

    /** A frame of one's own in main memory. FFmpeg itself turns to the processor for a stream that the device refuses. */
    AVFrame fetch(AVFrame decoded) throws DecodingException {
        if (decoded.hw_frames_ctx() == null) {
            if (!attached.isEmpty()) {
                fallBack(attached + " does not take this stream's profile or size");
            }
            AVFrame shared = avutil.av_frame_clone(decoded);
            Ffmpeg.check(shared == null ? avutil.AVERROR_ENOMEM() : 0);
            return Objects.requireNonNull(shared);
        }
        AVFrame copy = avutil.av_frame_alloc();
        int status = avutil.av_hwframe_transfer_data(copy, decoded, 0);
        if (status < 0) {
            avutil.av_frame_free(copy);
            throw new DecodingException("a frame cannot be fetched from " + attached + ": " + Ffmpeg.describe(status));
        }
        avutil.av_frame_copy_props(copy, decoded);
        warning = "";
        if (!told.equals(attached)) {
            told = attached;
            LOG.info("{}: decoding with {}", name, attached);
        }
        return copy;
    }

    private void fallBack(String cause) {
        String text = "the processor decodes in place of " + wanted + ", because " + cause;
        // Whoever asks for auto has said that either will do.
        boolean insisted = !wanted.equals("auto");
        warning = insisted ? text : "";
        if (!told.equals(text)) {
            told = text;
            LOG.atLevel(insisted ? Level.WARN : Level.INFO).log("{}: {}", name, text);
        }
    }

    /** Why the device that was asked for is not used; empty when it is. Any thread may ask. */
    String warning() {
        return warning;
    }
}
