package org.grouptrack.cli.setup;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes values as a person would type them into a site file. */
final class YamlStyle {
    /** A table stays on one line up to this length. A list of numbers or of corners always does. */
    private static final int LONGEST_LINE = 100;

    private static final Pattern PLAIN =
            Pattern.compile("(?:[\\p{L}\\p{N}_/]|[-.]+[\\d/])(?:[\\p{L}\\p{N}_./ ()-]*[\\p{L}\\p{N}_./)-])?");

    /** Words that other YAML readers would not take for text. */
    private static final Pattern KEYWORD = Pattern.compile("(?i)null|true|false|yes|no|on|off");

    private static final Pattern ESCAPED =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}\\u00A0\\uFEFF\\uFFFD-\\uFFFF]");

    private YamlStyle() {}

    /** Whether a value is best written on one line. */
    static boolean isShort(JsonNode value) {
        return value.isEmpty()
                || (value.isArray()
                        && value.valueStream().noneMatch(JsonNode::isObject)
                        && (value.valueStream().allMatch(item -> item.size() <= 2)
                                || inline(value).length() <= LONGEST_LINE));
    }

    static String inline(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(YamlStyle::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> scalar(field.getKey()) + ": " + inline(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value.isNumber()) {
            return value.decimalValue().stripTrailingZeros().toPlainString();
        }
        return value.isTextual() ? scalar(value.asText()) : value.isBoolean() ? value.asText() : "null";
    }

    /** The entries of a mapping or a list from a column on. The first line is not indented, and the last not ended. */
    static String block(JsonNode value, int column) {
        String deeper = "\n" + " ".repeat(column + 2);
        Stream<String> entries = value.isArray()
                ? value.valueStream().map(item -> "- " + (isShort(item) ? inline(item) : block(item, column + 2)))
                : value.propertyStream()
                        .map(field -> scalar(field.getKey()) + ":"
                                + (isShort(field.getValue())
                                        ? " " + inline(field.getValue())
                                        : deeper + block(field.getValue(), column + 2)));
        return entries.collect(Collectors.joining("\n" + " ".repeat(column)));
    }

    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches() && !KEYWORD.matcher(text).matches()) {
            return text;
        }
        return '"'
                + ESCAPED.matcher(text.replace("\\", "\\\\").replace("\"", "\\\""))
                        .replaceAll(found -> String.format(
                                Locale.ROOT, "\\\\u%04X", (int) found.group().charAt(0)))
                + '"';
    }
}
