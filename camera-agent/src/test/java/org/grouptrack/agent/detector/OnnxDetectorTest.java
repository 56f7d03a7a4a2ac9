package org.grouptrack.agent.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.agent.detector.LinearModel.CELLS;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.Detection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxDetectorTest {
    @TempDir
    Path folder;

    @Test
    void yolov8TakesCentredRgbAndKeepsOnlyPeopleOnce() throws IOException {
        float[] constant = new float[6 * CELLS];
        float[] gain = new float[constant.length];
        float[][] cells = {{32, 32, 8, 20, 0, 0}, {33, 32, 8, 20, 0.3f, 0}, {10, 32, 8, 8, 0.01f, 0.9f}};
        for (int cell = 0; cell < cells.length; cell++) {
            for (int row = 0; row < 6; row++) {
                constant[row * CELLS + cell] = cells[cell][row];
            }
        }
        gain[4 * CELLS] = 1;
        List<Detection> found = detectInRed(LinearModel.write(folder.resolve("v8.onnx"), constant, gain, 1, 6, CELLS));
        assertThat(found).extracting(Detection::box).containsExactly(Box.around(128, 64, 32, 80));
        // Half of the first plane is full red, and half is padding.
        assertThat(found.get(0).score()).isCloseTo((1 + 114 / 255.0) / 2, within(1e-4));
    }

    @Test
    void yoloxTakesTopLeftBgrAndIsDecodedByCell() throws IOException {
        float[] constant = new float[CELLS * 6];
        float[] gain = new float[constant.length];
        int secondRowThirdColumnOfStride16 = 6 * (64 + 4 + 2);
        System.arraycopy(new float[] {0.5f, 0, 0, 0, 0, 0.5f}, 0, constant, secondRowThirdColumnOfStride16, 6);
        gain[secondRowThirdColumnOfStride16 + 4] = 0.01f;
        List<Detection> found = detectInRed(LinearModel.write(folder.resolve("x.onnx"), constant, gain, 1, CELLS, 6));
        assertThat(found).extracting(Detection::box).containsExactly(Box.around(160, 64, 64, 64));
        // Half of the first plane is no blue, and half is padding.
        assertThat(found.get(0).score()).isCloseTo(0.57 * 0.5, within(1e-4));
    }

    @Test
    void yoloxMayDecodeInsideTheModel() throws IOException {
        float[] constant = new float[CELLS * 6];
        System.arraycopy(new float[] {48, 20, 4, 10, 1, 1}, 0, constant, 6 * (CELLS - 1), 6);
        Path model = LinearModel.write(folder.resolve("x.onnx"), constant, new float[constant.length], 1, CELLS, 6);
        assertThat(detectInRed(model)).extracting(Detection::box).containsExactly(Box.around(192, 80, 16, 40));
    }

    @Test
    void whatIsPartOfTheBackgroundIsTrustedLess() throws IOException {
        float[] constant = new float[CELLS * 6];
        System.arraycopy(new float[] {20, 33, 5, 14, 1, 0.6f}, 0, constant, 6 * (CELLS - 1), 6);
        Path model = LinearModel.write(folder.resolve("x.onnx"), constant, new float[constant.length], 1, CELLS, 6);
        Background background = new Background();
        List<Double> scores = new ArrayList<>();
        try (PersonDetector detector = PersonDetector.onnx(model)) {
            for (int i = 0; i < 3; i++) {
                Picture picture = Street.picture(i, 1, i < 2 ? List.of() : List.of(Street.walker(100, 200, Color.RED)));
                scores.add(detector.detect(new VideoFrame(i + 1, i, picture), background.subtract(picture, i))
                        .get(0)
                        .score());
            }
        }
        assertThat(scores).extracting(score -> Math.round(100 * score)).containsExactly(60L, 36L, 60L);
    }

    @Test
    void aModelThatIsMissingBrokenOrOfAnotherKindIsNamed() throws IOException {
        assertRefused(folder.resolve("absent.onnx"), "no such model file");
        assertRefused(Files.writeString(folder.resolve("page.onnx"), "<html>"), "not a usable ONNX model");
        assertRefused(
                LinearModel.write(folder.resolve("reid.onnx"), new float[8], new float[8], 1, 8), "is not recognised");
    }

    @Test
    void aDetectorIsNoEmbedder() throws IOException {
        Path model =
                LinearModel.write(folder.resolve("v8.onnx"), new float[6 * CELLS], new float[6 * CELLS], 1, 6, CELLS);
        assertThatThrownBy(() -> new Describer(model)).hasMessageContainingAll("v8.onnx", "one vector per image");
    }

    private static void assertRefused(Path model, String cause) {
        assertThatThrownBy(() -> PersonDetector.onnx(model))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(model.toString(), cause);
    }

    /** Runs a model on a red picture that is twice as wide as high, and four times as wide as the input. */
    private static List<Detection> detectInRed(Path model) {
        byte[] rgb = new byte[3 * 256 * 128];
        for (int i = 0; i < rgb.length; i += 3) {
            rgb[i] = (byte) 255;
        }
        Picture picture = new Picture(256, 128, rgb);
        try (PersonDetector detector = PersonDetector.onnx(model)) {
            return detector.detect(new VideoFrame(1, 0, picture), new Background().subtract(picture, 0));
        }
    }
}
