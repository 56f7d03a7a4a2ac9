package org.grouptrack.cli.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.grouptrack.cli.GroupTrack;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private Path sequence;
    private Path detections;
    private Path result;

    @BeforeEach
    void writeTwoWalkers() throws IOException {
        sequence = folder.resolve("walk");
        result = folder.resolve("result.txt");
        StringBuilder truth = new StringBuilder();
        for (int frame = 1; frame <= 60; frame++) {
            truth.append(frame + ",1," + (20 + 4 * frame) + ",100,40,100,1,-1,-1,-1\n");
            truth.append(frame + ",2," + (80 + 4 * frame) + ",105,40,100,1,-1,-1,-1\n");
        }
        Files.writeString(Files.createDirectories(sequence.resolve("gt")).resolve("gt.txt"), truth);
        detections = Files.writeString(
                Files.createDirectories(sequence.resolve("det")).resolve("det.txt"), truth);
        Files.writeString(sequence.resolve("seqinfo.ini"), "frameRate=10\nimWidth=480\nimHeight=270\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "topology", "energy", "social"})
    void writesRowsThatScoreAgainstTheTruth(String refiner) throws IOException {
        assertThat(run("track", sequence, "--out", result, "--refine", refiner)).isZero();
        assertThat(run("eval", "tracks", sequence, result)).isZero();

        assertThat(Files.readAllLines(result)).hasSize(120).allMatch(row -> row.split(",").length == 10);
        assertThat(out.toString()).contains("\"mota\": 100.0, \"idf1\": 100.0, \"switches\": 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "energy"})
    void aRateStillGivesRowsForEveryFrame(String refiner) throws IOException {
        assertThat(run("track", sequence, "--out", result, "--refine", refiner, "--rate", 3.5))
                .isZero();
        run("eval", "tracks", sequence, result);

        assertThat(err.toString()).contains("21 frames gave 2 tracks");
        assertThat(Files.readAllLines(result)).hasSize(120);
        assertThat(out.toString()).contains("\"mota\": 100.0");
    }

    @Test
    void withoutARefinerTheRowsBetweenAnalysedFramesDoNotLookAhead() throws IOException {
        run("track", sequence, "--out", result, "--refine", "none", "--rate", 2);
        List<String> whole = Files.readAllLines(result);
        Files.write(detections, Files.readAllLines(detections).subList(0, 2 * 33));

        run("track", sequence, "--out", result, "--refine", "none", "--rate", 2);

        assertThat(Files.readAllLines(result)).isEqualTo(whole.subList(0, 2 * 33));
    }

    @Test
    void namesTheOptionThatLeavesOutAPoster() throws IOException {
        StringBuilder poster = new StringBuilder();
        for (int frame = 1; frame <= 320; frame++) {
            poster.append(frame + ",-1,400,10,30,80,1,-1,-1,-1\n");
        }
        Files.writeString(detections, poster, StandardOpenOption.APPEND);

        run("track", sequence, "--out", result, "--refine", "none");
        assertThat(err.toString()).contains("1 of the tracks never moved", "--ignore 400,10,430,90");
        run("track", sequence, "--out", result, "--refine", "none", "--ignore", "400,10,430,90");

        assertThat(Files.readAllLines(result)).isNotEmpty().noneMatch(row -> row.contains(",10.00,30.00,"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--rate|0|rate must be from 0.5",
                "--ignore|1,2,3|each corner needs an x and a y",
                "--ignore|1,2,x,4|--ignore '1,2,x,4'",
                "--hardware-decoding|vapi|did you mean 'vaapi'?"
            })
    void refusesAWrongRateRegionOrDevice(String option, String value, String message) {
        assertThat(run("track", sequence, "--out", result, option, value)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
    }

    @Test
    void withoutARefinerLaterFramesChangeNothingEarlier() throws IOException {
        run("track", sequence, "--out", result, "--refine", "none");
        List<String> before = Files.readAllLines(result);
        Files.writeString(detections, "61,-1,5,5,40,100,5000,-1,-1,-1\n", StandardOpenOption.APPEND);

        run("track", sequence, "--out", result, "--refine", "none");

        assertThat(Files.readAllLines(result)).hasSizeGreaterThan(120).startsWith(before.toArray(String[]::new));
    }

    @Test
    void saysHowManyBoxesItSkipped() throws IOException {
        Files.writeString(detections, "3,-1,nan,5,40,100,1\n4,-1,900,5,40,100,1\n", StandardOpenOption.APPEND);

        assertThat(run("track", detections, "--out", result)).isZero();
        assertThat(err.toString()).contains("Skipped 2 boxes", "Cue order");
    }

    @Test
    void noDetectionsGiveAnEmptyResult() throws IOException {
        assertThat(run("track", Files.writeString(detections, ""), "--out", result))
                .isZero();
        assertThat(result).isEmptyFile();
    }

    @Test
    void rendersAVideoThatCanBeTrackedWithItsDetections() throws IOException {
        Path video = folder.resolve("drawn.mp4");
        assertThat(run("track", sequence, "--out", result, "--render", video)).isZero();

        assertThat(run("track", video, "--detections", detections, "--out", result))
                .isZero();

        assertThat(Files.readAllLines(result)).hasSize(120);
        assertThat(err.toString()).contains("colour");
    }

    @ParameterizedTest
    @CsvSource({
        "--fps, 0, --fps must be",
        "--refine, magic, no refiner",
        "--look-ahead, 1000, --look-ahead must be",
        "--size, big, --size must be",
        "--detector, yolo.onnx, need a video",
        "--detections, absent.txt, no such file"
    })
    void refusesAWrongOptionAndWritesNothing(String option, String value, String message) {
        assertThat(run("track", sequence, "--out", result, option, value)).isEqualTo(2);
        assertThat(err.toString()).contains(message).hasLineCount(1);
        assertThat(result).doesNotExist();
    }

    @Test
    void refusesToReplaceItsInput() throws IOException {
        String before = Files.readString(detections);

        assertThat(run("track", sequence, "--out", detections)).isEqualTo(2);
        assertThat(detections).hasContent(before);
    }

    @Test
    void refusesALiveStreamWithoutShowingItsPassword() {
        assertThat(run("track", "rtsp://admin:hunter2@127.0.0.1/gate", "--out", result))
                .isEqualTo(2);
        assertThat(err.toString()).contains("site file").doesNotContain("hunter2");
    }

    @Test
    void benchmarksRunOnAnySequence() {
        assertThat(run("bench", "association", sequence, "--passes", 2)).isZero();
        assertThat(run("bench", "tracking", folder)).isZero();

        assertThat(out.toString()).contains("60 frames, 2.0 people in each", "walk", "IDF1 100.0");
    }

    @Test
    void showsProgressOnLongJobsOnly() {
        AtomicLong nanos = new AtomicLong();
        Progress progress = new Progress(new PrintWriter(err), OptionalLong.of(400), nanos::get);
        progress.reached(1);
        nanos.set(10_000_000_000L);
        progress.reached(100);

        assertThat(err.toString().strip()).isEqualTo("frame 100 of 400 (25%), 10 frames/s, about 30 s left");
    }

    @Test
    void holdsItsIdf1OnThePetsVideoWithItsDetections() throws IOException {
        String data = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(data != null && !data.isBlank(), "GROUPTRACK_DATASETS is not set");
        Path pets = Path.of(data, "mot/mot15/PETS09-S2L1");

        run(
                "track",
                Path.of(data, "video/pets09-s2l1.avi"),
                "--detections",
                pets.resolve("det/det.txt"),
                "--refine",
                "none",
                "--out",
                result);
        run("eval", "tracks", pets, result);

        assertThat(new ObjectMapper().readTree(out.toString()).path("idf1").asDouble())
                .isGreaterThanOrEqualTo(69.7);
    }

    private int run(Object... arguments) {
        return GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    }
}
