package org.grouptrack.cli.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.cli.GroupTrack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewsBenchmarkTest {
    @Test
    void peopleAreHandedAcrossTheBlindStripInTheFirstFortySeconds(@TempDir Path folder) {
        String data = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(data != null, "GROUPTRACK_DATASETS is not set");
        StringWriter out = new StringWriter();

        int status = GroupTrack.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(
                        "bench",
                        "views",
                        data + "/video/pets09-s2l1.avi",
                        "--truth=" + data + "/mot/mot15/PETS09-S2L1/gt/gt.txt",
                        "--fps=7",
                        "--frames=280",
                        "--same=19=1,15=14",
                        "--out=" + folder);

        assertThat(status).isZero();
        List<String[]> rows =
                out.toString().lines().skip(1).map(line -> line.split(" +")).toList();
        assertThat(rows).extracting(row -> row[0]).containsExactly("none", "hsv", "sift", "hsv+sift");
        assertThat(Double.parseDouble(rows.get(3)[3])).as(out::toString).isGreaterThan(82.7);
    }
}
