package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.site.Site;
import org.grouptrack.wire.SiteCluster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings whose clocks differ are told of, and {@code offset} corrects every kind. DeepStreamIT has the live kind. */
class RecordingClocksTest {
    private static final String WARNING = "share no moment";

    @TempDir
    Path folder;

    /** Each kind of recording, from 0 to about 8 s at one frame a second. */
    @BeforeEach
    void record() throws IOException {
        write("tracks.csv", "time,track,x,y", second -> second + ",1," + 1.3 * second + ",0");
        write("det.txt", "", second -> second + 1 + ",-1," + 30 * second + ",50,60,170,0.9");
        write(
                "seen.jsonl",
                "",
                second -> "{'id':%1$d,'camera':'b','size':1,'path':[[%1$d,0,0]]}"
                        .formatted(second)
                        .replace('\'', '"'));
        for (int frame = 0; frame < 9; frame++) {
            image("rgbd/colour", frame, BufferedImage.TYPE_INT_RGB);
            image("rgbd/depth", frame, BufferedImage.TYPE_USHORT_GRAY);
        }
        Files.writeString(folder.resolve("rgbd/camera.json"), "{\"Krgb\": [[100, 0, 32], [0, 100, 24], [0, 0, 1]]}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tracks: tracks.csv",
                "observations: seen.jsonl",
                "detections: det.txt, fps: 1",
                "video: rgbd/colour, fps: 1",
                "video: rgbd, fps: 1"
            })
    void anOffsetMovesEveryKindOfRecordingAndAGapIsToldOf(String source) throws Exception {
        Path apart = site("{id: a, source: {tracks: tracks.csv}}, {id: b, source: {" + source + ", offset: -1h}}");

        assertThat(Outcome.of("check", apart).out())
                .contains(WARNING, "of a starts", "3600 s after its start", "offset");
        try (LoggedWarnings logged = new LoggedWarnings();
                Lifetime lifetime = new Lifetime()) {
            Feed moved = feeds(apart, lifetime).get(1);

            assertThat(logged.text()).contains(WARNING);
            assertThat(moved.source().next().orElseThrow().start()).isEqualTo(-3600);
        }

        Path together = site("{id: a, source: {tracks: tracks.csv}}, {id: b, source: {" + source + ", offset: -7s}}");

        assertThat(Outcome.of("check", together).out()).contains("a: ok").doesNotContain(WARNING);
        try (LoggedWarnings logged = new LoggedWarnings();
                Lifetime lifetime = new Lifetime()) {
            feeds(together, lifetime);

            assertThat(logged.text()).doesNotContain(WARNING);
        }
    }

    @Test
    void aCorrectedCameraGivesExactlyWhatATrueClockWouldAndIsOtherInput() throws Exception {
        write("both.csv", "time,camera,track,x,y", i -> i + ".1,a,1," + i + ",0\n360" + i + ".1,b,1," + i + ",0");
        String cameras = "{id: a, source: {tracks: both.csv}}, {id: b, source: {tracks: both.csv%s}}";

        try (Lifetime lifetime = new Lifetime()) {
            List<Feed> feeds = feeds(site(cameras.formatted(", offset: -1h")), lifetime);
            Observation right =
                    feeds.get(0).source().next().orElseThrow().observations().get(0);
            Observation corrected =
                    feeds.get(1).source().next().orElseThrow().observations().get(0);

            assertThat(corrected.members())
                    .extracting(Tracklet::path)
                    .containsExactly(right.members().get(0).path());
            assertThat(feeds).extracting(Feed::startSeconds).containsExactly(0.1, 0.1);
            assertThat(feeds.get(1).inputDigest())
                    .isNotEqualTo(
                            feeds(site(cameras.formatted("")), lifetime).get(1).inputDigest());
        }
    }

    @Test
    void recordingsMayMeetThroughAThirdAndOtherZonesNeedNotMeet() throws IOException {
        String camera = "{id: %s, zone: %s, source: {tracks: tracks.csv, offset: %ds}}, ";
        String chain =
                camera.formatted("a", "east", 0) + camera.formatted("b", "east", 7) + camera.formatted("c", "east", 14);

        assertThat(Outcome.of("check", site(chain + camera.formatted("d", "west", 99)))
                        .out())
                .contains("d: ok")
                .doesNotContain(WARNING);
        assertThat(Outcome.of("check", site(chain + camera.formatted("d", "east", 99)))
                        .out())
                .contains("zone east", "of d starts 77 s after the end of a, b, c");
    }

    /** The feeds as {@code run} opens them. */
    private static List<Feed> feeds(Path file, Lifetime lifetime) {
        Site site = SiteFile.read(file);
        return new Feeds(
                        site,
                        ModelFolder.of(null),
                        new CompletableFuture<SiteCluster>()::join,
                        new SimpleMeterRegistry())
                .open(site.cameras(), lifetime);
    }

    private Path site(String cameras) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), "site: s\ncameras: [" + cameras + "]\n");
    }

    private void write(String name, String header, IntFunction<String> row) throws IOException {
        Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(header), IntStream.range(0, 9).mapToObj(row))
                        .toList());
    }

    private void image(String kind, int frame, int type) throws IOException {
        Path file = Files.createDirectories(folder.resolve(kind)).resolve(frame + ".png");
        ImageIO.write(new BufferedImage(64, 48, type), "png", file.toFile());
    }
}
