package org.grouptrack.cli.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.grouptrack.cli.GroupTrack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadTimesTest {
    @Test
    void eachRowKeepsItsTimeInFull(@TempDir Path folder) throws IOException {
        Path tracks = Files.writeString(
                folder.resolve("tracks.csv"), "time,track,x,y\n0,a,0,0\n0.03333333333333333,a,0.04,0\n10,a,12,0\n");
        Path heads = folder.resolve("heads.csv");

        assertThat(GroupTrack.commandLine().execute("heads", tracks.toString(), "--out", heads.toString()))
                .isZero();

        assertThat(Files.readAllLines(heads))
                .map(row -> row.substring(0, row.indexOf(',')))
                .containsExactly("time", "0", "0.03333333333333333", "10");
    }
}
