package org.grouptrack.agent.detector;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.tracking.ImageSize;

/**
 * What a detector's metadata and its output for a trial picture show of its layout. Several layouts share a shape, so
 * the numbers decide: a class index is whole, a score lies from 0 to 1, and corners are in order. A failure is an
 * {@link IllegalArgumentException} whose message ends a sentence that starts with the output's shape.
 */
record LayoutEvidence(ModelMetadata metadata, OutputTable trial, ImageSize input) {
    private static final String STATE_LAYOUT = "state the detector's layout (--detector-layout)";

    /** A box and the 80 classes of COCO, without objectness. */
    private static final int COCO_COLUMNS = 84;

    /** The one layout that the evidence allows. */
    Layout recognise() {
        if (metadata.isRtDetr() || List.of("classify", "obb").contains(metadata.task())) {
            throw new IllegalArgumentException("is that of "
                    + (metadata.isRtDetr() ? "RT-DETR" : "the task " + metadata.task())
                    + ", which is not read; export a YOLO model for detect, segment or pose");
        }
        if (fits(Layout.YOLOV7_NMS)) {
            return Layout.YOLOV7_NMS;
        }
        boolean columnPerCell = Grids.hold(trial.columns(), 1, input);
        if (!columnPerCell && (Grids.hold(trial.rows(), 1, input) || Grids.hold(trial.rows(), 3, input))) {
            return ofGridRows();
        }
        if ((trial.columns() == 6 || (metadata.isEndToEnd() && !columnPerCell)) && fits(Layout.CORNERS)) {
            return Layout.CORNERS;
        }
        if ((columnPerCell || trial.columns() > trial.rows()) && fits(Layout.YOLOV8)) {
            return Layout.YOLOV8;
        }
        throw new IllegalArgumentException(unknown(input));
    }

    /** The layout of an output with a row for each cell or anchor. */
    private Layout ofGridRows() {
        if (trial.columns() == 6 && fits(Layout.CORNERS)) {
            if (trial.everyRow(row -> trial.at(row, 4) == 0 && trial.at(row, 2) == 0)) {
                throw ambiguous("objectness and a class's score, or in a score and a class");
            }
            if (hasOrderedCorners()) {
                return Layout.CORNERS;
            }
        }
        if (trial.columns() == 4 + metadata.classNames().size() && fits(Layout.YOLOV8)) {
            return Layout.YOLOV8;
        }
        if (!fits(Layout.YOLOV5) || hasClassIndices()) {
            throw new IllegalArgumentException(unknown(input));
        }
        // YOLOv6 has a row per cell like YOLOX, but no objectness: it writes 1 in that column.
        if (!fits(Layout.YOLOX) || trial.everyRow(row -> trial.at(row, 4) == 1)) {
            return Layout.YOLOV5;
        }
        if (trial.columns() == COCO_COLUMNS && OutputDecoder.isInPixels(trial, input)) {
            throw ambiguous("80 classes (yolov8), or in objectness and 79 classes (yolox)");
        }
        return Layout.YOLOX;
    }

    /** How many classes have scores under a layout, which the output must fit. A class index sets no limit. */
    int classes(Layout layout) {
        if (!fits(layout)) {
            throw new IllegalArgumentException("does not fit the layout " + layout + ", which is " + shape(layout));
        }
        return switch (layout) {
            case YOLOX, YOLOV5 -> trial.columns() - 5;
            case YOLOV8 -> trial.byBox(input).columns() - 4;
            case CORNERS, YOLOV7_NMS -> Integer.MAX_VALUE;
        };
    }

    private static IllegalArgumentException ambiguous(String readings) {
        return new IllegalArgumentException("may end in " + readings + "; " + STATE_LAYOUT);
    }

    static String unknown(ImageSize input) {
        return "is not recognised for an input of " + input.width() + "x" + input.height()
                + ". Export the model with `yolo export format=onnx` (YOLOv7: with --grid), or " + STATE_LAYOUT
                + " if it is one of these:"
                + Stream.of(Layout.values())
                        .map(layout -> "\n  " + layout + ": " + shape(layout))
                        .collect(Collectors.joining());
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

    private boolean fits(Layout layout) {
        if (trial.hasBatchDimension() == (layout == Layout.YOLOV7_NMS)) {
            return false;
        }
        return switch (layout) {
            case YOLOX -> Grids.hold(trial.rows(), 1, input) && fits(Layout.YOLOV5);
            case YOLOV5 -> holdsScores(trial, 4) && holdsScores(trial, 5);
            case YOLOV8 -> holdsScores(trial.byBox(input), 4);
            case CORNERS -> holdsScores(trial, 4) && holdsIndices(5) && !isInFractions();
            case YOLOV7_NMS -> trial.columns() == 7 && holdsIndices(5) && holdsScores(trial, 6);
        };
    }

    /** Whether boxes are given as shares of the picture. Rows that only fill up the table are all zero. */
    private boolean isInFractions() {
        return trial.everyRow(row -> trial.at(row, 2) < 2 && trial.at(row, 3) < 2)
                && !trial.everyRow(row -> trial.at(row, 2) == 0);
    }

    /** Whether most boxes end right of and below their start, which few centres and sizes would seem to. */
    private boolean hasOrderedCorners() {
        return IntStream.range(0, trial.rows())
                        .filter(row -> trial.at(row, 2) != 0 || trial.at(row, 3) != 0)
                        .map(row -> trial.at(row, 2) > trial.at(row, 0) && trial.at(row, 3) > trial.at(row, 1) ? 1 : -1)
                        .sum()
                > 0;
    }

    /** Whether a class index follows the score, as it does after a centre and size in DeepStream-Yolo's early exports. */
    private boolean hasClassIndices() {
        return trial.columns() <= 7
                && holdsIndices(5)
                && !trial.everyRow(row -> trial.at(row, 4) == 0 || trial.at(row, 5) == 1);
    }

    /** Allows for the rounding of a quantised model. */
    private static boolean holdsScores(OutputTable table, int column) {
        return table.columns() > column
                && table.everyRow(row -> table.at(row, column) >= -0.01 && table.at(row, column) <= 1.01);
    }

    private boolean holdsIndices(int column) {
        return trial.columns() > column && trial.everyRow(row -> trial.at(row, column) % 1 == 0);
    }
}
