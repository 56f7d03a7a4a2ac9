package org.grouptrack.cli.site;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.Times;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * One value of a site file, which knows its line. Scalars keep the text that was typed, so the ids {@code 01} and
 * {@code no} stay what they are.
 */
final class YamlValue {
    private static final Pattern DURATION = Pattern.compile("(-?\\d{1,9}(?:[.,]\\d{1,9})?)\\h*([a-z]*)");
    private static final Pattern FILE_REFERENCE = Pattern.compile("\\$\\{file:([^}]+)}");
    private static final double MAX_DURATION_SECONDS = 100 * 365 * 86_400.0;

    private final Path file;
    private final String key;
    private final Node node;

    YamlValue(Path file, String key, Node node) {
        this.file = file;
        this.key = key;
        this.node = node;
    }

    /** A fault on this value's line. */
    BadInputException error(String cause) {
        return BadInputException.at(file, node.getStartMark().getLine() + 1L, cause);
    }

    boolean isSection() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isEmptyText() {
        return node instanceof ScalarNode scalar && scalar.getValue().isEmpty();
    }

    String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw error(key + " needs a single value");
    }

    /** The text after a parser, whose {@link IllegalArgumentException} becomes a message with this line. */
    <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            throw error(key + ": " + e.getMessage());
        }
    }

    double number() {
        return as(new Numbers(true)::parse);
    }

    int integer(int least, int most) {
        double value = number();
        if (value != Math.rint(value) || value < least || value > most) {
            throw error(
                    key + " must be a whole number from " + least + " to " + most + ", but is " + Names.quote(text()));
        }
        return (int) value;
    }

    boolean flag() {
        return choice(Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false));
    }

    /** One of some lower-case words. */
    <T> T choice(Map<String, T> choices) {
        T chosen = choices.get(text().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (chosen == null) {
            throw error(key + " cannot be " + Names.quote(text())
                    + Names.suggestion(text(), new TreeSet<>(choices.keySet())));
        }
        return chosen;
    }

    /** Seconds since 1970, from a number or an instant. */
    double time() {
        return as(new Times(new Numbers(true))::parse);
    }

    /** A length of time above zero. */
    Duration duration() {
        Duration duration = signedDuration();
        if (duration.isNegative() || duration.isZero()) {
            throw error(key + " must be above zero, but is " + Names.quote(text()));
        }
        return duration;
    }

    /** {@code 250ms}, {@code 30s}, {@code 5m}, {@code 2h}, {@code 7d}, bare seconds or ISO-8601. */
    Duration signedDuration() {
        double seconds = seconds(text().toLowerCase(Locale.ROOT));
        if (!(Math.abs(seconds) <= MAX_DURATION_SECONDS)) {
            throw error(key + " must be a duration such as 30s, 5m, 2h or 7d, of at most 100 years, but is "
                    + Names.quote(text()));
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    private static double seconds(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            try {
                Duration parsed = Duration.parse(text);
                return parsed.getSeconds() + parsed.getNano() / 1e9;
            } catch (DateTimeParseException e) {
                return Double.NaN;
            }
        }
        double unit = switch (parts.group(2)) {
            case "ms" -> 0.001;
            case "", "s", "sec", "second", "seconds" -> 1;
            case "m", "min", "minute", "minutes" -> 60;
            case "h", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86_400;
            default -> Double.NaN;
        };
        return unit * Double.parseDouble(parts.group(1).replace(',', '.'));
    }

    /** A path, relative to the site file. It need not exist here: each role may run on another machine. */
    Path path() {
        return pathOf(text());
    }

    /** A path that is part of this value's text, relative to the site file. */
    Path pathOf(String path) {
        try {
            return file.resolveSibling(path.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw error(key + " " + Names.quote(path) + " is no valid path here: " + e.getReason());
        }
    }

    /** The text, with the path of each {@code ${file:PATH}} made relative to the site file. */
    String textWithFiles() {
        return FILE_REFERENCE
                .matcher(text())
                .replaceAll(found -> Matcher.quoteReplacement("${file:" + pathOf(found.group(1)) + "}"));
    }

    List<YamlValue> list() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new YamlValue(file, key, item))
                    .toList();
        }
        throw error(key + " needs a list");
    }

    /** A list of exactly so many numbers, or of rows of numbers that come to so many. */
    double[] numbers(int count) {
        double[] values = list().stream()
                .flatMap(item -> (item.isList() ? item.list() : List.of(item)).stream())
                .mapToDouble(YamlValue::number)
                .toArray();
        if (values.length != count) {
            throw error(key + " needs " + count + " numbers, but has " + values.length);
        }
        return values;
    }

    /** A section with the given keys and no others; a reader's {@link IllegalArgumentException} gets this line. */
    <T> T section(List<String> keys, Function<YamlSection, T> reader) {
        try {
            return reader.apply(new YamlSection(this, entries(), keys));
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** The keys and values of a section in which any key may stand. */
    List<Map.Entry<YamlValue, YamlValue>> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw error(key + " needs 'key: value' entries");
        }
        return mapping.getValue().stream()
                .map(entry -> {
                    YamlValue name = new YamlValue(file, "a key", entry.getKeyNode());
                    return Map.entry(name, new YamlValue(file, name.text(), entry.getValueNode()));
                })
                .toList();
    }

    /** Whether nothing was typed, as after a heading whose entries are all commented out. */
    boolean isBlank() {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && List.of("", "~", "null").contains(scalar.getValue());
    }
}
