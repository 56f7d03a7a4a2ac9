package org.grouptrack.cli.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.grouptrack.agent.detections.MotRow;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Input that cannot be what it claims gets a warning with its likely cause, and the option that mends it works. */
class ImplausibleInputTest {
    /** A level camera 4 m up, with a focal length of 1000 pixels and its horizon on row 100. */
    private static final String CALIBRATION =
            "calibration: {size: [1000, 700], homography: [4, 0, -2000, 0, 0, 4000, 0, 1, -100]}";

    @TempDir
    Path folder;

    /** All that a command writes and logs, which must end with status 0. */
    private static String said(Object... arguments) {
        StringWriter text = new StringWriter();
        try (LoggedWarnings logged = new LoggedWarnings()) {
            int status = GroupTrack.commandLine()
                    .setOut(new PrintWriter(text, true))
                    .setErr(new PrintWriter(text, true))
                    .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
            assertThat(status).as(text::toString).isZero();
            return text + logged.text();
        }
    }

    /** Three pairs, 6 m apart, walk east for 20 s. */
    private Path pairs(double ticksPerSecond, double xPerMetre, double yPerMetre, double origin) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,track,x,y"));
        for (int step = 0; step < 50; step++) {
            for (int track = 0; track < 6; track++) {
                rows.add(step * 2 * ticksPerSecond / 5 + "," + track + "," + (origin + 0.5 * step * xPerMetre) + ","
                        + (origin + (6 * Math.floorDiv(track, 2) + 0.7 * (track % 2)) * yPerMetre));
            }
        }
        return Files.write(folder.resolve("tracks.csv"), rows);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 45, 45, 0, pixels (--units, --units, 0.0222",
        "1, 1000, 1000, 0, --units mm, --units, mm",
        "1, 3.28, 3.28, 0, --units ft, --units, ft",
        "1, 1.1e-5, 9e-6, 35, --units degrees, --units, degrees",
        "25, 1, 1, 0, frame numbers (--fps, --fps, 25",
        "2.5, 1, 1, 0, frame numbers (--fps, --fps, 2.5",
        "1000, 1, 1, 0, --time-unit ms, --time-unit, ms"
    })
    void tracksInOtherUnits(double ticks, double x, double y, double origin, String cause, String option, String value)
            throws IOException {
        Path out = folder.resolve("groups.csv");
        assertThat(said("groups", pairs(1, 1, 1, 0), "--out", out)).doesNotContain("WARN");
        String right = Files.readString(out);

        Path wrong = pairs(ticks, x, y, origin);
        assertThat(said("groups", wrong, "--out", out)).contains("WARN", "tracks.csv", cause);
        assertThat(said("groups", wrong, option, value, "--out", out)).doesNotContain("WARN");
        assertThat(out).hasContent(right);
        String key = option.substring(2) + ": " + value;
        assertThat(said("check", site("{id: a, source: {tracks: tracks.csv, " + key + "}}")))
                .isEqualToIgnoringNewLines("a: ok");
    }

    @Test
    void pixelsForEachFrameThatPassForAWalkAndTimesInMinutes() throws IOException {
        Path out = folder.resolve("groups.csv");
        said("groups", pairs(1, 1, 1, 0), "--out", out);
        String right = Files.readString(out);
        Path both = pairs(25, 25, 25, 0);

        assertThat(said("groups", both, "--out", out)).contains("WARN", "pixels (--units", "frame numbers (--fps");
        assertThat(said("groups", both, "--units", 0.04, "--fps", 25, "--out", out))
                .doesNotContain("WARN");
        assertThat(out).hasContent(right);
        assertThat(said("groups", pairs(1 / 60.0, 1, 1, 0), "--out", out)).contains("WARN", "times may be minutes");
    }

    @Test
    void tracksOfOtherClasses() throws IOException {
        Path out = folder.resolve("groups.csv");
        List<String> rows = Files.readAllLines(pairs(1, 1, 1, 0));
        Function<String, Stream<String>> lines = classes -> IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i) + "," + classes.split(" ")[i == 0 ? 0 : i % 6 == 0 ? 2 : 1]);
        Path file = folder.resolve("tracks.csv");

        Files.write(file, lines.apply("class_name person car").toList());
        assertThat(said("groups", file, "--out", out)).contains("5 tracks gave", "'car'", "passed over", "--class");
        assertThat(said("groups", file, "--class", "Car,person", "--out", out))
                .contains("6 tracks gave")
                .doesNotContain("WARN");

        Files.write(file, lines.apply("class_id 0.0 2.0").toList());
        assertThat(said("groups", file, "--out", out)).contains("6 tracks gave", "several classes", "--class");
        assertThat(said("groups", file, "--class", 0, "--out", out))
                .contains("5 tracks gave")
                .doesNotContain("WARN");
        assertThat(said("check", site("{id: a, source: {tracks: tracks.csv, class: 0}}")))
                .isEqualToIgnoringNewLines("a: ok");
    }

    @Test
    void boxesInSharesOfAnImageOfUnknownSize() throws IOException {
        Path file = boxes(box -> four(box.left() / 1000, box.top() / 500, box.width() / 1000, box.height() / 500));

        assertThat(said("track", file, "--fps", 15, "--out", folder.resolve("out.txt")))
                .contains("--boxes ltwhn");
    }

    @Test
    void observationsAndSkippedRowsAreToldOfToo() throws IOException {
        Path file = Files.writeString(
                folder.resolve("seen.jsonl"),
                "{\"id\":1,\"camera\":\"a\",\"size\":1,\"path\":[[0,0,0],[1,1300,0],[2,2600,0],[3,null,null]]}");

        assertThat(said("link", file, "--out", folder.resolve("links.csv"))).contains("--units mm", "skipped 1 rows");
        assertThat(said("link", file, "--units", "mm", "--out", folder.resolve("links.csv")))
                .doesNotContain("speed");
    }

    /** Three people cross the view at 1.2 m/s and 15 frames a second, 10 m from the camera. */
    private Path boxes(Function<Box, String> written) throws IOException {
        return Files.write(
                folder.resolve("det.txt"),
                IntStream.rangeClosed(1, 81)
                        .boxed()
                        .flatMap(i -> Stream.of(0, 146, 292)
                                .map(x -> i + ",-1," + written.apply(new Box(x + 8 * i, 330, 60, 170)) + ",0.9"))
                        .toList());
    }

    private static String four(double a, double b, double c, double d) {
        return a + "," + b + "," + c + "," + d;
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                form("xyxy", box -> four(box.left(), box.top(), box.right(), box.bottom())),
                form("cxcywh", box -> four(box.centreX(), box.centreY(), box.width(), box.height())),
                form("ltwhn", box -> four(box.left() / 1000, box.top() / 500, box.width() / 1000, box.height() / 500)));
    }

    private static Arguments form(String name, Function<Box, String> written) {
        return Arguments.of(name, written);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void boxesInAnotherForm(String form, Function<Box, String> written) throws IOException {
        Path out = folder.resolve("out.txt");
        List<Object> track = List.of(
                "track",
                folder.resolve("det.txt"),
                "--fps",
                15,
                "--size",
                "1000x500",
                "--refine",
                "none",
                "--out",
                out);
        boxes(box -> four(box.left(), box.top(), box.width(), box.height()));
        assertThat(said(track.toArray())).doesNotContainIgnoringCase("warn");
        String right = Files.readString(out);

        boxes(written);
        assertThat(said(track.toArray())).contains("warning", "--boxes " + form);
        assertThat(said(Stream.concat(track.stream(), Stream.of("--boxes", form))
                        .toArray()))
                .doesNotContainIgnoringCase("warn");
        assertThat(out).hasContent(right);
    }

    @Test
    void boxesOfASmallerStream() throws Exception {
        boxes(box -> four(box.left() * 2 / 3, 220, 40, 340 / 3.0));
        Path site = site("{id: a, source: {detections: det.txt, fps: 15}, " + CALIBRATION + "}");

        assertThat(said("check", site)).contains("a: warning", "smaller stream");
        assertThat(statusOfAgent(site)).contains("smaller stream");
        assertThat(statusOfAgent(
                        site("{id: a, source: {detections: det.txt, fps: 15, size: [667, 467]}, " + CALIBRATION + "}")))
                .isEmpty();
    }

    @Test
    void anOverheadViewWithoutACalibration() throws Exception {
        boxes(box -> four(box.left(), box.top(), 34, 34));
        Path site = site("{id: a, source: {detections: det.txt, fps: 15}}");

        assertThat(said("check", site))
                .contains("overhead view", "needs a calibration")
                .doesNotContain("fps");
        assertThat(statusOfAgent(site)).contains("overhead view");
    }

    @Test
    void twoCamerasWithOneCalibrationOrOneUnnamedFile() throws IOException {
        pairs(1, 1, 1, 0);

        assertThat(said("check", site("{id: a, " + CALIBRATION + "}, {id: b, " + CALIBRATION + "}")))
                .contains("b: warning: two cameras have one calibration");
        assertThat(said("check", site("{id: a, source: {tracks: tracks.csv}}, {id: b, source: {tracks: tracks.csv}}")))
                .contains("no camera column");
    }

    @Test
    void deepStreamsBoxesAreScaledFromItsMuxer() throws IOException {
        assertThat(said("check", site("{id: a, source: {deepstream: ds}, " + CALIBRATION + "}")))
                .contains("nvstreammux");
        assertThat(said("check", site("{id: a, source: {deepstream: ds, size: [500, 350]}, " + CALIBRATION + "}")))
                .contains("a: ok");
    }

    @Test
    void labelsOfEveryThirdFrame() throws IOException {
        Path images = Files.createDirectory(folder.resolve("images"));
        Path labels = Files.createDirectory(folder.resolve("labels"));
        for (int frame = 1; frame <= 30; frame++) {
            ImageIO.write(
                    new BufferedImage(200, 100, BufferedImage.TYPE_INT_RGB),
                    "png",
                    images.resolve(frame + ".png").toFile());
            if (frame % 3 == 0) {
                Files.writeString(
                        labels.resolve("gate_" + frame / 3 + ".txt"), "0 " + (0.2 + frame / 100.0) + " 0.5 0.1 0.6");
            }
        }
        Path out = folder.resolve("out.txt");

        assertThat(said("track", images, "--detections", labels, "--out", out))
                .contains("end at frame 10 of 30", "--stride 3");
        assertThat(said("track", images, "--detections", labels, "--stride", 3, "--out", out))
                .doesNotContain("WARN");
        List<MotRow> rows = new ArrayList<>();
        MotRow.read(out, rows::add);
        assertThat(rows)
                .hasSize(28)
                .allSatisfy(row -> assertThat(row.box().centreX()).isCloseTo(40 + 2.0 * row.frame(), within(2.0)));
    }

    @ParameterizedTest
    @CsvSource({"MOT20-01, 100.0", "MOT17-02, 0.0"})
    void classSixIsADistractorInMot20Only(String sequence, String mota) throws IOException {
        Path truth = Files.createDirectories(folder.resolve(sequence + "/gt")).resolve("gt.txt");
        Files.writeString(truth, "1,1,10,10,20,40,1,1,1\n1,2,90,10,20,40,0,6,1\n");
        Path result = Files.writeString(folder.resolve("out.txt"), "1,1,10,10,20,40,1\n1,2,90,10,20,40,1\n");

        assertThat(said("eval", "tracks", truth, result)).contains("\"mota\": " + mota);
    }

    /** The warning with which a site's first camera ends. It must also have been logged. */
    private static String statusOfAgent(Path site) throws InterruptedException {
        CameraTracking tracking = new CameraTracking(
                "s", TopologyModel.FORMAT.builtIn(), EnergyModel.FORMAT.builtIn(), Map::of, new SimpleMeterRegistry());
        try (LoggedWarnings logged = new LoggedWarnings();
                TrackletSource source =
                        tracking.open(SiteFile.read(site).cameras().get(0))) {
            int windows = 0;
            while (source.next().isPresent()) {
                windows++;
            }
            assertThat(windows).isPositive();
            assertThat(logged.text()).contains(source.warning().split(":", 2)[0]);
            return source.warning();
        }
    }

    private Path site(String cameras) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), "site: s\ncameras: [" + cameras + "]\n");
    }
}
