package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;

/**
 * A cursor over a table of numbers whose columns are known by position. The first row of numbers decides the separator.
 * Titles and a header above it, blank rows and comments are passed over.
 */
final class NumberRows implements AutoCloseable {
    private static final int MOST_TITLE_LINES = 50;
    private static final int MOST_ROW_CHARS = 1 << 16;
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern PADDING = Pattern.compile("^[\\h\"]++|(?<![\\h\"])[\\h\"]++$");
    private static final Pattern NUMERAL = Pattern.compile("[+\\-\u2212]?[.,]?\\d[\\d.,eE+\\-]*+");
    private static final Set<String> NOT_FINITE = Set.of("nan", "inf", "infinity", "nan(ind)");
    private static final char UNDECIDED = 0;

    private final Path file;
    private final TextFile lines;
    private final String layout;
    private final List<String> titles = new ArrayList<>();
    private char separator = UNDECIDED;
    private Numbers numbers = new Numbers(true);
    private List<String> fields = List.of();
    private List<String> header = List.of();

    /** @param layout the columns that a row should have, for messages */
    NumberRows(Path file, String layout) {
        this.file = file;
        this.lines = TextFile.open(file);
        this.layout = layout;
    }

    /** Moves to the next row; false after the last. */
    boolean next() {
        for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
            if (line.length() > MOST_ROW_CHARS) {
                throw error("the row is longer than the limit of " + MOST_ROW_CHARS + " characters");
            }
            if (line.startsWith("#") || (separator == UNDECIDED && !startsTable(line))) {
                continue;
            }
            fields = split(line, separator);
            if (!fields.isEmpty() && !fields.equals(header)) {
                return true;
            }
        }
        if (separator == UNDECIDED && !titles.isEmpty() && !isHeader(titles.get(titles.size() - 1))) {
            throw BadInputException.at(file, 1, "found no rows of the form " + layout);
        }
        return false;
    }

    private boolean isHeader(String line) {
        List<String> names = split(line, separatorOf(line));
        return names.size() >= 6 && names.get(0).toLowerCase(Locale.ROOT).startsWith("frame");
    }

    private boolean startsTable(String line) {
        char candidate = separatorOf(line);
        List<String> row = split(line, candidate);
        long numerals = row.stream()
                .filter(field -> NUMERAL.matcher(field).matches() || isNotFinite(field))
                .count();
        // A damaged first row is still a row, and must be refused rather than taken for a title.
        if (numerals >= 2 && 2 * numerals > row.size()) {
            separator = candidate;
            numbers = new Numbers(separator == ',');
            List<String> above = titles.isEmpty() ? List.of() : split(titles.get(titles.size() - 1), separator);
            header = above.size() >= row.size() ? above : List.of();
            return true;
        }
        if (!row.isEmpty()) {
            titles.add(line);
        }
        if (titles.size() > MOST_TITLE_LINES) {
            throw BadInputException.at(file, 1, "found no rows of the form " + layout);
        }
        return false;
    }

    private static char separatorOf(String line) {
        for (char mark : new char[] {';', '|', '\t'}) {
            if (line.strip().indexOf(mark) >= 0 && (mark != '\t' || !line.contains(",\t"))) {
                return mark;
            }
        }
        // With spaces between fields, a comma can only be a decimal comma, and no field has two.
        String[] words = SPACES.split(line.strip());
        boolean spaced = words.length > 3
                && Arrays.stream(words)
                        .allMatch(word -> word.indexOf(',') == word.lastIndexOf(',') && !word.endsWith(","));
        return spaced || line.indexOf(',') < 0 ? ' ' : ',';
    }

    /** The fields without their padding and quotes, and without the empty ones at the end. */
    private static List<String> split(String line, char separator) {
        List<String> fields = new ArrayList<>();
        String text = separator == ' ' ? SPACES.matcher(line).replaceAll(" ").strip() : line;
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
                fields.add(trim(text.substring(from, i)));
                from = i + 1;
            } else if (text.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private static String trim(String field) {
        boolean bare = field.isEmpty()
                || ((Character.isDigit(field.charAt(0)) || field.charAt(0) == '-')
                        && Character.isDigit(field.charAt(field.length() - 1)));
        return bare ? field : PADDING.matcher(field).replaceAll("");
    }

    int width() {
        return fields.size();
    }

    void requireWidth(int least) {
        if (fields.size() < least) {
            throw error("the row has " + fields.size() + " fields, but needs " + layout);
        }
    }

    /** The names above the columns; empty when there are none. */
    List<String> header() {
        return header;
    }

    /** A number; NaN for the words that detectors write when their arithmetic fails. */
    double number(int column, String name) {
        String text = fields.get(column);
        try {
            return numbers.parse(text);
        } catch (IllegalArgumentException e) {
            if (isNotFinite(text)) {
                return Double.NaN;
            }
            throw error(text.isEmpty() ? name + " is missing" : name + " " + e.getMessage());
        }
    }

    private static boolean isNotFinite(String text) {
        return NOT_FINITE.contains(text.toLowerCase(Locale.ROOT).replaceFirst("^[+-]", ""));
    }

    long whole(int column, String name, long least, long most) {
        double value = number(column, name);
        if (!(value == Math.rint(value) && value >= least && value <= most)) {
            throw error(name + " must be a whole number from " + least + " to " + most + ", but is "
                    + Names.quote(fields.get(column)));
        }
        return (long) value;
    }

    long lineNumber() {
        return lines.lineNumber();
    }

    BadInputException error(String cause) {
        return lines.error(cause);
    }

    @Override
    public void close() {
        lines.close();
    }
}
