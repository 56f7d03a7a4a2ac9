package org.grouptrack.core.site;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.grouptrack.core.input.Names;

/**
 * What a user states of an ONNX model. Whatever is left empty is taken from the model's metadata and output.
 *
 * @param layout how a detector arranges its output
 * @param normalisation the colour order and range that the model takes
 * @param personClass the index of a detector's class that is the person
 * @param providers what may run the model, in order of preference; the processor is always the last resort
 */
public record ModelOptions(
        Optional<Layout> layout,
        Optional<Normalisation> normalisation,
        OptionalInt personClass,
        List<Provider> providers) {

    /** Nothing stated. */
    public static final ModelOptions USUAL =
            new ModelOptions(Optional.empty(), Optional.empty(), OptionalInt.empty(), List.of());

    public ModelOptions {
        providers = List.copyOf(providers);
        if (personClass.orElse(0) < 0) {
            throw new IllegalArgumentException("the class must be 0 or more, but is " + personClass.getAsInt());
        }
    }

    /** How a detector arranges its output. */
    public enum Layout {
        /** A row per grid cell: centre and size, objectness, then a score per class. */
        YOLOX,
        /** A row per anchor: centre and size in pixels, objectness, then a score per class. Also YOLOv6 and v7. */
        YOLOV5,
        /** A column per grid cell: centre and size in pixels, then a score per class. Also YOLOv9 and YOLO11. */
        YOLOV8,
        /** A row per box: left, top, right, bottom, score, class. YOLO26, YOLOv10, and DeepStream-Yolo's exports. */
        CORNERS,
        /** A row per box of the whole batch: image, left, top, right, bottom, class, score. */
        YOLOV7_NMS;

        public static Layout parse(String text) {
            return named("layout", values(), text);
        }

        @Override
        public String toString() {
            return spelling(this);
        }
    }

    /** The colour order and range of a model's input. */
    public enum Normalisation {
        RGB_0_1,
        RGB_0_255,
        BGR_0_1,
        BGR_0_255,
        /** RGB from 0 to 1, less ImageNet's mean and divided by its deviation. */
        IMAGENET;

        public static Normalisation parse(String text) {
            return named("normalisation", values(), text);
        }

        @Override
        public String toString() {
            return spelling(this);
        }
    }

    /** An execution provider of ONNX Runtime. */
    public enum Provider {
        CPU,
        CUDA,
        TENSORRT,
        OPENVINO,
        COREML,
        DIRECTML,
        XNNPACK;

        public static Provider parse(String text) {
            return named("provider", values(), text);
        }

        @Override
        public String toString() {
            return spelling(this);
        }
    }

    private static String spelling(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <E extends Enum<E>> E named(String what, E[] values, String text) {
        List<String> names = Arrays.stream(values).map(ModelOptions::spelling).toList();
        int index = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new IllegalArgumentException(
                    "the " + what + " must be one of " + String.join(", ", names) + ", but is " + Names.quote(text));
        }
        return values[index];
    }
}
