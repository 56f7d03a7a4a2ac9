package org.grouptrack.cli.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * A value of a YAML text and where it stands, from SnakeYAML's marks. Unlike the library's own nodes, an alias has its
 * own place, and a block ends with its last value and not after the comments that follow.
 *
 * @param start the index of its first character, which may be that of an anchor
 * @param end the index after its last character
 * @param value what it means, with aliases and merges resolved; a scalar is the text that was typed, or null
 * @param anchored for an alias, the node that it repeats
 */
record YamlNode(
        int start,
        int end,
        boolean isBlock,
        List<Entry> entries,
        JsonNode value,
        @Nullable YamlNode anchored) {
    private static final String MERGE = "<<";

    /**
     * One entry of a mapping or a list.
     *
     * @param start the index of its key, or of a block list's dash
     * @param step its key, or its index in the list
     */
    record Entry(int start, Object step, YamlNode node) {}

    /**
     * The first document of a text.
     *
     * @throws YAMLException if there is none, or it is not valid
     */
    static YamlNode parse(String text) {
        return new Builder(text).root();
    }

    /** A key as the site file compares it: case, hyphens and underscores make no difference. */
    static Object plain(Object step) {
        return step instanceof String key
                ? key.strip().replace("-", "").replace("_", "").toLowerCase(Locale.ROOT)
                : step;
    }

    /** The value under a key or an index; missing if there is none. */
    static JsonNode child(JsonNode parent, Object step) {
        if (step instanceof Integer index) {
            return parent.path(index);
        }
        return parent.properties().stream()
                .filter(field -> plain(field.getKey()).equals(plain(step)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** The entry that is written here, and not merged in. */
    Optional<Entry> entry(Object step) {
        return entries.stream()
                .filter(entry -> plain(entry.step()).equals(plain(step)))
                .findFirst();
    }

    /** Whether a merge would give this mapping a key that it did not have itself. */
    boolean inherits(Object step) {
        return merged(entries).anyMatch(source -> !child(source, step).isMissingNode());
    }

    Stream<YamlNode> aliases() {
        return anchored != null
                ? Stream.of(this)
                : entries.stream().flatMap(entry -> entry.node().aliases());
    }

    private static Stream<JsonNode> merged(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.step().equals(MERGE))
                .map(entry -> entry.node().value())
                .flatMap(source -> source.isArray() ? source.valueStream() : Stream.of(source));
    }

    private static final class Builder {
        /** Blank space, comments, anchors and tags: all that can stand before a list's next dash. */
        private static final Pattern BEFORE_DASH = Pattern.compile("(?:\\s++|#[^\\n]*+|[&!]\\S*+)*+");

        private final String text;
        private final Parser events;
        private final Map<String, YamlNode> anchors = new HashMap<>();

        /** The library's marks count code points. */
        private final int[] indexOfMark;

        Builder(String typed) {
            text = typed.replace('\u00A0', ' ');
            LoaderOptions options = new LoaderOptions();
            options.setCodePointLimit(Integer.MAX_VALUE);
            events = new ParserImpl(new StreamReader(new StringReader(text)), options);
            indexOfMark = new int[text.codePointCount(0, text.length()) + 1];
            for (int i = 1; i < indexOfMark.length; i++) {
                indexOfMark[i] = text.offsetByCodePoints(indexOfMark[i - 1], 1);
            }
        }

        YamlNode root() {
            events.getEvent();
            if (!events.getEvent().is(Event.ID.DocumentStart)) {
                throw new YAMLException("no document");
            }
            return node();
        }

        private YamlNode node() {
            NodeEvent event = (NodeEvent) events.getEvent();
            int start = indexOfMark[event.getStartMark().getIndex()];
            int end = indexOfMark[event.getEndMark().getIndex()];
            if (event instanceof AliasEvent) {
                YamlNode target = anchors.get(event.getAnchor());
                if (target == null) {
                    throw new YAMLException("an alias has no anchor");
                }
                return new YamlNode(start, end, false, List.of(), target.value(), target);
            }
            YamlNode node = event instanceof ScalarEvent scalar
                    ? scalar(scalar, start, end)
                    : collection((CollectionStartEvent) event, start);
            if (event.getAnchor() != null) {
                anchors.put(event.getAnchor(), node);
            }
            return node;
        }

        private YamlNode scalar(ScalarEvent scalar, int start, int end) {
            boolean blank = scalar.isPlain() && List.of("", "~", "null").contains(scalar.getValue());
            return new YamlNode(
                    start,
                    start + text.substring(start, end).stripTrailing().length(),
                    false,
                    List.of(),
                    blank ? NullNode.getInstance() : TextNode.valueOf(scalar.getValue()),
                    null);
        }

        private YamlNode collection(CollectionStartEvent opening, int start) {
            boolean isList = opening.is(Event.ID.SequenceStart);
            List<Entry> entries = new ArrayList<>();
            int end = start;
            while (!events.checkEvent(isList ? Event.ID.SequenceEnd : Event.ID.MappingEnd)) {
                YamlNode first = node();
                Entry entry = isList
                        ? new Entry(opening.isFlow() ? first.start() : dashAfter(end), entries.size(), first)
                        : new Entry(first.start(), first.value().asText(), node());
                entries.add(entry);
                end = entry.node().end();
            }
            int closed = indexOfMark[events.getEvent().getEndMark().getIndex()];
            return new YamlNode(
                    start,
                    opening.isFlow() ? closed : end,
                    !opening.isFlow(),
                    entries,
                    isList ? list(entries) : mapping(entries),
                    null);
        }

        private int dashAfter(int index) {
            Matcher skipped = BEFORE_DASH.matcher(text).region(index, text.length());
            return skipped.lookingAt() ? skipped.end() : index;
        }

        private static JsonNode list(List<Entry> entries) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            entries.forEach(entry -> list.add(entry.node().value()));
            return list;
        }

        private static JsonNode mapping(List<Entry> entries) {
            ObjectNode mapping = JsonNodeFactory.instance.objectNode();
            entries.stream()
                    .filter(entry -> !entry.step().equals(MERGE))
                    .forEach(entry ->
                            mapping.set(entry.step().toString(), entry.node().value()));
            merged(entries).flatMap(JsonNode::propertyStream).forEach(field -> {
                if (child(mapping, field.getKey()).isMissingNode()) {
                    mapping.set(field.getKey(), field.getValue());
                }
            });
            return mapping;
        }
    }
}
