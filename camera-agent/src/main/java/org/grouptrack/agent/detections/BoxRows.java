package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.BoxForm;
import org.jspecify.annotations.Nullable;

/** A cursor over a table of boxes: a MOTChallenge file, or any export whose header names its columns. */
final class BoxRows implements AutoCloseable {
    private static final long LARGEST_ID = 1L << 53;
    private static final int MOST_STANDARD_COLUMNS = 10;
    /** The digits in a corner's name, and in that of a NumPy type, are no numbers. */
    private static final Pattern NAMES = Pattern.compile("['\"]?[xy][12]['\"]?\\s*:|(float|int)\\d+");

    private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d*+)?([eE][+-]?\\d++)?");
    private static final Pattern WHOLE = Pattern.compile("(-?\\d{1,15})([.,]0*)?");
    private static final Pattern SMALL = Pattern.compile("(\\d{1,3})([.,]0*)?");

    private final Path file;
    private final CsvTable table;
    private final Optional<BoxForm> statedForm;
    private final Map<String, Long> trackNumbers = new HashMap<>();
    private @Nullable BoxColumns columns;
    private final boolean classesAreStated;
    private int firstWidth;
    private @Nullable String camera;

    BoxRows(Path file, Conventions conventions) {
        this.file = file;
        this.table = CsvTable.ofNumbers(file, BoxColumns.NAMES);
        this.statedForm = conventions.boxes();
        this.classesAreStated = !conventions.classes().isEmpty();
        table.countTimeIn(conventions.ticks());
    }

    /** Moves to the next row that shows something; false after the last. */
    boolean next() {
        while (table.next()) {
            if (columns == null) {
                firstWidth = table.width();
                columns = BoxColumns.of(file, table);
            }
            checkWidth(columns);
            if (!Set.of("1", "true").contains(table.field(columns.outside()).toLowerCase(Locale.ROOT))) {
                return true;
            }
        }
        return false;
    }

    /** A row that was cut off, or whose decimal commas became separators, must not pass for another box. */
    private void checkWidth(BoxColumns at) {
        int width = table.width();
        int named = table.header().size();
        if (!at.isStandard()) {
            if (width > named) {
                throw table.tooWide("the header has " + named);
            }
            if (table.fieldCount() < Math.min(named, firstWidth)) {
                throw table.error("the row has " + width + " fields, but the header has " + named);
            }
            return;
        }
        if (named < width && width > MOST_STANDARD_COLUMNS && width <= MOST_STANDARD_COLUMNS + 5) {
            throw table.tooWide("a MOTChallenge row has at most " + MOST_STANDARD_COLUMNS);
        }
        if (named > 0 && table.fieldCount() >= named && width <= named) {
            return;
        }
        if (width < 6) {
            throw table.error("the row has " + width + " fields, but needs " + BoxColumns.NAMES.expected());
        }
        int score = Math.max(6, at.score());
        if (width != firstWidth && (width <= score || firstWidth <= score || width > MOST_STANDARD_COLUMNS)) {
            throw table.error("the row has " + width + " fields, but the first has " + firstWidth);
        }
    }

    BoxColumns columns() {
        return Objects.requireNonNull(columns);
    }

    long frame() {
        if (columns().frame() < 0) {
            throw BadInputException.in(file, "the header needs a frame column here; a time is not enough");
        }
        return table.wholeAt(columns().frame(), "frame", 0, MotRow.LAST_FRAME);
    }

    /** Refuses a row of another camera than the first row's, since the boxes of two views would be tracked as one. */
    void requireOneCamera() {
        String own = table.has("camera") ? table.optionalText("camera") : "";
        if (camera == null) {
            camera = own;
        } else if (!own.equalsIgnoreCase(camera)) {
            throw table.error("this row is of camera " + Names.quote(own) + ", but the first of " + Names.quote(camera)
                    + "; write one file of detections for each camera");
        }
    }

    /** Whether the frame column is named as programs name a count from 0. */
    boolean namesAnIndex() {
        return table.header().stream()
                .anyMatch(
                        column -> column.name().equals("frame") && column.key().matches("frame(index|idx)"));
    }

    double time() {
        return table.time("time");
    }

    /** The track's number, which is made up for an id that is text; -1 when the row has none. */
    long track() {
        String id = table.field(columns().track());
        if (Numbers.isAbsent(id)) {
            return -1;
        }
        if (columns().isStandard() && !table.has("track")) {
            return table.wholeAt(columns().track(), "id", -LARGEST_ID, LARGEST_ID);
        }
        Matcher whole = WHOLE.matcher(id);
        return whole.matches()
                ? Long.parseLong(whole.group(1))
                : trackNumbers.computeIfAbsent(id, key -> LARGEST_ID - trackNumbers.size());
    }

    BoxForm form() {
        return statedForm.orElse(columns().form());
    }

    /** The box in the file's unit. It is not checked, and holds NaN where the row has no number. */
    Box box() {
        List<Integer> at = columns().box();
        boolean mayLack = !table.header().isEmpty()
                || at.stream().allMatch(i -> table.field(i).isEmpty());
        double[] four = at.size() == 1 ? inOneField(table.field(at.get(0))) : new double[4];
        for (int i = 0; at.size() > 1 && i < four.length; i++) {
            String name = at.get(i) < table.header().size()
                    ? table.header().get(at.get(i)).name()
                    : List.of("left", "top", "width", "height").get(i);
            four[i] = table.field(at.get(i)).isEmpty() && mayLack ? Double.NaN : table.numberAt(at.get(i), name);
        }
        return form().box(four[0], four[1], four[2], four[3]);
    }

    /** A list or a dictionary, as Python prints one. */
    private double[] inOneField(String text) {
        if (Numbers.isAbsent(text)) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        }
        double[] numbers = NUMBER.matcher(NAMES.matcher(text).replaceAll(""))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        if (numbers.length != 4) {
            throw table.error("the box " + Names.quote(text) + " does not hold four numbers");
        }
        return numbers;
    }

    /** 1 when the row has none. */
    double score() {
        String text = table.field(columns().score());
        return text.isEmpty() || (!columns().isStandard() && Numbers.isAbsent(text))
                ? 1
                : table.numberAt(columns().score(), "score");
    }

    /** The class's id, or -1. Some trackers keep other numbers in the column where MOTChallenge has the class. */
    int classId() {
        if (columns().kind() < 0) {
            return classesAreStated ? possibleClassId() : -1;
        }
        String text = table.field(columns().kind());
        if (text.isEmpty() || isName(text)) {
            return -1;
        }
        double value = table.numberAt(columns().kind(), "class");
        return value == Math.rint(value) && value >= 0 && value <= Integer.MAX_VALUE ? (int) value : -1;
    }

    /** A small whole number in the eighth of eight or ten unnamed columns, which may be a class or a place; or -1. */
    int possibleClassId() {
        String text = table.field(BoxColumns.STANDARD_CLASS);
        String next = table.field(BoxColumns.STANDARD_CLASS + 1);
        Matcher small = SMALL.matcher(text);
        return columns().kind() < 0
                        && table.header().isEmpty()
                        && (next.isEmpty() || next.startsWith("-1"))
                        && small.matches()
                ? Integer.parseInt(small.group(1))
                : -1;
    }

    /** The class's name; empty when the row has none. */
    String className() {
        String label = table.field(columns().label());
        String kind = table.field(columns().kind());
        return !label.isEmpty() ? label : isName(kind) ? kind : "";
    }

    private static boolean isName(String text) {
        return !Numbers.isAbsent(text) && Character.isLetter(text.charAt(0));
    }

    long lineNumber() {
        return table.lineNumber();
    }

    @Override
    public void close() {
        table.close();
    }
}
