package org.grouptrack.agent.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    @TempDir
    Path folder;

    @Test
    void timeComesFromTheTimestampsUnlessTheRateIsGiven() {
        Path clip = Street.clip(folder.resolve("100%d of a clip.mp4"), 12);
        List<VideoFrame> frames = readAll(clip, OptionalDouble.empty());
        assertThat(frames).hasSize(12);
        assertThat(frames.get(11).seconds()).isCloseTo(1.1, within(1e-6));
        assertThat(frames.get(11).picture().value(29, 155, 0)).isGreaterThan(200);
        assertThat(frames.get(11).picture().value(29, 155, 2)).isLessThan(60);
        assertThat(readAll(clip, OptionalDouble.of(5)).get(11).seconds()).isEqualTo(2.2);
    }

    @Test
    void aCorruptFrameIsSkippedAndTheOthersKeepTheirNumbers() throws IOException {
        Path clip = Street.clip(folder.resolve("clip.mp4"), 30);
        byte[] bytes = Files.readAllBytes(clip);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 3000, (byte) 0x5a);
        Files.write(clip, bytes);
        List<VideoFrame> frames = readAll(clip, OptionalDouble.empty());
        assertThat(frames).hasSizeBetween(15, 29);
        assertThat(frames.get(frames.size() - 1).number()).isEqualTo(30);
    }

    @Test
    void aPhoneVideoIsTurnedUpright() throws IOException {
        Path clip = Street.clip(folder.resolve("clip.mp4"), 2);
        byte[] bytes = Files.readAllBytes(clip);
        int matrix = new String(bytes, ISO_8859_1).lastIndexOf("tkhd") + 44;
        ByteBuffer.wrap(bytes, matrix, 20)
                .putInt(0)
                .putInt(1 << 16)
                .putInt(0)
                .putInt(-1 << 16)
                .putInt(0);
        Picture picture =
                readAll(Files.write(clip, bytes), OptionalDouble.empty()).get(0).picture();
        assertThat(picture.width()).isEqualTo(240);
        // A quarter turn clockwise brings the lawn from the top to the right.
        assertThat(picture.value(230, 100, 2)).isLessThan(100);
        assertThat(picture.value(10, 100, 2)).isGreaterThan(120);
    }

    @Test
    void aMissingCodecIsNamed() throws IOException {
        Path clip = Street.clip(folder.resolve("clip.mp4"), 2);
        Files.writeString(clip, Files.readString(clip, ISO_8859_1).replace("avc1", "zq99"), ISO_8859_1);
        assertRefused(clip, "no decoder for its codec zq99");
    }

    @Test
    void whatIsNoVideoIsRefusedByName() throws IOException {
        assertRefused(folder.resolve("absent.mp4"), "no such file");
        assertRefused(Files.writeString(folder.resolve("empty.mp4"), ""), "cannot be read as a video");
        assertRefused(
                Files.writeString(folder.resolve("notes.txt"), "1,2,3\n".repeat(500)), "cannot be read as a video");
        assertRefused(Files.createDirectory(folder.resolve("bare")), "holds no images");
    }

    @Test
    void anAddressThatIsNotRtspIsRefusedWithoutItsPassword() {
        assertThatThrownBy(() -> FrameSource.open("rstp://admin:hunter2@127.0.0.1/main", OptionalDouble.empty()))
                .hasMessageContaining("rtsp://")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aFolderIsReadInNaturalOrderWithoutItsBrokenImages() throws IOException {
        for (int i : new int[] {1, 2, 3, 10}) {
            Picture picture = Street.picture(i, 1, List.of(Street.walker(25 * i, 200, Color.RED)));
            ImageIO.write(
                    picture.toImage(),
                    "jpg",
                    folder.resolve("frame" + i + ".JPG").toFile());
        }
        byte[] whole = Files.readAllBytes(folder.resolve("frame2.JPG"));
        Files.write(folder.resolve("frame2.JPG"), Arrays.copyOf(whole, whole.length / 2));
        Files.writeString(folder.resolve("._frame1.JPG"), "left by macOS");
        List<VideoFrame> frames = readAll(folder, OptionalDouble.of(2));
        assertThat(frames).extracting(VideoFrame::seconds).containsExactly(0.0, 1.0, 1.5);
        assertThat(frames.get(2).picture().value(250, 155, 0)).isGreaterThan(200);
    }

    private static void assertRefused(Path path, String cause) {
        assertThatThrownBy(() -> readAll(path, OptionalDouble.empty()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(path.toString(), cause);
    }

    private static List<VideoFrame> readAll(Path path, OptionalDouble fps) {
        List<VideoFrame> frames = new ArrayList<>();
        try (FrameSource source = FrameSource.open(path.toString(), fps)) {
            while (!source.hasEnded()) {
                source.next().ifPresent(frames::add);
            }
        }
        return frames;
    }
}
