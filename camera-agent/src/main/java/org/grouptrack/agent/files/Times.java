package org.grouptrack.agent.files;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.core.input.Names;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one file as seconds since 1970: all of them seconds, all milliseconds since 1970, or all dates with
 * a time of day. A date without a zone is UTC, unless others in the file have one. Faults are {@link IllegalArgumentException}s.
 */
public final class Times {
    /** The year 5138 in seconds, but 1973 in milliseconds: anything above is in another unit. */
    private static final double MAX_SECONDS = 1e11;

    /** The year 2286 in milliseconds. */
    private static final double MAX_MILLISECONDS = 1e13;

    private static final int MAX_CHARS = 80;
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(?<date>.+?)(?:T|,?\\h+)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "\\h*(?<half>[AP]M)?\\h*(?<zone>Z|(?:UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)|UTC|GMT)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d.*)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[/-](\\d{1,2})[/-](\\d{4})");
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "uuuu-M-d",
                    "uuuu/M/d",
                    "uuuu.M.d",
                    "d.M.uuuu",
                    "[EEE, ]d MMM uuuu",
                    "d MMMM uuuu",
                    "d-MMM-uuuu",
                    "MMM d[,] uuuu",
                    "MMMM d[,] uuuu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    private final Numbers numbers;
    private final double ticksPerSecond;
    private @Nullable TimeForm form;
    private @Nullable Boolean zoned;

    public Times(Numbers numbers) {
        this(numbers, 1);
    }

    /** For a file whose numbers count something other than seconds. */
    Times(Numbers numbers, double ticksPerSecond) {
        this.numbers = numbers;
        this.ticksPerSecond = ticksPerSecond;
    }

    /** The form of the times read so far; seconds when there were none. */
    public TimeForm form() {
        return form == null ? TimeForm.SECONDS : form;
    }

    public double parse(String text) {
        if (text.length() <= MAX_CHARS) {
            String spelled = text.indexOf('T') == 8 ? COMPACT.matcher(text).replaceFirst("$1-$2-$3T$4:$5:$6") : text;
            if (spelled.indexOf(':') < 0) {
                return seconds(numbers.parse(text));
            }
            Matcher parts = DATE_AND_TIME.matcher(spelled);
            if (parts.matches()) {
                keepTo(TimeForm.INSTANT, text);
                try {
                    Instant instant = instant(parts);
                    return inRange(instant.getEpochSecond() + instant.getNano() / 1e9);
                } catch (DateTimeException e) {
                    throw new IllegalArgumentException(Names.quote(text) + " is no valid date and time", e);
                }
            }
        }
        throw new IllegalArgumentException(
                Names.quote(text) + " is neither seconds nor an instant such as 2026-03-01T08:30:00Z");
    }

    /** Checks a time that was already a number. */
    public double seconds(double value) {
        boolean epochMillis =
                (ticksPerSecond == 1 || ticksPerSecond == 1000) && value >= MAX_SECONDS && value < MAX_MILLISECONDS;
        double seconds = inRange(value / (epochMillis ? 1000 : ticksPerSecond));
        TimeForm found = epochMillis ? TimeForm.MILLISECONDS : TimeForm.SECONDS;
        if (form != found) {
            keepTo(found, BigDecimal.valueOf(value).toPlainString());
        }
        return seconds;
    }

    private static double inRange(double seconds) {
        if (!(Math.abs(seconds) < MAX_SECONDS)) {
            throw new IllegalArgumentException(
                    seconds
                            + " is too large for seconds or milliseconds; state its unit with --time-unit, or time-unit in a site file");
        }
        // Adding zero turns -0.0 into 0.0, which sorts and compares as one time.
        return seconds + 0.0;
    }

    private void keepTo(TimeForm found, String text) {
        if (form != null && form != found) {
            String other = form == TimeForm.INSTANT || found == TimeForm.INSTANT ? "dates" : "milliseconds";
            throw new IllegalArgumentException(Names.quote(text) + " mixes seconds and " + other + " in one file");
        }
        form = found;
    }

    private Instant instant(Matcher parts) {
        boolean hasZone = parts.group("zone") != null;
        if (zoned != null && zoned != hasZone) {
            throw new IllegalArgumentException(
                    Names.quote(parts.group()) + " is ambiguous, because only some times in the file have a zone");
        }
        zoned = hasZone;
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        }
        String second = parts.group("second");
        String fraction = parts.group("fraction");
        String offset = parts.group("offset");
        LocalTime time = LocalTime.of(
                hour,
                Integer.parseInt(parts.group("minute")),
                second == null ? 0 : Integer.parseInt(second),
                fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
        return date(parts.group("date"))
                .atTime(time)
                .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
    }

    private static LocalDate date(String text) {
        Matcher yearLast = YEAR_LAST.matcher(text);
        if (yearLast.matches()) {
            int first = Integer.parseInt(yearLast.group(1));
            int second = Integer.parseInt(yearLast.group(2));
            if (first != second && Math.max(first, second) <= 12) {
                throw new IllegalArgumentException(
                        Names.quote(text) + " is ambiguous between day and month; write it as year-month-day");
            }
            return LocalDate.of(Integer.parseInt(yearLast.group(3)), Math.min(first, second), Math.max(first, second));
        }
        DateTimeException refusal = new DateTimeException(text);
        for (DateTimeFormatter spelling : DATES) {
            try {
                return LocalDate.parse(text, spelling);
            } catch (DateTimeException e) {
                refusal = e;
            }
        }
        throw refusal;
    }
}
