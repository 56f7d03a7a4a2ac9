package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A tracks file's optional directions. Other programs use that column's name for words such as "in" and "out", for codes
 * and for radians, so a column that cannot be degrees is passed over with a warning.
 */
final class DirectionColumn {
    private static final Logger LOG = LoggerFactory.getLogger(DirectionColumn.class);

    private static final String NAME = "direction";

    /** So many directions, all within 2 pi degrees of +x, are not those of people's heads. */
    private static final int LEAST_JUDGED = 30;

    /** A full turn in radians, rounded up as a file may have it. */
    private static final double MOST_RADIANS = 6.3;

    private final CsvTable table;
    private final DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    private @Nullable BadInputException firstFault;
    private long faults;

    DirectionColumn(CsvTable table) {
        this.table = table;
    }

    /** The current row's degrees; NaN when it has none. */
    double next() {
        try {
            if (table.isAbsent(NAME)) {
                return Double.NaN;
            }
            double degrees = table.degrees(NAME);
            sizes.accept(Math.abs(degrees));
            return degrees;
        } catch (BadInputException e) {
            if (faults++ == 0) {
                firstFault = e;
            }
            return Double.NaN;
        }
    }

    /** After the last row, whether the column holds directions. If it mostly does, a damaged field is a fault. */
    boolean isUsable(Path file) {
        if (firstFault != null) {
            if (faults <= sizes.getCount()) {
                throw firstFault;
            }
            LOG.warn("{}; the directions are not used, since they must be degrees", firstFault.getMessage());
            return false;
        }
        if (table.unit(NAME).isEmpty() && sizes.getCount() >= LEAST_JUDGED && sizes.getMax() <= MOST_RADIANS) {
            LOG.warn(
                    "{}: the directions are not used, since none is beyond 6.3 and they may be radians or codes; name the"
                            + " column direction_rad or direction_deg",
                    file);
            return false;
        }
        return true;
    }
}
