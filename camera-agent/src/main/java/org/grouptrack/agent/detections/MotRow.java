package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.site.Conventions;

/**
 * One row of a MOTChallenge file of detections, results or truth: {@code frame,id,left,top,width,height,score,...}.
 *
 * @param id negative in detection files
 * @param score 1 when the column is absent; in truth, 0 marks a row that is not scored
 * @param category the class in nine-column truth, where 1 is a pedestrian; otherwise {@link #NO_CATEGORY}
 */
public record MotRow(long line, long frame, long id, Box box, double score, int category) {
    public static final int NO_CATEGORY = -1;
    /** More than a year at 30 frames a second. */
    public static final long LAST_FRAME = 1_000_000_000;

    /** Hands over a file's rows in the file's order. A header may name other columns. Boxes are not checked. */
    public static void read(Path file, Consumer<MotRow> consumer) {
        try (BoxRows rows = new BoxRows(file, Conventions.USUAL)) {
            while (rows.next()) {
                int category = rows.columns().isStandard() && rows.columns().kind() == BoxColumns.STANDARD_CLASS
                        ? rows.classId()
                        : NO_CATEGORY;
                consumer.accept(
                        new MotRow(rows.lineNumber(), rows.frame(), rows.track(), rows.box(), rows.score(), category));
            }
        }
    }
}
