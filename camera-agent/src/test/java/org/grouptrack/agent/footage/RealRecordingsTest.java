package org.grouptrack.agent.footage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.agent.video.internal.ShotSource;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.TrackingSettings;
import org.grouptrack.core.site.VideoOptions;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings as cameras and recorders make them, of one person who walks across a rendered street. */
class RealRecordingsTest {
    @TempDir
    Path folder;

    @Test
    void fiveFramesASecondAreAnalysedUnlessARateIsStated() {
        String clip = Street.clip(folder.resolve("clip.mp4"), 12).toString();
        assertThat(read(camera(clip, TrackingSettings.DEFAULT, List.of())))
                .extracting(DetectionFrame::number)
                .containsExactly(1L, 3L, 5L, 7L, 9L, 11L);
        assertThat(read(camera(clip, TrackingSettings.DEFAULT.withRate(2), List.of())))
                .extracting(DetectionFrame::number)
                .containsExactly(1L, 6L, 11L);
    }

    @Test
    void aModelHasALowerDefaultRateAndReadyDetectionsHaveNone() {
        Optional<String> none = Optional.empty();
        Optional<String> file = Optional.of("file");
        List<OptionalDouble> rates = Stream.of(
                        new Source(
                                Source.Kind.VIDEO,
                                "a.mp4",
                                Source.Timing.OWN,
                                none,
                                file,
                                none,
                                ImageSize.UNKNOWN,
                                none),
                        new Source(
                                Source.Kind.VIDEO,
                                "a.mp4",
                                Source.Timing.OWN,
                                file,
                                none,
                                none,
                                ImageSize.UNKNOWN,
                                none))
                .map(source -> Footage.rate(new Camera(
                        "c", "c", "main", List.of(), Optional.of(source), Optional.empty(), TrackingSettings.DEFAULT)))
                .toList();
        assertThat(rates).containsExactly(OptionalDouble.of(4), OptionalDouble.empty());
    }

    @Test
    void nobodyIsFoundInAnIgnoredRegion() {
        String clip = Street.clip(folder.resolve("clip.mp4"), 30).toString();
        List<Vec2> left = IgnoredRegions.polygon(List.of(new Vec2(0, 100), new Vec2(60, 240)));
        assertThat(read(camera(clip, TrackingSettings.DEFAULT, List.of(left))).stream()
                        .flatMap(frame -> frame.detections().stream()))
                .hasSizeGreaterThan(3)
                .allMatch(person -> person.box().centreX() > 60);
    }

    @Test
    void boxesKeepTheFirstPixelScaleWhenTheResolutionChanges() throws IOException {
        Path file = Street.transportStream(folder.resolve("a.ts"), 0, 14, Street.SIZE, 1);
        Path smaller = Street.transportStream(folder.resolve("b.ts"), 14, 25, new ImageSize(240, 180), 1);
        Files.write(file, Files.readAllBytes(smaller), StandardOpenOption.APPEND);
        List<DetectionFrame> frames = read(camera(file.toString(), TrackingSettings.DEFAULT, List.of()));
        assertThat(frames).allMatch(frame -> frame.size().equals(Street.SIZE));
        assertFollowsTheWalker(frames, 1);
    }

    @Test
    void widePixelsAreSquaredForTheDetectorAndReportedAsStored() throws IOException {
        Path file = Street.transportStream(folder.resolve("a.ts"), 0, 25, new ImageSize(160, 240), 2);
        try (DetectionSource source = Sources.open(camera(file.toString(), TrackingSettings.DEFAULT, List.of()))) {
            assertThat(source.next()
                            .orElseThrow()
                            .pixels()
                            .image()
                            .orElseThrow()
                            .size())
                    .isEqualTo(new ImageSize(160, 240));
            assertThat(source.pixelAspect()).isEqualTo(2);
        }
        assertFollowsTheWalker(read(camera(file.toString(), TrackingSettings.DEFAULT, List.of())), 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/gate*.ts"})
    void aFolderOrPatternOfClipsIsOneRecordingInNaturalOrder(String pattern) throws IOException {
        Street.transportStream(folder.resolve("gate9.ts"), 0, 13, Street.SIZE, 1);
        Street.transportStream(folder.resolve("gate10.ts"), 13, 25, Street.SIZE, 1);
        Files.writeString(folder.resolve("gate9.jpg"), "a thumbnail");
        Files.writeString(folder.resolve("index.m3u8"), "#EXTM3U");
        List<DetectionFrame> frames = read(camera(folder + pattern, TrackingSettings.DEFAULT, List.of()));
        assertThat(frames)
                .hasSize(13)
                .allSatisfy(frame -> assertThat(frame.seconds()).isCloseTo((frame.number() - 1) / 10.0, within(1e-6)));
        assertFollowsTheWalker(frames, 1);
    }

    @Test
    void aBrokenClipIsNamedBeforeAnyWorkIsDone() throws IOException {
        Street.clip(folder.resolve("1.mp4"), 2);
        Files.writeString(folder.resolve("2.mp4"), "");
        assertThatThrownBy(() -> Footage.frames(FootageSettings.of(folder.toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("2.mp4: cannot be read as a video");
    }

    @Test
    void theProcessorDecodesWhenTheDeviceCannotBeUsedAndSaysSo() {
        VideoOptions options = new VideoOptions(
                List.of(), Optional.of("vaapi:" + folder.resolve("absent")), Optional.empty(), Optional.empty());
        try (ShotSource frames = ShotSource.open(
                Street.clip(folder.resolve("clip.mp4"), 2).toString(), OptionalDouble.empty(), options)) {
            assertThat(frames.next().orElseThrow().picture().size()).isEqualTo(Street.SIZE);
            assertThat(frames.warning()).startsWith("the processor decodes in place of vaapi");
        }
    }

    @Test
    void framesThatTheDecoderLeavesOutStillCount() throws InterruptedException {
        Path plain = Street.clip(folder.resolve("plain.mp4"), 39);
        Path reordered = folder.resolve("reordered.mp4");
        try {
            // The bundled encoder makes no B-frames.
            Process ffmpeg = new ProcessBuilder(
                            "ffmpeg",
                            "-v",
                            "quiet",
                            "-i",
                            plain.toString(),
                            "-c:v",
                            "libx264",
                            "-x264-params",
                            "b-adapt=0",
                            reordered.toString())
                    .start();
            assertThat(ffmpeg.waitFor()).isZero();
        } catch (IOException e) {
            abort("needs the ffmpeg command");
        }
        Camera camera = camera(reordered.toString(), TrackingSettings.DEFAULT.withRate(2), List.of());
        try (DetectionSource source = Sources.open(camera)) {
            List<DetectionFrame> frames = read(source);
            assertThat(frames).extracting(DetectionFrame::number).containsExactly(1L, 6L, 11L, 16L, 21L, 26L, 31L, 36L);
            assertThat(source.frameCount()).hasValue(39);
            assertThat(source.corruptFrames()).isZero();
            assertFollowsTheWalker(frames, 1);
        }
    }

    private static void assertFollowsTheWalker(List<DetectionFrame> frames, double pixelAspect) {
        assertThat(frames.subList(frames.size() - 3, frames.size())).allSatisfy(frame -> {
            Box truth = Street.walker(4.0 * (frame.number() - 1) - 15, 200, Color.RED)
                    .box();
            Box stored = new Box(truth.left() / pixelAspect, truth.top(), truth.width() / pixelAspect, truth.height());
            assertThat(frame.detections())
                    .singleElement()
                    .satisfies(
                            person -> assertThat(person.box().overlap(stored)).isGreaterThan(0.6));
        });
    }

    private static Camera camera(String location, TrackingSettings tracking, List<List<Vec2>> ignore) {
        return new Camera(
                "c",
                "c",
                "main",
                List.of(),
                Optional.of(new Source(Source.Kind.VIDEO, location)),
                Optional.empty(),
                tracking,
                ignore);
    }

    private static List<DetectionFrame> read(Camera camera) {
        try (DetectionSource source = Sources.open(camera)) {
            return read(source);
        }
    }

    private static List<DetectionFrame> read(DetectionSource source) {
        List<DetectionFrame> frames = new ArrayList<>();
        while (!source.hasEnded()) {
            source.next().ifPresent(next -> frames.add(next.frame()));
        }
        return frames;
    }
}
