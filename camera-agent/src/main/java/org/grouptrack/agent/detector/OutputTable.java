package org.grouptrack.agent.detector;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grouptrack.agent.detector.OnnxModel.Output;
import org.grouptrack.core.tracking.ImageSize;

/** A detector's output for the first image of a batch, as rows and columns. */
final class OutputTable {
    private final float[] values;
    private final int rows;
    private final int columns;
    private final boolean hasBatchDimension;
    private final boolean transposed;

    private OutputTable(float[] values, int rows, int columns, boolean hasBatchDimension, boolean transposed) {
        this.values = values;
        this.rows = rows;
        this.columns = columns;
        this.hasBatchDimension = hasBatchDimension;
        this.transposed = transposed;
    }

    /** Empty unless the output is a table, or a batch of tables. */
    static Optional<OutputTable> of(Output batch) {
        long[] shape = batch.shape();
        int rank = shape.length;
        return rank == 2 || (rank == 3 && shape[0] > 0)
                ? Optional.of(
                        new OutputTable(batch.values(), (int) shape[rank - 2], (int) shape[rank - 1], rank == 3, false))
                : Optional.empty();
    }

    /** This table with a row per box, for a layout whose boxes may be its rows or its columns. */
    OutputTable byBox(ImageSize input) {
        boolean rowPerBox = rows > columns && !Grids.hold(columns, 1, input);
        return rowPerBox ? this : new OutputTable(values, columns, rows, hasBatchDimension, !transposed);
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
        return values[transposed ? column * rows + row : row * columns + column];
    }

    boolean everyRow(IntPredicate test) {
        return IntStream.range(0, rows).allMatch(test);
    }
}
