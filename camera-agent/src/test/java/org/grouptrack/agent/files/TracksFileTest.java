package org.grouptrack.agent.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracksFileTest {
    private static final String CLEAN = "time,track,x,y\n0.5,é,1.25,2\n1,é,1234.5,-2\n";
    private static final List<Tracklet> EXPECTED = List.of(Tracklet.of(
            "gate", "é", Trajectory.of(new double[] {0.5, 1}, new double[] {1.25, 1234.5}, new double[] {2, -2})));

    @TempDir
    Path folder;

    private TracksFile read(byte[] bytes) throws IOException {
        return TracksFile.read(Files.write(folder.resolve("tracks.csv"), bytes));
    }

    private TracksFile read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsEachEncodingWithAndWithoutItsMark(String encoding) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(encoding))).of("gate")).isEqualTo(EXPECTED);
        assertThat(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding))).of("gate"))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,track,x,y\r\n0.5,é,1.25,2\r\n1,é,1234.5,-2",
                "time,track,x,y\r0.5,é,1.25,2\r1,é,1234.5,-2\r",
                "sep=;\nTime;Track;X;Y\n0,5;é;1,25;2\n1;é;1.234,5;-2\n",
                "Export, March\n\n Y \tx\ttrack\tTIME\tnote\n-2\t1234.5\té\t1\n\t\t\t\n2\t1.25\té\t0.5\tok\n",
                "\"time\",\"track\",\"x\",\"y\"\n\"0.5\",\"é\",\"1.25\",2,\n1, \"é\", \"1,234.5\",-2\n",
                CLEAN + CLEAN,
                "time,camera,track,x,y\n0.5,gate,é,1.25,2\n0.5,yard,é,9,9\n1,gate,é,1234.5,-2\n"
            })
    void readsTheSameTracksHoweverTheyWereSaved(String text) throws IOException {
        assertThat(read(text).of("gate")).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-21T13:30:00.5Z", "2026-03-21 14:30:00.500+01:00", "2026/3/21 13:30:00.5",
                        "21.03.2026 13:30:00,5",
                "3/21/2026 1:30:00.5 PM", "21 Mar 2026 13:30:00.5 UTC", "March 21, 2026 08:30:00.5 -0500",
                        "20260321T133000.5Z"
            })
    void readsOtherDateSpellingsAndWritesThemAsInstants(String spelling) throws IOException {
        TracksFile file = read("time;track;x;y\n" + spelling + ";1;0;0\n");
        assertThat(file.timeForm().format(file.all().get(0).path().start())).isEqualTo("2026-03-21T13:30:00.500Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1,a,NaN,0|x 'NaN' is not a number",
                "1,a,1e999,0|too large",
                "1,a,0|y is missing",
                "1,a,0,5,0,5|semicolons",
                "1,a,\"1,234\",0|ambiguous",
                "0,a,9,9|two places at one time, here and on line 2",
                "1774099800000,a,0,0|milliseconds",
                "2026-03-21T13:30:00Z,a,0,0|mixes seconds and dates",
                "1,=1+1,0,0|naming rule",
                "1,\"a,0,0|quote"
            })
    void namesTheFileTheLineAndTheCause(String row, String cause) {
        assertThatThrownBy(() -> read("time,track,x,y\n0,a,0,0\n" + row + "\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("tracks.csv, line 3", cause);
    }

    @Test
    void refusesWhatCouldBeReadInTwoWays() {
        assertThatThrownBy(() -> read("time,track,x,y\n01/02/2026 10:00:00,a,0,0\n"))
                .hasMessageContaining("day and month");
        assertThatThrownBy(() -> read("time;track;x;y\n0,5;a;1.234;0\n")).hasMessageContaining("decimal commas");
        assertThatThrownBy(() -> read(CLEAN.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("line 2", "UTF-8");
    }

    @Test
    void readsTheDirectionsThatAreGivenAndCutsThemWithTheirWindows() throws IOException {
        List<Tracklet> people = read("time,track,x,y,direction\n6,a,0,0,-45\n1,a,0,0,\n0,a,0,0,90\n0,a,0,0\n")
                .of("gate");
        assertThat(DetectionWindows.cut(people).values())
                .extracting(window -> window.get(0).directions())
                .containsExactly(
                        Directions.of(new double[] {0}, new double[] {90}),
                        Directions.of(new double[] {6}, new double[] {-45}));
    }

    @ParameterizedTest
    @CsvSource({"1, north, direction 'north' is not a number", "0, 91, two directions at one time"})
    void refusesAWrongDirection(int time, String direction, String cause) {
        assertThatThrownBy(() -> read("time,track,x,y,direction\n0,a,0,0,90\n" + time + ",a,0,0," + direction))
                .hasMessageContainingAll("line 3", cause);
    }

    @Test
    void namesAMissingColumn() {
        assertThatThrownBy(() -> read("title\ntime,track,x\n")).hasMessageContainingAll("line 2", "lacks y");
    }

    @Test
    void refusesInputPastItsLimits() {
        String crowd = IntStream.rangeClosed(0, TracksFile.MAX_PEOPLE_PER_FRAME)
                .mapToObj(i -> "0," + i + ",0,0\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> read("time,track,x,y\n" + crowd))
                .hasMessageContainingAll("line 2002", "limit of 2000 people");
        assertThatThrownBy(() -> read("x".repeat(TextFile.MAX_LINE_CHARS + 1)))
                .hasMessageContainingAll("line 1", "limit");
    }
}
