package org.grouptrack.agent.detector;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grouptrack.agent.detector.OnnxModel.Output;

/** A detector's output for the first image of a batch, as rows and columns. */
final class OutputTable {
    private final float[] values;
    private final int rows;
    private final int columns;
    private final boolean hasBatchDimension;

    private OutputTable(Output output) {
        long[] shape = output.shape();
        values = output.values();
        rows = (int) shape[shape.length - 2];
        columns = (int) shape[shape.length - 1];
        hasBatchDimension = shape.length == 3;
    }

    /** Empty unless the output is a table, or a batch of tables. */
    static Optional<OutputTable> of(Output batch) {
        long[] shape = batch.shape();
        return shape.length == 2 || (shape.length == 3 && shape[0] > 0)
                ? Optional.of(new OutputTable(batch))
                : Optional.empty();
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    boolean hasBatchDimension() {
        return hasBatchDimension;
    }

    float at(int row, int column) {
        return values[row * columns + column];
    }

    boolean everyRow(IntPredicate test) {
        return IntStream.range(0, rows).allMatch(test);
    }
}
