package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/**
 * Reads the people from a detector's output, in the pixels of its input and before duplicates are suppressed.
 *
 * @param person the index of the class that is the person
 */
record OutputDecoder(Layout layout, int person, double leastScore) {
    List<Detection> decode(OutputTable table, ImageSize input) {
        List<Detection> found = new ArrayList<>();
        switch (layout) {
            case YOLOX -> {
                if (isInPixels(table, input)) {
                    centres(table, found);
                } else {
                    cells(table, input, found);
                }
            }
            case YOLOV5 -> centres(table, found);
            case YOLOV8 -> classScores(table.byBox(input), found);
            case CORNERS -> corners(table, found);
            case YOLOV7_NMS -> batchRows(table, found);
        }
        found.removeIf(one -> !hasArea(one.box()));
        return found;
    }

    /** Whether YOLOX was exported with its decoding inside: the last cell's x is then near the right edge, not near 0. */
    static boolean isInPixels(OutputTable table, ImageSize input) {
        return table.at(table.rows() - 1, 0) > input.width() / 4.0;
    }

    private void cells(OutputTable table, ImageSize input, List<Detection> found) {
        int i = 0;
        for (int stride = Grids.FINEST_STRIDE; i < table.rows(); stride *= 2) {
            for (int row = 0; row < Grids.side(input.height(), stride); row++) {
                for (int column = 0; column < Grids.side(input.width(), stride); column++, i++) {
                    double score = table.at(i, 4) * table.at(i, 5 + person);
                    if (score >= leastScore) {
                        Box box = Box.around(
                                (table.at(i, 0) + (double) column) * stride,
                                (table.at(i, 1) + (double) row) * stride,
                                Math.exp(table.at(i, 2)) * stride,
                                Math.exp(table.at(i, 3)) * stride);
                        found.add(Detection.of(box, score));
                    }
                }
            }
        }
    }

    private void centres(OutputTable table, List<Detection> found) {
        for (int i = 0; i < table.rows(); i++) {
            // YOLOv5 and v7 do not train the class score of a model with one class.
            boolean lone = layout == Layout.YOLOV5 && table.columns() == 6 && table.at(i, 4) < 1;
            double score = table.at(i, 4) * (lone ? 1 : table.at(i, 5 + person));
            if (score >= leastScore) {
                found.add(Detection.of(centreAt(table, i), score));
            }
        }
    }

    private void classScores(OutputTable table, List<Detection> found) {
        for (int i = 0; i < table.rows(); i++) {
            double score = table.at(i, 4 + person);
            if (score >= leastScore) {
                found.add(Detection.of(centreAt(table, i), score));
            }
        }
    }

    private void corners(OutputTable table, List<Detection> found) {
        for (int i = 0; i < table.rows(); i++) {
            if (table.at(i, 4) >= leastScore && table.at(i, 5) == person) {
                found.add(Detection.of(cornersAt(table, i, 0), table.at(i, 4)));
            }
        }
    }

    private void batchRows(OutputTable table, List<Detection> found) {
        for (int i = 0; i < table.rows(); i++) {
            if (table.at(i, 0) == 0 && table.at(i, 6) >= leastScore && table.at(i, 5) == person) {
                found.add(Detection.of(cornersAt(table, i, 1), table.at(i, 6)));
            }
        }
    }

    private static Box centreAt(OutputTable table, int row) {
        return Box.around(table.at(row, 0), table.at(row, 1), table.at(row, 2), table.at(row, 3));
    }

    private static Box cornersAt(OutputTable table, int row, int first) {
        double left = table.at(row, first);
        double top = table.at(row, first + 1);
        return new Box(left, top, table.at(row, first + 2) - left, table.at(row, first + 3) - top);
    }

    private static boolean hasArea(Box box) {
        return box.width() > 0
                && box.height() > 0
                && Double.isFinite(box.left() + box.top() + box.width() + box.height());
    }
}
