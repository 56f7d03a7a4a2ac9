package org.grouptrack.cli.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Rows for a terminal or a spreadsheet. Text stays text in both: control characters cannot reach the terminal, and text
 * that a spreadsheet would run as a formula gets a leading apostrophe. A {@link Number} is written as it is.
 */
public record Table(List<String> header, List<List<Object>> rows) {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");

    /** Columns as wide as their content, and at least as wide as given. */
    public String aligned(boolean withHeader, int... leastWidths) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(header.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList());
        rows.forEach(row -> lines.add(row.stream().map(Table::plain).toList()));
        int[] widths = Arrays.copyOf(leastWidths, header.size());
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines.subList(withHeader ? 0 : 1, lines.size())) {
            StringBuilder cells = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                cells.append(line.get(i))
                        .append(" ".repeat(widths[i] - line.get(i).length() + 2));
            }
            text.append(cells.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    public String csv(boolean withHeader) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            if (withHeader) {
                writer.writeRecord(header);
            }
            rows.forEach(
                    row -> writer.writeRecord(row.stream().map(Table::inert).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public static String plain(Object cell) {
        return cell instanceof BigDecimal number
                ? number.stripTrailingZeros().toPlainString()
                : CONTROL.matcher(cell.toString()).replaceAll("?");
    }

    /** A number with so many decimals; nothing when it is not finite. */
    public static Object rounded(double value, int decimals) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN) : "";
    }

    private static String inert(Object cell) {
        String text = plain(cell);
        return !(cell instanceof Number) && FORMULA.matcher(text).find() ? "'" + text : text;
    }
}
