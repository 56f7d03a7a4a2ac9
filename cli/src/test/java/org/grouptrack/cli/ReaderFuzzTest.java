package org.grouptrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a file is damaged, its reader gives a result or a one-line message that names the file. */
class ReaderFuzzTest {
    private static final int TRIES = 1500;
    private static final List<String> SPLINTERS = List.of(
            ",",
            ";",
            "\"",
            "'",
            "\n",
            "\r",
            "\t",
            " ",
            ":",
            "-",
            ".",
            "[",
            "]",
            "{",
            "}",
            "#",
            "&a ",
            "*a",
            "<<: ",
            "!!",
            "\\",
            "null",
            "NaN",
            "1e400",
            "99999999999999999999",
            "0",
            "T",
            "Z",
            "+99:99",
            "\u0000",
            "\uFEFF",
            "é",
            "? ",
            "|",
            "\\U");

    @TempDir
    Path folder;

    @Test
    void tracks() throws IOException {
        fuzz("time,camera,track,x,y\n0.5,a,1,2.5,3\n1,a,\"1\",2.75,-3e0\n", TracksFile::read);
        fuzz("time;track;x;y\n2026-03-21T13:30:00.5+01:00;1;2,5;3\n3/21/2026 1:30:01 PM UTC;1;2;3\n", TracksFile::read);
    }

    @Test
    void observations() throws IOException {
        fuzz("""
             {"id":"a","camera":"c","size":2,"embedding":[[1,2]],"members":[{"track":1,"path":[[0,1,2]]}],"path":[[0,1,2],[1,2,3]]}
             """, ObservationsFile::read);
    }

    @Test
    void truth() throws IOException {
        fuzz("camera,track,person,group\na,1,p,g\nb,1,p,g\n", TruthFiles::site);
    }

    @Test
    void site() throws IOException {
        fuzz("""
             site: "campus"
             ground: shared
             retention: {identities: 7d}
             service: {port: 8470}
             cameras:
               - &a {id: a, source: {tracks: a.csv}, view: [[0, 0], [1, 0], [1, 1]]}
               - <<: *a
                 id: b
             """, SiteFile::read);
    }

    private void fuzz(String sample, Consumer<Path> reader) throws IOException {
        Path file = folder.resolve("sample");
        reader.accept(Files.writeString(file, sample));
        Random random = new Random(7);
        int refused = 0;
        for (int i = 0; i < TRIES; i++) {
            StringBuilder text = new StringBuilder(sample);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size())));
            }
            Files.writeString(file, text, StandardCharsets.UTF_8);
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                assertThat(e.getMessage())
                        .as(text.toString())
                        .startsWith(file.toString())
                        .hasLineCount(1);
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("the reader broke on:\n" + text, e);
            }
        }
        assertThat(refused).isBetween(1, TRIES - 1);
    }
}
