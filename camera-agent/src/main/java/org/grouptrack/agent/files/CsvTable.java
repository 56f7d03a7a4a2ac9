package org.grouptrack.agent.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;

/**
 * A cursor over the rows of a table with named columns. The header is the first line that has all required columns,
 * in any case and order, separated by commas, semicolons, tabs or bars. Titles above it, blank rows, comments and
 * repeats of the header are passed over. A row is one line.
 */
public final class CsvTable implements AutoCloseable {
    private static final int MAX_TITLE_LINES = 50;
    private static final int MAX_ROW_CHARS = 1 << 16;
    private static final String SEPARATORS = ",;\t|";

    private final TextFile lines;
    private final char separator;
    private final List<String> columns;
    private final Numbers numbers;
    private final Times times;
    private List<String> row = List.of();

    private CsvTable(TextFile lines, char separator, List<String> columns) {
        this.lines = lines;
        this.separator = separator;
        this.columns = columns;
        this.numbers = new Numbers(separator == ',');
        this.times = new Times(numbers);
    }

    /** Opens a table that has the given lower-case columns, and perhaps others. */
    public static CsvTable open(Path file, String... required) {
        TextFile lines = TextFile.open(file);
        try {
            return findHeader(file, lines, List.of(required));
        } catch (BadInputException e) {
            lines.close();
            throw e;
        }
    }

    private static CsvTable findHeader(Path file, TextFile lines, List<String> required) {
        List<String> fewestMissing = required;
        long nearestLine = 1;
        for (String line = lines.nextLine();
                line != null && lines.lineNumber() <= MAX_TITLE_LINES;
                line = lines.nextLine()) {
            requireShort(lines, line);
            for (char separator : SEPARATORS.toCharArray()) {
                List<String> columns =
                        columnNames(Arrays.asList(line.replace("\"", "").split("[" + separator + "]", -1)));
                List<String> missing = required.stream()
                        .filter(name -> !columns.contains(name))
                        .toList();
                if (missing.isEmpty()) {
                    return new CsvTable(lines, separator, columnNames(split(lines, line, separator)));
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
                "the header needs the columns " + String.join(",", required) + ", but lacks "
                        + String.join(",", fewestMissing));
    }

    private static void requireShort(TextFile lines, String line) {
        if (line.length() > MAX_ROW_CHARS) {
            throw lines.error("the row is longer than the limit of " + MAX_ROW_CHARS + " characters");
        }
    }

    private static List<String> columnNames(List<String> fields) {
        return fields.stream()
                .map(name ->
                        trim(name.startsWith("#") ? name.substring(1) : name).toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Also drops the no-break spaces that text copied from a web page carries. */
    private static String trim(String field) {
        return field.replace('\u00A0', ' ').strip();
    }

    private static List<String> split(TextFile lines, String line, char separator) {
        List<String> fields = new ArrayList<>();
        if (line.indexOf('"') < 0) {
            int from = 0;
            for (int to = line.indexOf(separator); to >= 0; to = line.indexOf(separator, from)) {
                fields.add(line.substring(from, to));
                from = to + 1;
            }
            fields.add(line.substring(from));
        } else {
            try {
                fields.addAll(CsvReader.builder()
                        .fieldSeparator(separator)
                        .allowUnclosedQuote(false)
                        .trimWhitespacesAroundQuotes(separator != '\t' && line.contains(separator + " "))
                        .ofSingleCsvRecord(line)
                        .getFields());
            } catch (CsvParseException e) {
                throw lines.error("a quote is not closed, or has text after it");
            }
        }
        fields.replaceAll(CsvTable::trim);
        return fields;
    }

    /** Moves to the next row; false after the last. */
    public boolean next() {
        for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
            requireShort(lines, line);
            if (line.isBlank() || (line.startsWith("#") && (line.startsWith("# ") || line.indexOf(separator) < 0))) {
                continue;
            }
            row = split(lines, line, separator);
            if (row.stream().allMatch(String::isEmpty)
                    || (row.get(0).equalsIgnoreCase(columns.get(0))
                            && columnNames(row).equals(columns))) {
                continue;
            }
            if (row.stream().skip(columns.size()).anyMatch(field -> !field.isEmpty())) {
                throw error("the row has " + row.size() + " fields, but the header has " + columns.size()
                        + (separator == ',' ? "; with decimal commas, separate the fields by semicolons" : ""));
            }
            return true;
        }
        return false;
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    /** A field of the current row, trimmed; it may be empty. */
    public String optionalText(String column) {
        int index = columns.indexOf(column);
        if (index != columns.lastIndexOf(column)) {
            throw error("the header has the column " + column + " twice");
        }
        return index >= 0 && index < row.size() ? row.get(index) : "";
    }

    /** A field of the current row, trimmed, that must not be empty. */
    public String text(String column) {
        String field = optionalText(column);
        if (field.isEmpty()) {
            throw error(column + " is missing");
        }
        return field;
    }

    /** A field that follows the naming rule for ids. */
    public String id(String column) {
        try {
            return Names.requireId(column, text(column));
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public double number(String column) {
        return parsed(column, numbers::parse);
    }

    /** A time in seconds since 1970, however the file spells it. */
    public double time(String column) {
        return parsed(column, times::parse);
    }

    private double parsed(String column, ToDoubleFunction<String> parser) {
        try {
            return parser.applyAsDouble(text(column));
        } catch (IllegalArgumentException e) {
            throw error(column + " " + e.getMessage());
        }
    }

    /** The form of the times read so far. */
    public TimeForm timeForm() {
        return times.form();
    }

    public long lineNumber() {
        return lines.lineNumber();
    }

    /** A fault in the current row. */
    public BadInputException error(String cause) {
        return lines.error(cause);
    }

    @Override
    public void close() {
        lines.close();
    }
}
