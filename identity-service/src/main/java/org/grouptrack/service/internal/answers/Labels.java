package org.grouptrack.service.internal.answers;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names for identities that can be said over a radio, such as {@code amber falcon 42}. A label stands for a range of the
 * first eight hexadecimal digits of an id, so it needs no storage and is found without an index. Changing a word changes
 * what people have written down.
 */
public final class Labels {

    private static final List<String> FIRST = List.of("""
            amber autumn bold brave breezy bright bronze busy calm cheerful clever cobalt copper coral cosmic crimson
            crystal dusty eager early electric emerald fancy foggy frosty gentle golden happy hidden humble icy indigo
            ivory jolly keen lively lucky lunar magic marble mellow misty modern noble northern olive orange patient
            polar purple quiet rapid royal rustic scarlet silver simple snowy steady sunny swift tidy velvet winter
            """.strip().split("\\s+"));

    private static final List<String> SECOND = List.of("""
            acorn anchor apple arrow bamboo banjo barrel basket beacon bicycle biscuit blanket bridge bucket button cabin
            cactus camel candle canoe canyon carrot castle cedar cello cherry chimney clover comet compass cricket daisy
            desert dolphin dragon drum eagle engine falcon feather fiddle forest fountain garden gecko glacier guitar hammer
            harbour hazel helmet heron island jacket jasmine jigsaw jungle kayak kettle kiwi koala ladder lagoon lantern
            lemon lighthouse lizard lobster lotus magnet mango maple meadow melon mirror mountain napkin needle ocean orchid
            otter oyster paddle panda parrot pebble pelican pencil penguin pepper piano pillow planet pocket pumpkin puzzle
            rabbit radish raven ribbon river robin rocket saddle salmon sparrow spider squirrel teapot temple thistle tiger
            tomato tractor trumpet tulip tunnel turtle umbrella valley violin volcano wagon walnut walrus willow window zebra
            """.strip().split("\\s+"));

    /** From 10 to 99. */
    private static final int NUMBERS = 90;

    private static final long COUNT = (long) FIRST.size() * SECOND.size() * NUMBERS;
    private static final int DIGITS = 8;
    private static final Pattern ID = Pattern.compile("g[0-9a-f]{" + DIGITS + ",}");
    private static final Pattern LABEL = Pattern.compile("([a-z]+)[\\h_.,-]+([a-z]+)[\\h_.,-]*([1-9]\\d)");

    /** The ids from one text, included, to another, not included. */
    public record Range(String from, String to) {}

    private Labels() {}

    /** An identity's label; empty for an id that the linker did not make. */
    public static String of(String id) {
        if (!ID.matcher(id).matches()) {
            return "";
        }
        int index = (int) ((Long.parseLong(id, 1, 1 + DIGITS, 16) * COUNT) >> (4 * DIGITS));
        int words = index / NUMBERS;
        return FIRST.get(words / SECOND.size()) + " " + SECOND.get(words % SECOND.size()) + " "
                + (10 + index % NUMBERS);
    }

    /** The ids that have a label, typed in any case; empty when the text is none. */
    public static Optional<Range> ids(String text) {
        Matcher parts = LABEL.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches() || !FIRST.contains(parts.group(1)) || !SECOND.contains(parts.group(2))) {
            return Optional.empty();
        }
        long words = (long) FIRST.indexOf(parts.group(1)) * SECOND.size() + SECOND.indexOf(parts.group(2));
        long index = words * NUMBERS + Integer.parseInt(parts.group(3)) - 10;
        return Optional.of(new Range(firstId(index), firstId(index + 1)));
    }

    private static String firstId(long index) {
        return index == COUNT
                ? "gg"
                : String.format(Locale.ROOT, "g%08x", ((index << (4 * DIGITS)) + COUNT - 1) / COUNT);
    }
}
