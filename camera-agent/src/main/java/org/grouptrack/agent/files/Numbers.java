package org.grouptrack.agent.files;

import java.util.regex.Pattern;
import org.grouptrack.core.input.Names;

/**
 * Reads the numbers of one file, with a decimal point or a decimal comma. A file must keep to one of the two, since
 * the other mark then groups thousands, and {@code 1.234} could mean either.
 */
public final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3}){1,5},\\d++");
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){1,5}\\.\\d++");
    private static final Pattern GROUPED_BY_SPACES =
            Pattern.compile("[+-]?\\d{1,3}([\\h'\u2019]\\d{3}){1,5}([.,]\\d++)?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private static final Pattern ABSENT =
            Pattern.compile("(?i)[+-]?(nan(\\(ind\\))?|inf(inity)?)|#?n/?a|<na>|null|none");

    private final boolean commaSeparated;
    private boolean sawPoint;
    private boolean sawComma;

    /** In a comma-separated file, a lone quoted {@code 1,234} is refused as ambiguous. */
    public Numbers(boolean commaSeparated) {
        this.commaSeparated = commaSeparated;
    }

    /** A finite number, or an {@link IllegalArgumentException} with the cause. */
    public double parse(String text) {
        String digits = text.replace('\u2212', '-');
        if (!PLAIN.matcher(digits).matches()) {
            digits = withoutGrouping(digits);
        } else if (commaSeparated
                && !sawComma
                && THOUSANDS_OR_DECIMALS.matcher(digits).matches()) {
            throw new IllegalArgumentException(
                    Names.quote(text) + " is ambiguous; write it with a decimal point and no thousands separator");
        }
        sawPoint |= digits.indexOf('.') >= 0;
        sawComma |= digits.indexOf(',') >= 0;
        if (sawPoint && sawComma) {
            throw new IllegalArgumentException(
                    Names.quote(text) + " is ambiguous, because the file mixes decimal points and decimal commas");
        }
        double value = Double.parseDouble(digits.replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(Names.quote(text) + " is too large");
        }
        return value;
    }

    /** Whether a field is one of the words that programs write for a number that they do not have. */
    public static boolean isAbsent(String text) {
        return text.isEmpty()
                || (!Character.isDigit(text.charAt(text.length() - 1))
                        && ABSENT.matcher(text).matches());
    }

    private static String withoutGrouping(String text) {
        if (GROUPED_BY_POINTS.matcher(text).matches()) {
            return text.replace(".", "");
        }
        if (GROUPED_BY_COMMAS.matcher(text).matches()) {
            return text.replace(",", "");
        }
        if (GROUPED_BY_SPACES.matcher(text).matches()) {
            return text.replaceAll("[\\h'\u2019]", "");
        }
        throw new IllegalArgumentException(Names.quote(text) + " is not a number");
    }
}
