package org.grouptrack.agent.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Splits one line of a table into its fields. */
final class Fields {
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern NUMERAL = Pattern.compile("[+\\-\u2212]?[.,]?\\d[\\d.,eE+\\-]*+");

    private Fields() {}

    /** The trimmed fields. A space as the separator stands for any run of blanks. */
    static List<String> of(TextFile lines, String line, char separator) {
        String text = separator == ' ' ? SPACES.matcher(line).replaceAll(" ").strip() : line;
        if (text.indexOf('"') < 0) {
            return unquoted(text, separator);
        }
        try {
            List<String> fields = new ArrayList<>(CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowUnclosedQuote(false)
                    .trimWhitespacesAroundQuotes(separator != '\t' && text.contains(separator + " "))
                    .ofSingleCsvRecord(text)
                    .getFields());
            fields.replaceAll(Fields::trim);
            return fields;
        } catch (CsvParseException e) {
            throw lines.error("a quote is not closed, or has text after it");
        }
    }

    /** The fields of a line that may be a title, and so need not keep the rules for quotes. */
    static List<String> loosely(String line, char separator) {
        String text = line.replace("\"", "");
        return unquoted(separator == ' ' ? SPACES.matcher(text).replaceAll(" ").strip() : text, separator);
    }

    private static List<String> unquoted(String text, char separator) {
        List<String> fields = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            fields.add(trim(text.substring(from, to)));
            from = to + 1;
        }
        fields.add(trim(text.substring(from)));
        return fields;
    }

    /** Also drops the no-break spaces that text copied from a web page carries. */
    static String trim(String field) {
        return field.replace('\u00A0', ' ').strip();
    }

    /** The separator of a row of numbers. */
    static char separatorOf(String line) {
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

    /** Whether most fields are numbers. A damaged first row is still a row, to be refused and not taken for a title. */
    static boolean areNumbers(List<String> fields) {
        long numerals = fields.stream()
                .filter(field -> isNumeral(field) || (!field.isEmpty() && Numbers.isAbsent(field)))
                .count();
        return numerals >= 2 && 2 * numerals > width(fields);
    }

    static boolean isNumeral(String field) {
        return NUMERAL.matcher(field).matches();
    }

    /** The number of fields, without the empty ones at the end. */
    static int width(List<String> fields) {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
