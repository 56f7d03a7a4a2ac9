package org.grouptrack.core.site;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.core.input.Names;

/**
 * The same hours on some days of the week, by a time zone's wall clock. They include their start and not their end.
 *
 * @param days those on which they start; hours that pass midnight end on the next
 * @param fromMinute minutes after midnight
 * @param toMinute likewise, up to 1,440
 */
public record Hours(Set<DayOfWeek> days, int fromMinute, int toMinute, ZoneId zone) {

    private static final int DAY_MINUTES = 24 * 60;
    private static final String DASH = "\\h*[-\u2013]\\h*";
    private static final String CLOCK = "(\\d{1,2})[:.]([0-5]\\d)";
    private static final Pattern FORM = Pattern.compile("([^\\d]*)(?:" + CLOCK + DASH + CLOCK + ")?");

    public Hours {
        days = Set.copyOf(days);
        if (fromMinute < 0 || fromMinute >= DAY_MINUTES || toMinute < 0 || toMinute > DAY_MINUTES) {
            throw new IllegalArgumentException("hours start from 00:00 to 23:59, and end by 24:00");
        }
        if (fromMinute == toMinute) {
            throw new IllegalArgumentException("hours cannot end when they start; a whole day is 00:00-24:00");
        }
    }

    /** Reads days, times or both: {@code 22:00-06:00}, {@code Sat,Sun}, {@code Mon-Fri 08:00-18:00}. */
    public static Hours parse(String text, ZoneId zone) {
        Matcher parts = FORM.matcher(text.strip());
        if (text.isBlank() || !parts.matches()) {
            throw new IllegalArgumentException(
                    Names.quote(text) + " must look like 22:00-06:00, Sat-Sun or Mon-Fri 08:00-18:00");
        }
        boolean allDay = parts.group(2) == null;
        return new Hours(
                parts.group(1).isBlank() ? EnumSet.allOf(DayOfWeek.class) : days(parts.group(1)),
                allDay ? 0 : minute(parts, 2),
                allDay ? DAY_MINUTES : minute(parts, 4),
                zone);
    }

    public boolean contains(Instant time) {
        ZonedDateTime local = time.atZone(zone);
        int minute = 60 * local.getHour() + local.getMinute();
        boolean startedToday = days.contains(local.getDayOfWeek()) && minute >= fromMinute;
        return fromMinute < toMinute
                ? startedToday && minute < toMinute
                : startedToday || (days.contains(local.getDayOfWeek().minus(1)) && minute < toMinute);
    }

    private static int minute(Matcher parts, int group) {
        return 60 * Integer.parseInt(parts.group(group)) + Integer.parseInt(parts.group(group + 1));
    }

    private static Set<DayOfWeek> days(String list) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String item : list.split(",", -1)) {
            String[] ends = item.strip().split(DASH, 2);
            DayOfWeek last = day(ends[ends.length - 1]);
            for (DayOfWeek day = day(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek day(String word) {
        return Stream.of(DayOfWeek.values())
                .filter(day -> word.length() >= 3 && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Names.quote(word) + " is no day; write Mon, Tue, Wed, Thu, Fri, Sat or Sun"));
    }
}
