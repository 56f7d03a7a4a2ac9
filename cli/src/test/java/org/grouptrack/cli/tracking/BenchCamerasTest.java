package org.grouptrack.cli.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoWriter;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCamerasTest {
    private final StringWriter out = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void givesARowForEachSceneOrSaysThatFfmpegIsMissing() {
        Path clip = folder.resolve("black.mp4");
        try (VideoWriter writer = new VideoWriter(clip, new ImageSize(64, 48), 10)) {
            for (int i = 0; i < 10; i++) {
                writer.write(new Picture(64, 48, new byte[3 * 64 * 48]));
            }
        }
        assertThat(bench(clip, folder.resolve("absent").toString())).isEqualTo(2);
        assertThat(out.toString()).contains("absent: cannot be started");

        int status = bench(clip, "ffmpeg");
        assumeFalse(out.toString().contains("ffmpeg: cannot be started"), "needs the ffmpeg command");
        assertThat(status).isZero();
        assertThat(out.toString())
                .containsPattern("(?m)^background subtraction +\\d")
                .containsPattern("(?m)^empty scene, background subtraction +\\d");
    }

    private int bench(Path clip, String ffmpeg) {
        PrintWriter both = new PrintWriter(out, true);
        return GroupTrack.commandLine()
                .setOut(both)
                .setErr(both)
                .execute(
                        "bench",
                        "cameras",
                        clip.toString(),
                        "--empty",
                        clip.toString(),
                        "--warm-up=0",
                        "--rounds=1",
                        "--ffmpeg",
                        ffmpeg);
    }
}
