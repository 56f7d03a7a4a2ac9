package org.grouptrack.agent.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.agent.files.internal.Utm;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;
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
                "Timestamp,Track ID,pos_x,pos_y\n0.5,é,1.25,2\n1,é,1234.5,-2\n",
                "id,t,person_id,x_px,y_px,x_m,y_m\n1,0.5,é,9,9,1.25,2\n2,1,é,9,9,1234.5,-2\n",
                "time_ms,track,x (mm),y [mm]\n500,é,1250,2000\n1000,é,1234500,-2000\n",
                "time,track,x,y\n[ms],-,[cm],[cm]\n500,é,125,200\n1000,é,123450,-200\n",
                "time,track,x,y\n-,-,-,-\n0.5,é,1.25,2\n1,é,1234.5,-2\n",
                "time,track,x,y\ns,,m,m\n0.5,é,1.25,2\n1,é,1234.5,-2\n",
                CLEAN + "2,é,,\n3,é,NaN,nan\n4,,NA,1\n",
                "time,track,x,y,sensor_id\n0.5,é,1.25,2,A17\n1,é,1234.5,-2,A17\n",
                "time,cam,track,x,y\n0.5,gate,é,1.25,2\n0.5,yard,é,9,9\n1,gate,é,1234.5,-2\n",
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
                "1,a,east,0|x 'east' is not a number",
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

    @ParameterizedTest
    @CsvSource({"Direction (deg), 90", "direction_rad, 1.5707963267948966", "head_yaw, 90"})
    void obeysTheNameAndTheUnitOfADirection(String header, String value) throws IOException {
        assertThat(read("time,track,x,y," + header + "\n0,a,0,0," + value)
                        .all()
                        .get(0)
                        .directions())
                .isEqualTo(Directions.of(new double[] {0}, new double[] {90}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"in", "NE", "1", "-3.14"})
    void aDirectionColumnThatCannotBeDegreesIsPassedOver(String value) throws IOException {
        String rows = IntStream.range(0, 30)
                .mapToObj(i -> i + ",a," + i + ",0," + value + "\n")
                .collect(Collectors.joining());

        assertThat(read("time,track,x,y,direction\n" + rows).all())
                .isEqualTo(read("time,track,x,y,remark\n" + rows).all());
    }

    @Test
    void readsMillisecondsSince1970AndWritesThemBack() throws IOException {
        TracksFile file = read("time,track,x,y\n1774000000500,a,0,0\n");

        assertThat(file.all().get(0).path().start()).isEqualTo(1_774_000_000.5);
        assertThat(file.timeForm().format(1_774_000_005)).isEqualTo("1774000005000");
    }

    @Test
    void refusesUnitsThatItDoesNotConvert() {
        assertThatThrownBy(() -> read("time (min),track,x,y\n1,a,0,0\n")).hasMessageContaining("time in 'min'");
        assertThatThrownBy(() -> read("time,track,x_px,y_px\n1,a,0,0\n")).hasMessageContainingAll("'px'", "--units");
    }

    @Test
    void boxesInAnImageAreSentToTheTracker() {
        assertThatThrownBy(() -> read("frame,tracker_id,x_min,y_min,x_max,y_max\n1,a,0,0,9,9\n"))
                .hasMessageContainingAll("boxes", "detections");
    }

    @Test
    void frameNumbersNeedTheirRate() throws IOException {
        Path file = Files.writeString(folder.resolve("frames.csv"), "frame,id,x,y\n5,é,125,200\n10,é,123450,-200\n");
        Conventions stated = Conventions.ofPaths(Optional.of(Length.parse("0.01")), Optional.of(new Ticks(10, true)));

        assertThatThrownBy(() -> TracksFile.read(file)).hasMessageContainingAll("frame numbers", "--fps");
        assertThat(TracksFile.read(file, stated).of("gate")).isEqualTo(EXPECTED);
    }

    /** The grid's definition puts the first two; the third is the CN Tower, as textbooks give it. */
    @ParameterizedTest
    @CsvSource({"0, 3, 500000, 0", "-45, 171, 500000, 5017049.6", "43.642567, -79.387139, 630084, 4833438"})
    void projectsLatitudeAndLongitude(double latitude, double longitude, double east, double north) throws IOException {
        TracksFile file = read("time,track,lat,lon\n0,a," + latitude + "," + longitude + "\n");

        assertThat(file.all().get(0).path().point(0).distanceTo(new Vec2(east, north)))
                .isLessThan(1);
    }

    @Test
    void aWalkOverTheEdgeOfAGridZoneKeepsItsLength() throws IOException {
        Trajectory path = read("time,track,lat,lon\n0,a,60,5.9999\n9,a,60,6.0001\n")
                .all()
                .get(0)
                .path();

        assertThat(path.point(0).distanceTo(path.point(1))).isCloseTo(11.16, within(0.01));
    }

    @Test
    void cameraNamesThatDifferInCaseAreOneUnlessTheSiteHasBoth() throws IOException {
        Path file = Files.writeString(
                folder.resolve("t.csv"), "time,camera,track,x,y\n0.5,GATE,é,1.25,2\n1,Gate,é,1234.5,-2\n");

        assertThat(TracksFile.read(file).cameras()).containsOnlyKeys("GATE");
        assertThat(TracksFile.read(file, new Reading(Conventions.USUAL, List.of("gate"), new Utm()))
                        .of("gate"))
                .isEqualTo(EXPECTED);
        assertThat(TracksFile.read(file, new Reading(Conventions.USUAL, List.of("Gate", "GATE"), new Utm()))
                        .cameras())
                .containsOnlyKeys("Gate", "GATE");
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
