package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.tracking.ImageSize;

/**
 * How a detector is fed and read. Each part comes from what the user states, else from the model's metadata, else from
 * its output for a trial picture. What is only the habit of a family of models is listed as assumed.
 *
 * @param person the index of the class that is the person
 * @param assumptions what the user should be told, and can correct by stating it
 */
record DetectorFormat(Layout layout, Normalisation normalisation, int person, List<String> assumptions) {
    private static final Pattern PERSON = Pattern.compile("(?i)persons?|people|pedestrians?|humans?");
    private static final String STATE_LAYOUT = "state the detector's layout (--detector-layout)";

    /**
     * Works out a model's format.
     *
     * @throws IllegalArgumentException if the output fits no layout, or several, or not the stated one
     */
    static DetectorFormat of(ModelOptions stated, ModelMetadata metadata, OutputTable trial, ImageSize input) {
        Layout layout = stated.layout().orElseGet(() -> recognise(metadata, trial, input));
        if (!fits(layout, trial, input)) {
            throw new IllegalArgumentException("does not fit the layout " + layout + ", which is " + shape(layout));
        }
        List<String> assumptions = new ArrayList<>();
        Normalisation usual = layout == Layout.YOLOX ? Normalisation.BGR_0_255 : Normalisation.RGB_0_1;
        if (stated.normalisation().isEmpty() && !metadata.isUltralytics()) {
            assumptions.add("that it takes " + usual + " (--detector-normalisation)");
        }
        int person = stated.personClass()
                .orElseGet(() -> person(metadata.classNames(), classes(layout, trial), assumptions));
        if (person >= classes(layout, trial)) {
            throw new IllegalArgumentException(
                    "has scores for " + classes(layout, trial) + " classes, counted from 0, and so no class " + person);
        }
        return new DetectorFormat(layout, stated.normalisation().orElse(usual), person, List.copyOf(assumptions));
    }

    private static Layout recognise(ModelMetadata metadata, OutputTable trial, ImageSize input) {
        if (metadata.isRtDetr() || List.of("classify", "obb").contains(metadata.task())) {
            throw new IllegalArgumentException("is that of "
                    + (metadata.isRtDetr() ? "RT-DETR" : "the task " + metadata.task())
                    + ", which is not read; export a YOLO model for detect, segment or pose");
        }
        if (fits(Layout.YOLOV7_NMS, trial, input)) {
            return Layout.YOLOV7_NMS;
        }
        // An export may ask for end-to-end output that its format then cannot give, so the numbers must agree.
        if (metadata.isEndToEnd() && !Grids.hold(trial.columns(), 1, input) && fits(Layout.CORNERS, trial, input)) {
            return Layout.CORNERS;
        }
        boolean perCell = Grids.hold(trial.rows(), 1, input);
        boolean perAnchor = Grids.hold(trial.rows(), 3, input);
        if (trial.columns() == 6 && fits(Layout.CORNERS, trial, input)) {
            if ((perCell || perAnchor) && trial.everyRow(row -> trial.at(row, 4) == 0 && trial.at(row, 2) == 0)) {
                throw new IllegalArgumentException(
                        "may end in objectness and a class's score, or in a score and a class; " + STATE_LAYOUT);
            }
            if (!(perCell || perAnchor) || hasOrderedCorners(trial)) {
                return Layout.CORNERS;
            }
        }
        if ((perCell || perAnchor) && fits(Layout.YOLOV5, trial, input)) {
            // YOLOv6 has a row per cell like YOLOX, but no objectness: it writes 1 in that column.
            boolean isYolox = perCell && !metadata.isUltralytics() && !trial.everyRow(row -> trial.at(row, 4) == 1);
            return isYolox ? Layout.YOLOX : Layout.YOLOV5;
        }
        boolean isWide = Grids.hold(trial.columns(), 1, input) || trial.columns() > trial.rows();
        if (isWide && fits(Layout.YOLOV8, trial, input)) {
            return Layout.YOLOV8;
        }
        throw new IllegalArgumentException(unknown(input));
    }

    /** The end of a sentence that starts with an output's shape. */
    static String unknown(ImageSize input) {
        return "is not recognised for an input of " + input.width() + "x" + input.height() + "; " + STATE_LAYOUT
                + " if it is one of these, or export it with `yolo export format=onnx` (YOLOv7: with --grid): "
                + String.join(
                        "; ",
                        List.of(Layout.values()).stream()
                                .map(layout -> layout + ", " + shape(layout))
                                .toList());
    }

    private static String shape(Layout layout) {
        return switch (layout) {
            case YOLOX -> "[1, grid cells, 5 + classes] with scores from 0 to 1";
            case YOLOV5 -> "[1, boxes, 5 + classes] with scores from 0 to 1";
            case YOLOV8 -> "[1, 4 + classes, boxes] with scores from 0 to 1";
            case CORNERS -> "[1, boxes, 6] of corners in pixels, a score from 0 to 1 and a whole class";
            case YOLOV7_NMS -> "[boxes, 7] of image, corners, class and score";
        };
    }

    private static boolean fits(Layout layout, OutputTable trial, ImageSize input) {
        if (trial.hasBatchDimension() == (layout == Layout.YOLOV7_NMS)) {
            return false;
        }
        return switch (layout) {
            case YOLOX -> Grids.hold(trial.rows(), 1, input) && fits(Layout.YOLOV5, trial, input);
            case YOLOV5 ->
                trial.columns() >= 6 && trial.everyRow(row -> isScore(trial.at(row, 4)) && isScore(trial.at(row, 5)));
            case YOLOV8 ->
                trial.rows() >= 5 && IntStream.range(0, trial.columns()).allMatch(i -> isScore(trial.at(4, i)));
            case CORNERS ->
                trial.columns() >= 6
                        && trial.everyRow(row -> isScore(trial.at(row, 4)) && isIndex(trial.at(row, 5)))
                        && !isInFractions(trial);
            case YOLOV7_NMS ->
                trial.columns() == 7 && trial.everyRow(row -> isIndex(trial.at(row, 5)) && isScore(trial.at(row, 6)));
        };
    }

    /** Whether boxes are given as shares of the picture. Rows that only fill up the table are all zero. */
    private static boolean isInFractions(OutputTable trial) {
        return trial.everyRow(row -> trial.at(row, 2) < 2 && trial.at(row, 3) < 2)
                && !trial.everyRow(row -> trial.at(row, 2) == 0);
    }

    /** Whether most boxes end right of and below their start, which few centres and sizes would seem to. */
    private static boolean hasOrderedCorners(OutputTable trial) {
        int lead = 0;
        for (int row = 0; row < trial.rows(); row++) {
            if (trial.at(row, 2) != 0 || trial.at(row, 3) != 0) {
                lead += trial.at(row, 2) > trial.at(row, 0) && trial.at(row, 3) > trial.at(row, 1) ? 1 : -1;
            }
        }
        return lead > 0;
    }

    /** Allows for the rounding of a quantised model. */
    private static boolean isScore(float value) {
        return value >= -0.01 && value <= 1.01;
    }

    private static boolean isIndex(float value) {
        return value >= -1 && value == Math.rint(value);
    }

    private static int classes(Layout layout, OutputTable trial) {
        return switch (layout) {
            case YOLOX, YOLOV5 -> trial.columns() - 5;
            case YOLOV8 -> trial.rows() - 4;
            case CORNERS, YOLOV7_NMS -> Integer.MAX_VALUE;
        };
    }

    private static int person(SortedMap<Integer, String> names, int classes, List<String> assumptions) {
        Optional<Integer> named = names.entrySet().stream()
                .filter(name -> PERSON.matcher(name.getValue().strip()).matches())
                .map(Map.Entry::getKey)
                .findFirst();
        if (named.isEmpty() && (classes > 1 || !names.isEmpty())) {
            String name = names.containsKey(0) ? ", " + Names.quote(names.get(0)) + "," : "";
            assumptions.add("that class 0" + name + " is the person (--detector-class)");
        }
        return named.orElse(0);
    }
}
