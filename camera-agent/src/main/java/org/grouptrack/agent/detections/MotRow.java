package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;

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

    private static final long LARGEST_ID = 1L << 53;
    private static final int MOST_COLUMNS = 10;
    private static final List<String> COLUMNS = List.of("frame", "id", "left", "top", "width", "height", "score");
    private static final Map<String, String> ALIASES = Map.of(
            "track",
            "id",
            "x",
            "left",
            "y",
            "top",
            "w",
            "width",
            "h",
            "height",
            "conf",
            "score",
            "confidence",
            "score");

    /** Hands over a file's rows in the file's order. Boxes are not checked. */
    public static void read(Path file, Consumer<MotRow> consumer) {
        try (NumberRows rows = new NumberRows(file, "frame,id,left,top,width,height[,score]")) {
            int[] at = {};
            int firstWidth = 0;
            while (rows.next()) {
                if (firstWidth == 0) {
                    firstWidth = rows.width();
                    at = columns(file, rows);
                }
                rows.requireWidth(6);
                if (rows.width() != firstWidth
                        && (rows.width() <= at[6] || firstWidth <= at[6] || rows.width() > MOST_COLUMNS)) {
                    throw rows.error("the row has " + rows.width() + " fields, but the first has " + firstWidth);
                }
                consumer.accept(parse(rows, at));
            }
        }
    }

    private static MotRow parse(NumberRows rows, int[] at) {
        for (int i = 0; i < 6; i++) {
            rows.requireWidth(at[i] + 1);
        }
        long frame = rows.whole(at[0], "frame", 0, LAST_FRAME);
        long id = rows.whole(at[1], "id", -LARGEST_ID, LARGEST_ID);
        Box box = new Box(
                rows.number(at[2], "left"),
                rows.number(at[3], "top"),
                rows.number(at[4], "width"),
                rows.number(at[5], "height"));
        double score = rows.width() > at[6] ? rows.number(at[6], "score") : 1;
        int category = rows.width() == 9 ? (int) rows.number(7, "class") : NO_CATEGORY;
        return new MotRow(rows.lineNumber(), frame, id, box, score, category);
    }

    /** Where each column stands: as in the standard, unless a header names them all in another order. */
    private static int[] columns(Path file, NumberRows rows) {
        List<String> names = rows.header().stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^bb[_ ]?", ""))
                .toList();
        if (names.contains("x2") || names.contains("xmax") || names.contains("right")) {
            throw BadInputException.at(
                    file, rows.lineNumber() - 1, "boxes must be given as left,top,width,height, not as two corners");
        }
        if (rows.width() > MOST_COLUMNS && rows.width() <= MOST_COLUMNS + 5 && names.isEmpty()) {
            throw rows.error("the row has " + rows.width() + " fields, but a MOTChallenge row has at most "
                    + MOST_COLUMNS + "; with decimal commas, separate the fields by semicolons");
        }
        List<String> plain =
                names.stream().map(name -> ALIASES.getOrDefault(name, name)).toList();
        int[] at = COLUMNS.stream()
                .mapToInt(column -> names.contains(column) ? names.indexOf(column) : plain.indexOf(column))
                .toArray();
        for (int i = 0; i < 6; i++) {
            if (at[i] < 0) {
                return new int[] {0, 1, 2, 3, 4, 5, 6};
            }
        }
        at[6] = at[6] < 0 ? 6 : at[6];
        return at;
    }
}
