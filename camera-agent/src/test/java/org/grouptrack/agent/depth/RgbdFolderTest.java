package org.grouptrack.agent.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RgbdFolderTest {
    private static final String KRGB = "\"Krgb\": [[100, 0, 20], [0, 100, 15], [0, 0, 1]]";

    @TempDir
    Path folder;

    /** Two frames of a wall at 40 m, beyond a signed 16 bits, with one column at 1 m. */
    @BeforeEach
    void record() throws IOException {
        BufferedImage depth = new BufferedImage(40, 30, BufferedImage.TYPE_USHORT_GRAY);
        for (int i = 0; i < 40 * 30; i++) {
            depth.getRaster().setSample(i % 40, i / 40, 0, i % 40 == 10 ? 1000 : 40_000);
        }
        for (String name : new String[] {"1.png", "2.png"}) {
            write("colour", name, new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB));
            write("depth", name, depth);
        }
        Files.writeString(folder.resolve("camera.json"), "{" + KRGB + ", \"T\": [0.1, 0, 0]}");
    }

    @Test
    void registrationMovesNearPointsFurtherAndLetsThemHideFarOnes() {
        try (RgbdFolder frames = open()) {
            DepthMap depth = frames.next().orElseThrow().depth();
            assertThat(depth.metres(20, 15)).isEqualTo(1);
            assertThat(depth.metres(10, 15)).isZero();
            assertThat(depth.metres(30, 15)).isEqualTo(40);
        }
    }

    @Test
    void skipsAFrameWhoseDepthIsCorrupt() throws IOException {
        Files.writeString(folder.resolve("depth/1.png"), "broken");
        try (RgbdFolder frames = open()) {
            assertThat(frames.next().orElseThrow().number()).isEqualTo(2);
            assertThat(frames.corruptFrames()).isEqualTo(1);
        }
    }

    @Test
    void refusesDepthOfEightBits() throws IOException {
        write("depth", "1.png", new BufferedImage(40, 30, BufferedImage.TYPE_BYTE_GRAY));
        try (RgbdFolder frames = open()) {
            assertThatThrownBy(frames::next).hasMessageContainingAll("1.png", "16 bits");
        }
    }

    @Test
    void refusesImagesThatDoNotPairUp() throws IOException {
        Files.delete(folder.resolve("depth/2.png"));
        assertThatThrownBy(this::open).hasMessageContaining("2 colour images but 1 depth images");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'\"T\": [25, 0, 0]' | T must be in metres",
                "'\"R\": [1, 0, 0, 0, 2, 0, 0, 0, 1]' | R is not a rotation",
                "'\"Kdepth\": [1, 2]' | Kdepth needs 9 numbers",
                "'\"T\": [' | line 1: not valid JSON"
            })
    void namesTheFaultInTheCameraFile(String entry, String cause) throws IOException {
        Files.writeString(folder.resolve("camera.json"), "{" + KRGB + ", " + entry + "}");
        assertThatThrownBy(this::open)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("camera.json", cause);
    }

    private RgbdFolder open() {
        return RgbdFolder.open(folder, OptionalDouble.empty());
    }

    private void write(String kind, String name, BufferedImage image) throws IOException {
        ImageIO.write(
                image,
                "png",
                Files.createDirectories(folder.resolve(kind)).resolve(name).toFile());
    }
}
