package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.grouptrack.agent.files.internal.Columns;
import org.grouptrack.agent.files.internal.Columns.Column;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's rows, among up to 50 lines of titles.
 *
 * @param written the header's fields in lower case; empty for a table without one
 * @param firstRow the line that had to be read to find the end of the head, if any
 */
record TableHead(
        char separator,
        List<String> written,
        List<Column> columns,
        @Nullable String firstRow) {
    private static final int MAX_TITLE_LINES = 50;
    private static final int MAX_ROW_CHARS = 1 << 16;
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\\?)");

    /** The head of a table whose header is the first line with all the columns that it needs. */
    static TableHead named(Path file, TextFile lines, Columns wanted) {
        List<String> fewestMissing = wanted.missing(List.of());
        long nearestLine = 1;
        for (String line = nextLine(lines);
                line != null && lines.lineNumber() <= MAX_TITLE_LINES;
                line = nextLine(lines)) {
            for (char separator : SEPARATORS.toCharArray()) {
                List<String> missing = wanted.missing(wanted.of(names(Fields.loosely(line, separator))));
                if (missing.isEmpty()) {
                    List<String> written = names(Fields.of(lines, line, separator));
                    return new TableHead(separator, written, wanted.of(written), null);
                }
                if (missing.size() < fewestMissing.size()) {
                    fewestMissing = missing;
                    nearestLine = lines.lineNumber();
                }
            }
        }
        throw BadInputException.at(
                file,
                nearestLine,
                "the header needs the columns " + wanted.expected() + ", but lacks " + String.join(",", fewestMissing));
    }

    /** The head of a table of numbers, which may have a whole header, one with unknown names, or none. */
    static TableHead optional(Path file, TextFile lines, Columns wanted) {
        TableHead whole = null;
        boolean commented = false;
        String title = "";
        int titles = 0;
        for (String line = nextLine(lines); line != null; line = nextLine(lines)) {
            char own = Fields.separatorOf(line);
            List<String> fields = Fields.loosely(line, own);
            boolean comment = isComment(line);
            if (!comment && whole != null && !commented && isRow(Fields.loosely(line, whole.separator))) {
                return new TableHead(whole.separator, whole.written, whole.columns, line);
            }
            if (!comment && Fields.areNumbers(fields)) {
                return whole != null
                        ? new TableHead(own, whole.written, whole.columns, line)
                        : under(names(Fields.loosely(title, own)), own, wanted, line);
            }
            Optional<TableHead> header = header(line, comment ? SEPARATORS : SEPARATORS + " ", wanted);
            if (header.isPresent()) {
                whole = header.get();
                commented = comment;
            } else if (whole != null && whole.areUnits(Fields.loosely(line, whole.separator))) {
                whole = whole.withUnits(Fields.loosely(line, whole.separator));
            }
            if (!comment && Fields.width(fields) > 0) {
                // Rows with more text than numbers can still show what their header lacks.
                List<Column> above = wanted.of(names(Fields.loosely(title, ',')));
                if (whole == null
                        && above.stream()
                                        .filter(column -> wanted.isKnown(column.name()))
                                        .count()
                                >= 3) {
                    return new TableHead(',', names(Fields.loosely(title, ',')), above, line);
                }
                title = line;
                if (++titles > MAX_TITLE_LINES) {
                    break;
                }
            }
        }
        boolean onlyHeader = whole != null || title.toLowerCase(Locale.ROOT).matches("\\W*frame(\\w*\\W+){5}.*");
        if (titles > MAX_TITLE_LINES || (titles > 0 && !onlyHeader)) {
            throw BadInputException.at(file, 1, "found no rows of the form " + wanted.expected());
        }
        return new TableHead(',', List.of(), List.of(), null);
    }

    private static boolean isRow(List<String> fields) {
        return fields.size() > 1 && fields.stream().anyMatch(Fields::isNumeral);
    }

    private static TableHead under(List<String> title, char separator, Columns wanted, String firstRow) {
        List<Column> columns = wanted.of(title);
        boolean isHeader = Fields.width(title) >= Fields.width(Fields.loosely(firstRow, separator))
                || columns.stream()
                                .filter(column -> wanted.isKnown(column.name()))
                                .count()
                        >= 3;
        return new TableHead(separator, isHeader ? title : List.of(), isHeader ? columns : List.of(), firstRow);
    }

    private static Optional<TableHead> header(String line, String separators, Columns wanted) {
        return separators
                .chars()
                .mapToObj(separator -> {
                    List<String> written = names(Fields.loosely(line, (char) separator));
                    return new TableHead((char) separator, written, wanted.of(written), null);
                })
                .filter(head -> wanted.missing(head.columns).isEmpty())
                .findFirst();
    }

    /** Whether a row holds no digit, and names a unit or has a dash in the place of one. */
    boolean areUnits(List<String> fields) {
        return fields.stream().allMatch(field -> field.chars().noneMatch(Character::isDigit))
                && fields.stream().anyMatch(field -> field.equals("-") || Columns.isUnit(unit(field)));
    }

    /** A spreadsheet's error in a row's first cell is a damaged row, and no comment. */
    static boolean isComment(String line) {
        return line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    TableHead withUnits(List<String> fields) {
        List<Column> measured = new ArrayList<>(columns);
        for (int i = 0; i < Math.min(fields.size(), columns.size()); i++) {
            if (!unit(fields.get(i)).isEmpty()) {
                measured.set(i, new Column(columns.get(i).name(), columns.get(i).key(), unit(fields.get(i))));
            }
        }
        return new TableHead(separator, written, measured, firstRow);
    }

    private static String unit(String field) {
        return field.replaceAll("[#()\\[\\]-]", "").strip().toLowerCase(Locale.ROOT);
    }

    static List<String> names(List<String> fields) {
        return fields.stream()
                .map(name -> Fields.trim(name.startsWith("#") ? name.substring(1) : name)
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    static @Nullable String nextLine(TextFile lines) {
        String line = lines.nextLine();
        if (line != null && line.length() > MAX_ROW_CHARS) {
            throw lines.error("the row is longer than the limit of " + MAX_ROW_CHARS + " characters");
        }
        return line;
    }
}
