package org.grouptrack.core.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.grouptrack.core.input.BadInputException;

/**
 * The JSON form of one kind of model: {@code model} and {@code version}, then the components of its record, all
 * required. The built-in default is the resource {@code <name>.json} beside the record's class.
 *
 * @param version the newest format that this program reads, and the one it writes
 * @param added the components that version 1 did not have
 */
public record ModelFormat<M>(String name, int version, Class<M> type, Set<String> added) {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .build();

    /** A format that has gained no components. */
    public ModelFormat(String name, int version, Class<M> type) {
        this(name, version, type, Set.of());
    }

    public String fileName() {
        return name + ".json";
    }

    public String write(M model) {
        ObjectNode root = JSON.createObjectNode().put("model", name).put("version", version);
        root.setAll(JSON.<ObjectNode>valueToTree(model));
        return root.toPrettyString() + "\n";
    }

    /** Parses a model; {@code source} names it in the message when it is wrong. */
    public M read(String text, Object source) {
        try {
            JsonNode root = JSON.readTree(text);
            if (!(root instanceof ObjectNode fields)
                    || !name.equals(root.path("model").asText())) {
                throw BadInputException.in(source, "this is not a GroupTrack '" + name + "' model");
            }
            int found = root.path("version").asInt();
            if (found < 1) {
                throw BadInputException.in(source, "the model has no format version");
            }
            if (found > version) {
                throw BadInputException.in(
                        source,
                        "the model has format version " + found + ", but this program reads up to " + version
                                + "; upgrade GroupTrack");
            }
            if (found < version) {
                // What a later version added to the model is taken from the built-in one.
                JSON.<ObjectNode>valueToTree(builtIn()).properties().forEach(part -> {
                    if (added.contains(part.getKey())) {
                        fields.putIfAbsent(part.getKey(), part.getValue());
                    }
                });
            }
            fields.remove("model");
            fields.remove("version");
            return JSON.treeToValue(fields, type);
        } catch (JsonProcessingException e) {
            String cause = "the model is damaged: "
                    + (e.getCause() instanceof IllegalArgumentException refusal
                            ? refusal.getMessage()
                            : e.getOriginalMessage());
            JsonLocation where = e.getLocation();
            throw where != null && where.getLineNr() > 0
                    ? BadInputException.at(source, where.getLineNr(), cause)
                    : BadInputException.in(source, cause);
        }
    }

    /** The default that ships with the product. */
    public M builtIn() {
        try (InputStream in = type.getResourceAsStream(fileName())) {
            if (in == null) {
                throw new IllegalStateException("the built-in " + fileName() + " is missing from this build");
            }
            return read(new String(in.readAllBytes(), StandardCharsets.UTF_8), "built-in " + fileName());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
