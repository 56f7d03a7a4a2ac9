package org.grouptrack.cli.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.input.BadInputException;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * An immutable YAML text whose values can be changed in place. Only the characters of the changed value are replaced, so
 * comments, layout and other keys stay as they were typed. Each change is parsed again, and must have changed its own
 * value and no other; aliases that would carry it elsewhere are written out first.
 */
final class YamlText {
    private static final JsonMapper JSON = new JsonMapper();

    private final String text;
    private final YamlNode root;

    /** A text whose root is a mapping, and whose lines end with {@code \n}. */
    YamlText(String text) {
        this.text = text.endsWith("\n") ? text : text + "\n";
        this.root = YamlNode.parse(this.text);
    }

    /** A way down from the root: keys and list indices. Lists among the steps are spliced in. */
    static List<Object> path(Object... steps) {
        return Arrays.stream(steps)
                .<Object>flatMap(step -> step instanceof List<?> more ? more.stream() : Stream.of(step))
                .toList();
    }

    /** The value at a path, in which every scalar is text; missing if there is none. */
    JsonNode get(Object... steps) {
        JsonNode value = root.value();
        for (Object step : path(steps)) {
            value = YamlNode.child(value, step);
        }
        return value;
    }

    /** The scalar at a path; empty if there is none. */
    String text(Object... steps) {
        return get(steps).asText("").strip();
    }

    /** The index of the list's entry that has a value under a key; the list's size if none has. */
    int indexOf(List<Object> list, String key, String value) {
        int size = get(list).size();
        return IntStream.range(0, size)
                .filter(index -> text(list, index, key).equals(value))
                .findFirst()
                .orElse(size);
    }

    YamlText remove(List<Object> path) {
        return set(path, NullNode.getInstance());
    }

    /**
     * This text with a value at a path. Missing parents are made, the index after a list's last appends, and an empty
     * value removes the entry.
     *
     * @param content text, a number, a truth value, or maps, lists and arrays of those
     */
    YamlText set(List<Object> path, Object content) {
        JsonNode value = JSON.valueToTree(content);
        JsonNode old = get(path);
        if (same(old, value)) {
            return this;
        }
        if (old.isObject() && value.isObject() && !isEmpty(value)) {
            return setEntries(path, old, value);
        }
        if (old.isArray() && value.isArray() && !isEmpty(value) && hasComment(path)) {
            return setItems(path, value);
        }
        return changeAlone(path, value);
    }

    private YamlText setEntries(List<Object> path, JsonNode old, JsonNode value) {
        YamlText result = this;
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            result = result.set(path(path, field.getKey()), field.getValue());
        }
        for (Map.Entry<String, JsonNode> field : old.properties()) {
            if (YamlNode.child(value, field.getKey()).isMissingNode()) {
                result = result.remove(path(path, field.getKey()));
            }
        }
        return result;
    }

    /** Item by item, so that the items that stay keep their comments. */
    private YamlText setItems(List<Object> path, JsonNode items) {
        YamlText result = this;
        for (int i = 0; i <= items.size(); i++) {
            while (result.get(path).size() > items.size() && !same(result.get(path, i), items.path(i))) {
                result = result.changeAlone(path(path, i), NullNode.getInstance());
            }
            result = result.set(path(path, i), items.path(i));
        }
        return result;
    }

    private boolean hasComment(List<Object> path) {
        List<YamlNode> nodes = nodesOn(path);
        YamlNode last = nodes.get(nodes.size() - 1);
        return text.substring(last.start(), last.isBlock() ? lineEnd(last.end()) : last.end())
                .contains("#");
    }

    /** The nodes from the root down, as far as the path is written out. */
    private List<YamlNode> nodesOn(List<Object> path) {
        List<YamlNode> nodes = new ArrayList<>(List.of(root));
        for (Object step : path) {
            Optional<YamlNode.Entry> entry = nodes.get(nodes.size() - 1).entry(step);
            if (entry.isEmpty()) {
                break;
            }
            nodes.add(entry.get().node());
        }
        return nodes;
    }

    private YamlText changeAlone(List<Object> path, JsonNode value) {
        YamlText before = this;
        while (true) {
            Optional<YamlText> after = before.tryChange(path, value);
            if (after.isPresent()) {
                return after.get();
            }
            YamlNode alias = before.aliasOf(path)
                    .orElseThrow(() -> new BadInputException("setup cannot change "
                            + path.stream().map(Object::toString).collect(Collectors.joining("."))
                            + " in the way that the site file writes it; change it in an editor"));
            before = before.splice(alias.start(), alias.end(), YamlStyle.inline(alias.value()));
        }
    }

    private Optional<YamlText> tryChange(List<Object> path, JsonNode value) {
        try {
            YamlText after = change(path, value);
            boolean right = isEmpty(value)
                    ? meaning(root.value(), path).equals(meaning(after.root.value(), List.of()))
                    : meaning(root.value(), path).equals(meaning(after.root.value(), path))
                            && same(after.get(path), value);
            return right ? Optional.of(after) : Optional.empty();
        } catch (YAMLException broken) {
            return Optional.empty();
        }
    }

    /** An alias that repeats the value at a path, a part of it, or something that holds it. */
    private Optional<YamlNode> aliasOf(List<Object> path) {
        List<YamlNode> nodes = nodesOn(path);
        YamlNode last = nodes.get(nodes.size() - 1);
        return root.aliases()
                .filter(alias -> {
                    YamlNode target = Objects.requireNonNull(alias.anchored());
                    return target.start() <= last.end() && last.start() <= target.end();
                })
                .findFirst();
    }

    private YamlText change(List<Object> path, JsonNode value) {
        YamlNode parent = root;
        for (int depth = 0; ; depth++) {
            Object step = path.get(depth);
            List<Object> rest = path.subList(depth + 1, path.size());
            YamlNode.Entry entry = parent.entry(step).orElse(null);
            if (entry == null) {
                JsonNode inherited = YamlNode.child(parent.value(), step);
                return rest.isEmpty() || isEmpty(inherited)
                        ? insert(parent, nested(path.subList(depth, path.size()), value))
                        : insert(parent, nested(List.of(step), inherited)).change(path, value);
            }
            if (rest.isEmpty()) {
                return isEmpty(value) && !parent.inherits(step) ? delete(parent, entry) : replace(parent, entry, value);
            }
            if (isEmpty(entry.node().value())) {
                return replace(parent, entry, nested(rest, value));
            }
            if (entry.node().anchored() != null) {
                return replace(parent, entry, entry.node().value()).change(path, value);
            }
            parent = entry.node();
        }
    }

    private static JsonNode nested(List<Object> path, JsonNode value) {
        if (path.isEmpty()) {
            return value;
        }
        JsonNode inner = nested(path.subList(1, path.size()), value);
        return path.get(0) instanceof String key
                ? JSON.createObjectNode().set(key, inner)
                : JSON.createArrayNode().add(inner);
    }

    /** Adds the one entry of a mapping or list to a parent of the same kind, which has entries. */
    private YamlText insert(YamlNode parent, JsonNode single) {
        if (parent.entries().isEmpty()) {
            throw new YAMLException("a scalar has no entries");
        }
        YamlNode.Entry last = parent.entries().get(parent.entries().size() - 1);
        if (!parent.isBlock()) {
            String inline = YamlStyle.inline(single);
            return splice(last.node().end(), last.node().end(), ", " + inline.substring(1, inline.length() - 1));
        }
        int column = column(last.start());
        // Comments that are indented as the entries are belong to this parent, and may be settings to switch on.
        int least = parent == root ? column : Math.max(1, column);
        Matcher comments = Pattern.compile("(?:\\n(?: *+\\n)*+ {" + least + ",}+#[^\\n]*+)*+")
                .matcher(text)
                .region(lineEnd(parent.end()), text.length());
        int at = comments.lookingAt() ? comments.end() : lineEnd(parent.end());
        return splice(at, at, (parent == root ? "\n\n" : "\n") + " ".repeat(column) + YamlStyle.block(single, column));
    }

    private YamlText replace(YamlNode parent, YamlNode.Entry entry, JsonNode value) {
        YamlNode old = entry.node();
        if (old.isBlock()) {
            int first = old.entries().get(0).start();
            int afterMark = 1 + (entry.step() instanceof String ? text.indexOf(':', entry.start()) : entry.start());
            return !isEmpty(value) && value.getNodeType() == old.value().getNodeType()
                    ? splice(first, old.end(), YamlStyle.block(value, column(first)))
                    : splice(afterMark, old.end(), " " + YamlStyle.inline(value));
        }
        if (parent.isBlock()
                && entry.step() instanceof String
                && old.entries().isEmpty()
                && !YamlStyle.isShort(value)) {
            int column = column(entry.start()) + 2;
            int end = lineEnd(old.end());
            return splice(
                    text.substring(0, old.start()).stripTrailing().length(),
                    end,
                    text.substring(old.end(), end) + "\n" + " ".repeat(column) + YamlStyle.block(value, column));
        }
        return splice(old.start(), old.end(), (old.start() == old.end() ? " " : "") + YamlStyle.inline(value));
    }

    private YamlText delete(YamlNode parent, YamlNode.Entry entry) {
        int index = parent.entry(entry.step()).map(parent.entries()::indexOf).orElseThrow();
        int end = entry.node().end();
        int lineStart = entry.start() - column(entry.start());
        if (parent.isBlock() && text.substring(lineStart, entry.start()).isBlank()) {
            return splice(lineStart, lineEnd(end) + 1, "");
        }
        if (index + 1 < parent.entries().size()) {
            return splice(entry.start(), parent.entries().get(index + 1).start(), "");
        }
        if (index == 0) {
            return splice(entry.start(), parent.isBlock() ? end : parent.end() - 1, "");
        }
        int previous = parent.entries().get(index - 1).node().end();
        // A flow collection may end with a comma, so the comment of the entry before can stay.
        return text.substring(previous, entry.start()).contains("#")
                ? splice(entry.start(), text.charAt(end) == ',' ? end + 1 : end, "")
                : splice(previous, end, "");
    }

    private YamlText splice(int start, int end, String replacement) {
        return new YamlText(text.substring(0, start) + replacement + text.substring(end));
    }

    private int column(int index) {
        return index - text.lastIndexOf('\n', index - 1) - 1;
    }

    private int lineEnd(int index) {
        return text.indexOf('\n', index);
    }

    private static boolean isEmpty(JsonNode value) {
        return value.isContainerNode() ? value.isEmpty() : value.asText("").isEmpty();
    }

    /** Whether what is typed means a value already, as {@code 1.50} does 1.5. */
    private static boolean same(JsonNode typed, JsonNode value) {
        if (isEmpty(typed) || isEmpty(value)) {
            return isEmpty(typed) && isEmpty(value);
        }
        if (value.isArray()) {
            return typed.isArray()
                    && typed.size() == value.size()
                    && IntStream.range(0, value.size()).allMatch(i -> same(typed.get(i), value.get(i)));
        }
        if (value.isObject()) {
            return typed.isObject()
                    && Stream.concat(typed.propertyStream(), value.propertyStream())
                            .map(Map.Entry::getKey)
                            .allMatch(key -> same(YamlNode.child(typed, key), YamlNode.child(value, key)));
        }
        return value.isNumber()
                ? typed.asDouble(Double.NaN) == value.asDouble()
                : typed.asText().equals(value.asText());
    }

    /** A value without its empty entries and without the one at a path, in a form that can be compared. */
    private static Object meaning(JsonNode value, List<Object> without) {
        if (!value.isContainerNode()) {
            return value.asText("");
        }
        Map<Object, Object> entries = new HashMap<>();
        List<Object> steps = value.isArray()
                ? IntStream.range(0, value.size()).<Object>mapToObj(i -> i).toList()
                : value.propertyStream().<Object>map(Map.Entry::getKey).toList();
        for (Object step : steps) {
            boolean onPath = !without.isEmpty() && YamlNode.plain(step).equals(YamlNode.plain(without.get(0)));
            if (!onPath || without.size() > 1) {
                Object inner = meaning(
                        step instanceof Integer index ? value.path(index) : value.path(step.toString()),
                        onPath ? without.subList(1, without.size()) : List.of());
                if (!inner.equals("")) {
                    entries.put(value.isArray() ? (Object) entries.size() : step, inner);
                }
            }
        }
        return entries.isEmpty() ? "" : entries;
    }

    @Override
    public String toString() {
        return text;
    }
}
