package org.grouptrack.agent.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.agent.detector.LinearModel.CELLS;
import static org.grouptrack.agent.detector.LinearModel.SIDE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.site.ModelOptions.Provider;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every model here sees one person, at {@link #PERSON}, and one car. */
class DetectorModelTest {
    private static final Box PERSON = new Box(30, 20, 10, 30);
    private static final float[] PERSON_CORNERS = {30, 20, 40, 50, 0.75f, 0};
    private static final float[] CAR_CORNERS = {2, 30, 22, 40, 0.875f, 2};
    private static final Map<String, String> NONE = Map.of();

    @TempDir
    Path folder;

    private int written;

    @ParameterizedTest
    @ValueSource(ints = {300, 4, CELLS, 3 * CELLS})
    void cornersAreReadWhateverTheNumberOfRows(int rows) throws IOException {
        Path model = rows(NONE, rows, PERSON_CORNERS, CAR_CORNERS);

        assertThat(people(model, ModelOptions.USUAL)).containsExactly(Detection.of(PERSON, 0.75));
        assertThat(format(model, ModelOptions.USUAL).assumptions())
                .satisfiesExactly(
                        first -> assertThat(first).contains("rgb-0-1"),
                        second -> assertThat(second).contains("class 0"));
    }

    @Test
    void deepStreamsExportOfOneClassIsNotTakenForYolox() throws IOException {
        assertThat(boxes(rows(NONE, CELLS, PERSON_CORNERS))).containsExactly(PERSON);
    }

    @Test
    void yolov5MultipliesObjectnessAndClassUnlessItHasOneClass() throws IOException {
        Path three = rows(NONE, 3 * CELLS, new float[] {35, 35, 10, 30, 0.5f, 0.5f, 0, 0}, new float[] {
            12, 35, 20, 10, 0.9f, 0.1f, 0, 0.9f
        });
        Path one = rows(NONE, 3 * CELLS, new float[] {35, 35, 10, 30, 0.75f, 0.5f});

        assertThat(people(three, ModelOptions.USUAL)).containsExactly(Detection.of(PERSON, 0.25));
        assertThat(people(one, ModelOptions.USUAL)).containsExactly(Detection.of(PERSON, 0.75));
    }

    @Test
    void yolov6HasYoloxsShapeButTakesRgb() throws IOException {
        float[][] cells = new float[CELLS][];
        Arrays.fill(cells, new float[] {12, 35, 20, 10, 1, 0.01f});
        cells[0] = new float[] {35, 35, 10, 30, 1, 0.75f};
        Path model = rows(NONE, CELLS, cells);

        assertThat(people(model, ModelOptions.USUAL)).containsExactly(Detection.of(PERSON, 0.75));
        assertThat(format(model, ModelOptions.USUAL).normalisation()).isEqualTo(Normalisation.RGB_0_1);
    }

    @Test
    void yolov7WithSuppressionGivesRowsOfTheWholeBatch() throws IOException {
        float[] values = {0, 30, 20, 40, 50, 0, 0.75f, 0, 2, 30, 22, 40, 2, 0.9f, 1, 1, 1, 9, 9, 0, 0.9f};

        assertThat(boxes(write(NONE, values, 3, 7))).containsExactly(PERSON);
    }

    @Test
    void metadataNamesThePersonAndLeavesNothingToAssume() throws IOException {
        Map<String, String> metadata =
                Map.of("author", "Ultralytics", "names", "{0: 'car', 1: \"child's bike\", 2: 'Person'}");
        Path model = rows(metadata, 300, new float[] {30, 20, 40, 50, 0.75f, 2}, new float[] {2, 30, 22, 40, 0.9f, 0});

        assertThat(boxes(model)).containsExactly(PERSON);
        assertThat(format(model, ModelOptions.USUAL).assumptions()).isEmpty();
    }

    @Test
    void metadataTellsThatFurtherColumnsFollowCorners() throws IOException {
        Map<String, String> pose = Map.of("task", "pose", "args", "{'batch': 1, 'nms': True}");

        assertThat(boxes(rows(pose, 20, Arrays.copyOf(PERSON_CORNERS, 57)))).containsExactly(PERSON);
    }

    @Test
    void yolov8MayBeTransposed() throws IOException {
        float[][] cells = {{35, 35, 10, 30, 0.75f, 0.01f, 0}, {12, 35, 20, 10, 0.05f, 0, 0.9f}};

        assertThat(boxes(rows(Map.of("names", "['person', 'bicycle', 'car']"), CELLS, cells)))
                .containsExactly(PERSON);
        assertThat(people(rows(NONE, CELLS, cells), stated(Layout.YOLOV8, 0)))
                .containsExactly(Detection.of(PERSON, 0.75));
    }

    @Test
    void whatIsStatedGoesBeforeMetadata() throws IOException {
        Path model = rows(Map.of("names", "{0: 'person'}"), CELLS, PERSON_CORNERS, CAR_CORNERS);
        ModelOptions stated = stated(Layout.CORNERS, 2);

        assertThat(people(model, stated)).extracting(Detection::box).containsExactly(new Box(2, 30, 20, 10));
        assertThat(format(model, stated).assumptions()).isEmpty();
        try (DetectorModel loaded = DetectorModel.load(model, stated)) {
            assertThat(loaded.levels().values(0)[255]).isCloseTo(2.249f, within(0.001f));
        }
    }

    @Test
    void aStatementThatTheOutputContradictsIsRefused() throws IOException {
        Path corners = rows(NONE, CELLS, PERSON_CORNERS, CAR_CORNERS);

        assertRefused(corners, stated(Layout.YOLOX, 0), "does not fit the layout yolox");
        assertRefused(write(NONE, new float[6 * CELLS], 1, 6, CELLS), stated(Layout.YOLOV8, 2), "no class 2");
    }

    @Test
    void anOutputThatCouldBeMisreadIsRefused() throws IOException {
        float[][] centresAndClass = new float[CELLS][];
        Arrays.fill(centresAndClass, new float[] {35, 35, 10, 30, 0.75f, 0});

        assertRefused(rows(NONE, CELLS, new float[6]), ModelOptions.USUAL, "--detector-layout");
        assertRefused(rows(NONE, CELLS, centresAndClass), ModelOptions.USUAL, "is not recognised");
        assertRefused(
                rows(NONE, 300, new float[] {0.5f, 0.5f, 0.1f, 0.4f, 0.9f, 0}),
                ModelOptions.USUAL,
                "is not recognised");
        assertRefused(write(NONE, new float[3 * 8 * 8 * 6], 1, 3, 8, 8, 6), ModelOptions.USUAL, "--grid");
        assertRefused(rows(Map.of("task", "obb"), 300, new float[7]), ModelOptions.USUAL, "task obb");
        assertRefused(rows(Map.of("head", "RTDETRDecoder"), 300, new float[84]), ModelOptions.USUAL, "RT-DETR");
    }

    @Test
    void boxesThatAreNoneAreLeftOut() throws IOException {
        Path model = rows(
                NONE, 300, PERSON_CORNERS, new float[] {9, 9, 5, 20, 0.9f, 0}, new float[] {Float.NaN, 2, 9, 9, 0.9f, 0
                });

        assertThat(boxes(model)).containsExactly(PERSON);
    }

    @Test
    void anOpenInputTakesTheSizeOfItsExport() {
        assertThat(new ModelMetadata(Map.of("imgsz", "[384, 640]")).inputSize()).contains(new ImageSize(640, 384));
        assertThat(new ModelMetadata(Map.of("imgsz", "[0, 99999999999]")).inputSize())
                .isEmpty();
    }

    @Test
    void camerasShareOneSessionUntilTheLastCloses() throws IOException {
        Path file = rows(NONE, 300, PERSON_CORNERS);
        ImageSize size = new ImageSize(SIDE, SIDE);
        OnnxModel first = OnnxModel.load(file, size);
        Object shared = first.session().session();
        try (OnnxModel second = OnnxModel.load(folder.resolve(".").resolve(file.getFileName()), size)) {
            assertThat(second.session().session()).isSameAs(shared);
            first.close();
            first.close();

            assertThat(IntStream.range(0, 40)
                            .parallel()
                            .mapToObj(
                                    i -> second.run(new float[3 * SIDE * SIDE]).values()[0]))
                    .containsOnly(30f);
        }
        try (OnnxModel later = OnnxModel.load(file, size)) {
            assertThat(later.session().session()).isNotSameAs(shared);
        }
    }

    @Test
    void providersThatThisBuildLacksFallBackToTheProcessor() throws IOException {
        List<Provider> absent = List.of(Provider.TENSORRT, Provider.CUDA, Provider.OPENVINO, Provider.DIRECTML);
        try (OnnxModel model = OnnxModel.load(rows(NONE, 300, PERSON_CORNERS), new ImageSize(SIDE, SIDE), absent)) {
            assertThat(model.session().provider()).isEqualTo(Provider.CPU);
            assertThat(model.run(new float[3 * SIDE * SIDE]).values()).startsWith(PERSON_CORNERS);
        }
    }

    private static ModelOptions stated(Layout layout, int person) {
        return new ModelOptions(
                Optional.of(layout), Optional.of(Normalisation.IMAGENET), OptionalInt.of(person), List.of());
    }

    /** A model whose output is so many rows, of which those not given are zero. */
    private Path rows(Map<String, String> metadata, int count, float[]... first) throws IOException {
        int width = first[0].length;
        float[] values = new float[count * width];
        for (int row = 0; row < first.length; row++) {
            System.arraycopy(first[row], 0, values, row * width, width);
        }
        return write(metadata, values, 1, count, width);
    }

    private Path write(Map<String, String> metadata, float[] values, long... shape) throws IOException {
        Path file = LinearModel.write(folder.resolve(written++ + ".onnx"), values, new float[values.length], shape);
        return LinearModel.describe(file, metadata);
    }

    private static List<Box> boxes(Path file) {
        return people(file, ModelOptions.USUAL).stream().map(Detection::box).toList();
    }

    private static List<Detection> people(Path file, ModelOptions stated) {
        try (DetectorModel model = DetectorModel.load(file, stated)) {
            return model.people(new float[3 * SIDE * SIDE]);
        }
    }

    private static DetectorFormat format(Path file, ModelOptions stated) {
        try (DetectorModel model = DetectorModel.load(file, stated)) {
            return model.format();
        }
    }

    private static void assertRefused(Path file, ModelOptions stated, String cause) {
        assertThatThrownBy(() -> DetectorModel.load(file, stated))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }
}
