package org.grouptrack.agent.video.internal;

import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;

/** FFmpeg's process-wide state, and its error codes in words. */
public final class Ffmpeg {
    private static boolean loaded;

    private Ffmpeg() {}

    /** Loads the libraries, with their own log switched off: it prints addresses whole, passwords included. */
    public static synchronized void load() {
        if (loaded) {
            return;
        }
        try {
            avutil.av_log_set_level(avutil.AV_LOG_QUIET);
            avformat.avformat_network_init();
        } catch (LinkageError e) {
            throw new IllegalStateException(
                    "FFmpeg's libraries cannot be loaded on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + ": " + e.getMessage(),
                    e);
        }
        loaded = true;
    }

    /** Whether a failure's description is that of a server that did not accept the user name or password. */
    static boolean isRefusedLogin(String cause) {
        return cause.contains(describe(avutil.AVERROR_HTTP_UNAUTHORIZED))
                || cause.contains(describe(avutil.AVERROR_HTTP_FORBIDDEN));
    }

    static String describe(int errorCode) {
        byte[] text = new byte[256];
        avutil.av_strerror(errorCode, text, text.length);
        return new String(text, StandardCharsets.UTF_8).split("\0", 2)[0];
    }

    static void check(int status) throws DecodingException {
        if (status < 0) {
            throw new DecodingException(describe(status));
        }
    }
}
