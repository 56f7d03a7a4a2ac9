package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.detector.OnnxModel.Output;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/** How a family of detectors wants its input and arranges its output. Both predict one box per cell of three grids. */
enum YoloLayout {
    /** BGR from 0 to 255, padded right and below. A row per cell: box, objectness, then the classes. */
    YOLOX {
        @Override
        List<Detection> decode(Output output, ImageSize input, double leastScore) {
            float[] values = output.values();
            int length = (int) output.shape()[1];
            boolean inPixels = isInPixels(values, length, input);
            List<Detection> found = new ArrayList<>();
            int at = 0;
            for (int stride : STRIDES) {
                for (int row = 0; row < input.height() / stride; row++) {
                    for (int column = 0; column < input.width() / stride; column++, at += length) {
                        double score = values[at + 4] * values[at + 5];
                        if (score >= leastScore) {
                            Box box = inPixels
                                    ? Box.around(values[at], values[at + 1], values[at + 2], values[at + 3])
                                    : Box.around(
                                            (values[at] + (double) column) * stride,
                                            (values[at + 1] + (double) row) * stride,
                                            Math.exp(values[at + 2]) * stride,
                                            Math.exp(values[at + 3]) * stride);
                            found.add(Detection.of(box, score));
                        }
                    }
                }
            }
            return found;
        }
    },

    /** RGB from 0 to 1, padded evenly. A column per cell: box in pixels, then the classes. YOLO11 is the same. */
    YOLOV8 {
        @Override
        List<Detection> decode(Output output, ImageSize input, double leastScore) {
            float[] values = output.values();
            int cells = (int) output.shape()[1];
            List<Detection> found = new ArrayList<>();
            for (int i = 0; i < cells; i++) {
                if (values[4 * cells + i] >= leastScore) {
                    Box box = Box.around(values[i], values[cells + i], values[2 * cells + i], values[3 * cells + i]);
                    found.add(Detection.of(box, values[4 * cells + i]));
                }
            }
            return found;
        }
    };

    private static final int[] STRIDES = {8, 16, 32};

    /** The layout that an output's shape shows, batch dimension removed. */
    static Optional<YoloLayout> of(long[] shape, ImageSize input) {
        if (shape.length != 2) {
            return Optional.empty();
        }
        long cells = 0;
        for (int stride : STRIDES) {
            cells += (long) (input.width() / stride) * (input.height() / stride);
        }
        if (shape[0] == cells && shape[1] >= 6) {
            return Optional.of(YOLOX);
        }
        boolean isWide = shape[1] == cells || shape[1] > shape[0];
        return isWide && shape[0] >= 5 ? Optional.of(YOLOV8) : Optional.empty();
    }

    /** The people in an output, in the pixels of the model's input, before duplicates are suppressed. */
    abstract List<Detection> decode(Output output, ImageSize input, double leastScore);

    /** Whether YOLOX was exported with its decoding inside: the last cell's x is then near the right edge, not near 0. */
    private static boolean isInPixels(float[] values, int length, ImageSize input) {
        return values[values.length - length] > input.width() / 4.0;
    }
}
