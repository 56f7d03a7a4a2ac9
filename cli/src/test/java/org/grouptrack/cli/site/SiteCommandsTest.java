package org.grouptrack.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int run(String command, Path file) {
        return GroupTrack.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(command, file.toString());
    }

    @Test
    void initWritesASiteThatReadsWithAndWithoutItsCommentedSettings() throws IOException {
        Path file = folder.resolve("site.yaml");
        assertThat(run("init", folder)).isZero();
        assertThat(SiteFile.read(file).ground()).isEqualTo(GroundMode.PER_CAMERA);
        Files.writeString(file, Files.readString(file).replaceAll("(?m)^( *)#(?=\\S)", "$1"));
        Site full = SiteFile.read(file);
        assertThat(full.cameras()).hasSize(2);
        assertThat(full.camera("gate").calibration()).isPresent();
        assertThat(full.kafka().bootstrap()).isPresent();
    }

    @Test
    void initKeepsAFileThatIsThere() throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), "mine");
        assertThat(run("init", file)).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    @Test
    void checkReportsEachCamera() throws IOException {
        StringBuilder rows = new StringBuilder("time,camera,track,x,y\n");
        for (int second = 0; second < 20; second++) {
            for (int track = 0; track < 10; track++) {
                rows.append(String.format(Locale.ROOT, "%d,metres,%d,%.1f,%d%n", second, track, 1.3 * second, track));
                rows.append(String.format(Locale.ROOT, "%d,pixels,%d,%d,%d%n", second, track, 90 * second, track));
            }
        }
        Files.writeString(folder.resolve("t.csv"), rows);
        String good =
                "site: s\ncameras:\n- {id: metres, source: {tracks: t.csv}}\n- {id: typo, source: {tracks: t.csv}}\n";
        assertThat(run("check", Files.writeString(folder.resolve("good.yaml"), good)))
                .isZero();
        assertThat(out.toString()).contains("metres: ok", "typo: warning:", "no rows");

        String bad = good + "- {id: pixels, source: {tracks: t.csv}}\n- {id: lost, source: {tracks: gone.csv}}\n";
        assertThat(run("check", Files.writeString(folder.resolve("bad.yaml"), bad)))
                .isEqualTo(2);
        assertThat(out.toString()).contains("pixels: problem:", "gone.csv: no such file");
        assertThat(err.toString()).contains("bad.yaml: camera pixels", "1 more").hasLineCount(1);
    }
}
