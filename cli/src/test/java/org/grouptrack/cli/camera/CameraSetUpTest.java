package org.grouptrack.cli.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The camera is level, 4 m up, and has a focal length of 1000 pixels and its horizon on row 100. */
class CameraSetUpTest {
    private static final String POINTS =
            "u,v,x,y\n100,500,-4,10\n900,500,4,10\n300,300,-4,20\n700,300,4,20\n500,600,0,8\n450,350,-0.8,16\n";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    /** Three people cross the view at 1.2 m/s, 10 m from the camera. */
    @BeforeEach
    void detect() throws IOException {
        Files.write(
                folder.resolve("det.txt"),
                IntStream.rangeClosed(1, 70)
                        .boxed()
                        .flatMap(i -> Stream.of(0, 150, 300).map(x -> i + ",-1," + (x + 8 * i) + ",330,60,170,0.9"))
                        .toList());
    }

    @Test
    void calibratePrintsWhatASiteFileReadsAndDrawsTheGrid() throws IOException {
        Path frame = folder.resolve("frame.png");
        Path grid = folder.resolve("grid.png");
        ImageIO.write(new BufferedImage(1000, 700, BufferedImage.TYPE_INT_RGB), "png", frame.toFile());
        assertThat(run("calibrate", write("points.csv", POINTS), "--frame", frame, "--grid", grid))
                .as(err::toString)
                .isZero();
        Site site = SiteFile.read(write(
                "site.yaml", "site: s\ncameras:\n- id: gate\n" + out.toString().indent(2)));
        Vec2 placed = site.camera("gate")
                .calibration()
                .orElseThrow()
                .groundPlane()
                .locate(new Box(600, 500, 0, 0))
                .orElseThrow();
        assertThat(placed.distanceTo(new Vec2(1, 10))).isLessThan(1e-6);
        assertThat(err.toString()).contains("error 0.000 m RMS");
        BufferedImage drawn = ImageIO.read(grid.toFile());
        assertThat((drawn.getRGB(550, 499) | drawn.getRGB(550, 500)) & 0xff)
                .as("the line at 10 m")
                .isGreaterThan(50);
        assertThat(drawn.getRGB(550, 520) & 0xff).as("between lines").isZero();
    }

    @Test
    void calibrateNamesTheLineOfAPixelOutsideTheImage() throws IOException {
        assertThat(run(
                        "calibrate",
                        write("points.csv", POINTS),
                        "--size",
                        "640x640",
                        "--out",
                        folder.resolve("out.yaml")))
                .isEqualTo(2);
        assertThat(err.toString()).contains("points.csv, line 3", "outside the 640x640 image");
        assertThat(folder.resolve("out.yaml")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "size: [1000, 700], homography: [4, 0, -2000, 0, 0, 4000, 0, 1, -100] | 0 | gate: ok",
                "size: [1000, 700], homography: [1000, 500, 0, 0, 100, 4000, 0, 1, 0] | 2 | inverted",
                "size: [1000, 700], homography: [400, 0, -200000, 0, 0, 400000, 0, 1, -100] | 2 | wrong units",
                "size: [1000, 700], homography: [0, 4, -2000, 0, 0, 4000, 1, 0, 600] | 0 | (row, column)",
                "size: [2000, 1400], homography: [4, 0, -4000, 0, 0, 8000, 0, 1, -200] | 2 | wrong resolution",
                "size: [1000, 700], homography: [13, 0, -6500, 0, 0, 13000, 0, 1, -100] | 2 | absurd walking speed",
                "size: [1000, 700], points: [[1, 1, 0, 0], [2, 2, 1, 0], [3, 3, 2, 0], [9, 1, 0, 5]] | 2 | collinear"
            })
    void checkCatchesTheUsualMistakes(String calibration, int status, String message) throws IOException {
        Path site = site("{id: gate, source: {detections: det.txt, fps: 15, size: [1000, 700]}, calibration: {"
                + calibration + "}}");
        assertThat(run("check", site)).as(err::toString).isEqualTo(status);
        assertThat(out + "" + err).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "video: absent.mp4 | absent.mp4: no such file",
                "video: 'rtsp://admin:hunter2@127.0.0.1/a', detector: absent.onnx | absent.onnx: no such model",
                "video: 'rtsp:/admin:hunter2@127.0.0.1/a' | rtsp://HOST/PATH",
                "video: 'rtsp://admin:hunter2@127.0.0.1/a', start: 5 | start does not apply",
                "video: a.mp4, detections: det.txt, detector: a.onnx | detector does not apply",
                "tracks: a.csv, stride: 7 | stride does not apply",
                "tracks: a.csv, units: miles | units must be",
                "video: a.mp4, fps: 0 | fps must be above 0",
                "video: a.mp4, tracks: a.csv | exactly one"
            })
    void aWrongSourceIsRefusedWithoutItsPassword(String source, String message) throws IOException {
        assertThat(run("check", site("{id: gate, source: {" + source + "}}"))).isEqualTo(2);
        assertThat(out + "" + err).contains(message).doesNotContain("hunter2");
    }

    @Test
    void besideALiveCameraARecordingPlaysFromNowUnlessItHasAStart() throws IOException {
        Site site = SiteFile.read(site("{id: a, source: {video: 'rtsp://admin:hunter2@127.0.0.1/a'}}, "
                + "{id: b, source: {video: b.mp4}}, {id: c, source: {video: c.mp4, start: 60, offset: -500ms}}"));
        assertThat(site.camera("b").source().orElseThrow().timing().startsNow()).isTrue();
        assertThat(site.camera("c").source().orElseThrow().timing().shiftSeconds())
                .isEqualTo(59.5);
        assertThat(site.camera("c").source().orElseThrow().isLive()).isFalse();
        assertThat(site.toString()).doesNotContain("hunter2");
    }

    private Path site(String cameras) throws IOException {
        return write("site.yaml", "site: s\ncameras: [" + cameras + "]\n");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private int run(Object... arguments) {
        return GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    }
}
