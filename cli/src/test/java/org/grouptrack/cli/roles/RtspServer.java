package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A camera on loopback: {@code scripts/serve-rtsp} in a process of its own. */
final class RtspServer implements AutoCloseable {
    private static final String SCRIPT = "../scripts/serve-rtsp";

    private final Process process;

    /** Returns once the server listens. */
    RtspServer(Path video, int port, String login, String... options) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(SCRIPT, video.toString(), "--port", Integer.toString(port), "--login", login));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.inputReader().readLine()).startsWith("rtsp://127.0.0.1:" + port);
    }

    /** Skips the test on a machine without GStreamer's RTSP server. */
    static void assumeInstalled() throws InterruptedException {
        String missing = "needs python3-gi, gir1.2-gst-rtsp-server-1.0 and gstreamer1.0-plugins-good";
        try {
            Process probe = new ProcessBuilder(SCRIPT, "--help")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (probe.waitFor() != 0) {
                abort(missing);
            }
        } catch (IOException e) {
            abort(missing);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
