package org.grouptrack.agent.files.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.core.site.Conventions;

/**
 * The columns that one kind of table may have, and the names under which tools write them. A column's own name wins
 * over any other; the others are compared without case, punctuation and a unit after them.
 */
public final class Columns {
    /** The usual names of columns that several kinds of table have, best first. */
    private static final Map<String, String> USUAL = Map.of(
            "time", "timestamp t ts seconds datetime unixtime epoch",
            "frame", "frameid framenumber framenum frameno framenr frameindex frameidx",
            "track", "trackid trackerid trackingid personid pedestrianid pedid objectid objid agentid person id",
            "camera", "cameraid cameraname cam camid sensorid sensor",
            "direction", "headdirection headyaw headangle");

    private static final Pattern BRACKETED = Pattern.compile("(.+?)\\h*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+)[ _./-]([^ _./-]+)");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Set<String> OTHER_UNITS = Set.of("px", "pixel", "pixels", "frame", "frames");

    /**
     * One column of a header.
     *
     * @param name its own name if it is known, or else as written, in lower case
     * @param key as written, without punctuation and unit
     * @param unit empty when the header gives none
     */
    public record Column(String name, String key, String unit) {}

    private final Map<String, List<String>> names = new LinkedHashMap<>();
    private final String expected;
    private final Function<Set<String>, List<String>> missing;
    private boolean takesUnits = true;

    /**
     * Columns to which {@link #with} adds names.
     *
     * @param expected the columns that a table should have, for messages
     * @param missing what a header with the given columns lacks
     */
    public Columns(String expected, Function<Set<String>, List<String>> missing) {
        this.expected = expected;
        this.missing = missing;
    }

    /** A table that needs all of these columns, and whose reader does not convert units. */
    public static Columns required(List<String> required) {
        Columns columns = all(required);
        columns.takesUnits = false;
        return columns;
    }

    /** A table of labels that needs all of these columns, and may have a start and an end. */
    public static Columns ofLabels(List<String> required, boolean timesAreFrames) {
        Columns columns = all(required).with("start", "").with("end", "");
        return timesAreFrames && required.contains("time")
                ? columns.with("time", "frame " + USUAL.get("frame"))
                : columns;
    }

    private static Columns all(List<String> required) {
        Columns columns = new Columns(
                String.join(",", required),
                present -> required.stream()
                        .filter(name -> !present.contains(name))
                        .toList());
        required.forEach(name -> columns.with(name, ""));
        return columns;
    }

    /** Adds a column with its usual names and further ones, which are separated by spaces. Earlier columns choose first. */
    public Columns with(String name, String others) {
        names.put(name, List.of((name + " " + USUAL.getOrDefault(name, "") + " " + others).split(" +")));
        return this;
    }

    /** Adds a column without its usual names. */
    public Columns withOnly(String name, String others) {
        names.put(name, List.of((name + " " + others).split(" +")));
        return this;
    }

    public String expected() {
        return expected;
    }

    public List<String> missing(List<Column> header) {
        return missing.apply(header.stream().map(Column::name).collect(Collectors.toSet()));
    }

    public boolean isKnown(String name) {
        return names.containsKey(name);
    }

    /** The columns of a header whose fields are in lower case. */
    public List<Column> of(List<String> fields) {
        List<Column> header =
                new ArrayList<>(fields.stream().map(Columns::spelled).toList());
        names.forEach((name, keys) -> {
            if (!fields.contains(name)) {
                IntStream.range(0, header.size())
                        .filter(i -> !isKnown(header.get(i).name())
                                && keys.contains(header.get(i).key())
                                && (takesUnits || header.get(i).unit().isEmpty()))
                        .boxed()
                        .min(Comparator.comparing((Integer i) ->
                                        OTHER_UNITS.contains(header.get(i).unit()))
                                .thenComparing(i -> keys.indexOf(header.get(i).key())))
                        .ifPresent(i -> header.set(
                                i,
                                new Column(
                                        name, header.get(i).key(), header.get(i).unit())));
            }
        });
        return header;
    }

    private static Column spelled(String field) {
        // No column's name is so long, and the patterns are slow on a long line of another kind.
        if (field.length() > 64) {
            return new Column(field, field, "");
        }
        Matcher bracketed = BRACKETED.matcher(field);
        Matcher suffixed = SUFFIXED.matcher(field);
        Matcher parts =
                bracketed.matches() ? bracketed : suffixed.matches() && isUnit(suffixed.group(2)) ? suffixed : null;
        String key = PUNCTUATION.matcher(parts == null ? field : parts.group(1)).replaceAll("");
        return new Column(field, key, parts == null ? "" : parts.group(2).strip());
    }

    public static boolean isRadians(String word) {
        return word.equals("rad") || word.equals("radians");
    }

    /** Whether a word in lower case names a unit of time, length or angle. */
    public static boolean isUnit(String word) {
        return OTHER_UNITS.contains(word)
                || isRadians(word)
                || Conventions.Length.named(word).isPresent()
                || Conventions.Ticks.named(word).isPresent();
    }
}
