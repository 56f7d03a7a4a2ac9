package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.grouptrack.agent.files.internal.Columns;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions.Ticks;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a table. The header is the first line that has all required columns, in any case and order
 * and under any of their usual names, separated by commas, semicolons, tabs or bars. Titles above it, blank rows,
 * comments and repeats of the header are passed over. A row is one line.
 */
public final class CsvTable implements AutoCloseable {
    private static final Set<String> LONG_TIME_UNITS = Set.of("min", "minutes", "h", "hr", "hours", "d", "days");

    private final TextFile lines;
    private final boolean ofNumbers;
    private final List<String> columns;
    private final Numbers numbers;
    private TableHead head;
    private Times times;
    private Ticks ticks = Ticks.SECONDS;
    private @Nullable String waiting;
    private boolean rowIsAhead;
    private List<String> row = List.of();

    private CsvTable(TextFile lines, TableHead head, boolean ofNumbers) {
        this.lines = lines;
        this.head = head;
        this.ofNumbers = ofNumbers;
        this.columns = head.columns().stream().map(Columns.Column::name).toList();
        this.numbers = new Numbers(head.separator() == ',');
        this.times = new Times(numbers);
        this.waiting = head.firstRow();
    }

    /** Opens a table that has the given lower-case columns, and perhaps others. */
    public static CsvTable open(Path file, String... required) {
        return opened(
                file,
                lines -> new CsvTable(lines, TableHead.named(file, lines, Columns.required(List.of(required))), false));
    }

    /**
     * Opens a table of labels that may have a {@code time}, or a {@code start} and an {@code end}.
     *
     * @param usual the unit of its times, unless its header gives one
     */
    public static CsvTable withTimes(Path file, Ticks usual, String... required) {
        Columns wanted = Columns.ofLabels(List.of(required), usual.areFrames());
        return opened(file, lines -> {
            CsvTable table = new CsvTable(lines, TableHead.named(file, lines, wanted), false);
            if (table.has("time") || table.has("start")) {
                table.readUnitsRow();
            }
            List<Ticks> units = Stream.of("time", "start", "end")
                    .filter(table::has)
                    .map(column -> table.ticksOfLabels(column, usual))
                    .distinct()
                    .toList();
            if (units.size() > 1) {
                throw table.error("the header gives its times in different units");
            }
            table.countTimeIn(units.stream().findFirst());
            return table;
        });
    }

    private Ticks ticksOfLabels(String column, Ticks usual) {
        String unit = unit(column);
        if (unit.isEmpty() || (unit.startsWith("frame") && usual.areFrames())) {
            return usual;
        }
        return Ticks.named(unit)
                .orElseThrow(() -> error("the header gives " + column + " in " + Names.quote(unit)
                        + "; write it as in the tracks file, or in seconds"));
    }

    /** Opens a table of measurements, whose header may have a row of units under it. */
    static CsvTable withUnits(Path file, Columns wanted) {
        return opened(file, lines -> {
            CsvTable table = new CsvTable(lines, TableHead.named(file, lines, wanted), false);
            table.readUnitsRow();
            return table;
        });
    }

    /** Only for a table whose every row has a number, or else a row of names could pass for one of units. */
    private void readUnitsRow() {
        rowIsAhead = next();
        if (rowIsAhead && head.areUnits(row)) {
            head = head.withUnits(row);
            rowIsAhead = false;
        }
    }

    /** Opens a table of numbers that may have no header, and may be separated by spaces. The caller checks its width. */
    public static CsvTable ofNumbers(Path file, Columns wanted) {
        return opened(file, lines -> new CsvTable(lines, TableHead.optional(file, lines, wanted), true));
    }

    private static CsvTable opened(Path file, Function<TextFile, CsvTable> reader) {
        TextFile lines = TextFile.open(file);
        try {
            return reader.apply(lines);
        } catch (BadInputException e) {
            lines.close();
            throw e;
        }
    }

    /** Moves to the next row; false after the last. */
    public boolean next() {
        if (rowIsAhead) {
            rowIsAhead = false;
            return true;
        }
        char separator = head.separator();
        String line = waiting != null ? waiting : TableHead.nextLine(lines);
        waiting = null;
        for (; line != null; line = TableHead.nextLine(lines)) {
            if (line.isBlank()
                    || (TableHead.isComment(line)
                            && (ofNumbers || line.startsWith("# ") || line.indexOf(separator) < 0))) {
                continue;
            }
            row = Fields.of(lines, line, separator);
            if (width() == 0 || repeatsHeader()) {
                continue;
            }
            if (!ofNumbers && width() > columns.size()) {
                throw tooWide("the header has " + columns.size());
            }
            return true;
        }
        return false;
    }

    private boolean repeatsHeader() {
        return !columns.isEmpty()
                && row.get(0).equalsIgnoreCase(head.written().get(0))
                && TableHead.names(row).equals(head.written());
    }

    /** The fault of a row with more fields than something allows. */
    public BadInputException tooWide(String limit) {
        return error("the row has " + width() + " fields, but " + limit
                + (head.separator() == ',' ? "; with decimal commas, separate the fields by semicolons" : ""));
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    /** The header's columns; empty when there is none. */
    public List<Columns.Column> header() {
        return head.columns();
    }

    /** The unit that the header gives a column; empty when it gives none. */
    public String unit(String column) {
        return has(column) ? header().get(columns.indexOf(column)).unit() : "";
    }

    /** Sets the unit of times that are numbers, before any is read: as stated, or else as in the header. */
    public void countTimeIn(Optional<Ticks> stated) {
        if (stated.isEmpty() && LONG_TIME_UNITS.contains(unit("time"))) {
            throw error("the header gives time in " + Names.quote(unit("time")) + "; write it in seconds");
        }
        ticks = stated.or(() -> Ticks.named(unit("time"))).orElse(Ticks.SECONDS);
        times = new Times(numbers, ticks.perSecond());
    }

    Ticks ticks() {
        return ticks;
    }

    /** The current row's number of fields, without the empty ones at its end. */
    public int width() {
        return Fields.width(row);
    }

    /** The current row's number of fields, the empty ones too. */
    public int fieldCount() {
        return row.size();
    }

    /** A field of the current row by its position from 0, trimmed; empty when there is none. */
    public String field(int index) {
        return index >= 0 && index < row.size() ? row.get(index) : "";
    }

    /** A number by its position; NaN for the words that programs write when they have none. */
    public double numberAt(int index, String name) {
        String text = field(index);
        if (text.isEmpty()) {
            throw error(name + " is missing");
        }
        try {
            return Numbers.isAbsent(text) ? Double.NaN : numbers.parse(text);
        } catch (IllegalArgumentException e) {
            throw error(name + " " + e.getMessage());
        }
    }

    /** A whole number by its position. */
    public long wholeAt(int index, String name, long least, long most) {
        double value = numberAt(index, name);
        if (!(value == Math.rint(value) && value >= least && value <= most)) {
            throw error(name + " must be a whole number from " + least + " to " + most + ", but is "
                    + Names.quote(field(index)));
        }
        return (long) value;
    }

    /** A field of the current row, trimmed; it may be empty. */
    public String optionalText(String column) {
        int index = columns.indexOf(column);
        if (index != columns.lastIndexOf(column)) {
            throw error("the header has the column " + column + " twice");
        }
        return field(index);
    }

    /** Whether a field is empty, or a word such as NaN. */
    boolean isAbsent(String column) {
        return Numbers.isAbsent(optionalText(column));
    }

    /** Whether the current row goes on as far as a column. */
    boolean reaches(String column) {
        return columns.indexOf(column) < row.size();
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

    /** An angle in degrees, also where the header gives it in radians. */
    public double degrees(String column) {
        return Columns.isRadians(unit(column)) ? Math.toDegrees(number(column)) : number(column);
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
