package org.grouptrack.agent.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions.Length;
import org.grouptrack.core.site.Conventions.Ticks;

/** Turns the lines of one observations file into observations. Keys may be in any case; unknown keys are ignored. */
final class ObservationParser {
    /** Keeps the parsed line to a few megabytes, and the observation inside one Kafka record. */
    static final int MAX_TOKENS = 300_000;

    /** Histograms rounded to two decimals still pass. */
    private static final double HSV_SUM_TOLERANCE = 0.05;

    /** The usual factor from a unit-length SIFT descriptor to bytes. */
    private static final double SIFT_SCALE = 512;

    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(20)
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Path file;
    private final Numbers numbers = new Numbers(true);
    private final Reading reading;
    private final Times times;
    private long unplaced;

    ObservationParser(Path file, Reading reading) {
        this.file = file;
        this.reading = reading;
        this.times = new Times(
                numbers, reading.conventions().ticks().orElse(Ticks.SECONDS).perSecond());
    }

    Length unit() {
        return reading.conventions().length().orElse(Length.METRE);
    }

    /** How many rows of paths were left out so far, because they have no position. */
    long unplaced() {
        return unplaced;
    }

    TimeForm timeForm() {
        return times.form();
    }

    /** The observation; empty when no row of its path has a position. */
    Optional<Observation> parse(String text, long line) {
        try {
            if (!text.startsWith("{")) {
                throw new IllegalArgumentException("expected one JSON object per line, but found " + Names.quote(text));
            }
            JsonNode root = JSON.readTree(text);
            String id = id(root, "id");
            String camera = id(root, "camera");
            double size = number(required(root, "size"), "size");
            if (size != Math.rint(size) || size < 1 || size > TracksFile.MAX_PEOPLE_PER_FRAME) {
                throw new IllegalArgumentException(
                        "size must be a whole number from 1 to " + TracksFile.MAX_PEOPLE_PER_FRAME + ", but is "
                                + required(root, "size").asText());
            }
            List<Tracklet> members = new ArrayList<>();
            for (JsonNode member : list(optional(root, "members"), "members")) {
                String track = id(member, "track");
                path(member, line)
                        .ifPresent(path -> members.add(new Tracklet(
                                camera,
                                track,
                                path,
                                appearance(member),
                                optional(member, "inferred").asBoolean(),
                                OptionalDouble.empty())));
            }
            return path(root, line)
                    .map(path -> new Observation(id, camera, (int) size, path, appearance(root), members));
        } catch (JsonProcessingException e) {
            // Jackson appends its own class names and positions in brackets.
            String cause = e.getOriginalMessage().replaceFirst("(?s)(, from `| \\((start marker|for |bound as)).*", "");
            throw BadInputException.at(file, line, "not one valid JSON object: " + cause.replaceAll("\\p{Cc}", "?"));
        } catch (IllegalArgumentException e) {
            throw BadInputException.at(file, line, String.valueOf(e.getMessage()));
        }
    }

    private Optional<Trajectory> path(JsonNode owner, long line) {
        long unplacedBefore = unplaced;
        PathPoints points = new PathPoints(file, "the path");
        for (JsonNode point : list(required(owner, "path"), "path")) {
            if (!point.isArray() || point.size() != 3) {
                throw new IllegalArgumentException(
                        "a path row must be [time,x,y], but is " + Names.quote(point.toString()));
            }
            if (isAbsent(point.get(1)) || isAbsent(point.get(2))) {
                unplaced++;
                continue;
            }
            JsonNode when = point.get(0);
            double time = when.isTextual() ? times.parse(when.asText().strip()) : times.seconds(number(when, "time"));
            Vec2 place = reading.place(number(point.get(1), "x"), number(point.get(2), "y"), unit());
            points.add(time, place.x(), place.y(), line);
        }
        return points.isEmpty() && unplaced > unplacedBefore ? Optional.empty() : Optional.of(points.toTrajectory());
    }

    private static boolean isAbsent(JsonNode value) {
        return value.isNull()
                || (value.isTextual()
                        ? Numbers.isAbsent(value.asText().strip())
                        : value.isNumber() && Double.isNaN(value.asDouble()));
    }

    private Appearance appearance(JsonNode owner) {
        float[] hsv = vector(optional(owner, "hsv"), "hsv");
        Appearance appearance = new Appearance(hsv, sift(vectors(owner, "sift")), vectors(owner, "embedding"));
        double sum = 0;
        for (float bin : hsv) {
            sum += bin;
        }
        if (appearance.hasHsv() && Math.abs(sum - 1) > HSV_SUM_TOLERANCE) {
            throw new IllegalArgumentException("hsv must sum to 1, but sums to " + (float) sum);
        }
        return appearance;
    }

    private static byte[] sift(List<float[]> descriptors) {
        byte[] bytes = new byte[descriptors.size() * Appearance.SIFT_LENGTH];
        int next = 0;
        for (float[] descriptor : descriptors) {
            if (descriptor.length != Appearance.SIFT_LENGTH) {
                throw new IllegalArgumentException(
                        "a sift descriptor needs " + Appearance.SIFT_LENGTH + " values, but has " + descriptor.length);
            }
            float largest = 0;
            for (float value : descriptor) {
                if (value < 0 || value > 255) {
                    throw new IllegalArgumentException("the sift value " + value + " is not between 0 and 255");
                }
                largest = Math.max(largest, value);
            }
            for (float value : descriptor) {
                bytes[next++] = (byte) Math.min(255, Math.round(largest <= 1 ? value * SIFT_SCALE : value));
            }
        }
        return bytes;
    }

    /** One vector, or a list of them. */
    private List<float[]> vectors(JsonNode owner, String key) {
        JsonNode node = list(optional(owner, key), key);
        if (!node.isEmpty() && !node.get(0).isArray()) {
            return List.of(vector(node, key));
        }
        List<float[]> vectors = new ArrayList<>();
        node.forEach(each -> vectors.add(vector(each, key)));
        return vectors;
    }

    private float[] vector(JsonNode node, String key) {
        float[] values = new float[list(node, key).size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) number(node.get(i), key);
        }
        return values;
    }

    private double number(JsonNode node, String key) {
        if (node.isTextual()) {
            try {
                return numbers.parse(node.asText().strip());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(key + " " + e.getMessage(), e);
            }
        }
        if (!node.isNumber() || !Double.isFinite(node.asDouble())) {
            throw new IllegalArgumentException(key + " "
                    + Names.quote(node.isValueNode() ? node.asText() : node.toString()) + " is not a finite number");
        }
        return node.asDouble();
    }

    private static String id(JsonNode owner, String key) {
        JsonNode node = required(owner, key);
        if (!node.isTextual() && !node.isIntegralNumber()) {
            throw new IllegalArgumentException(
                    key + " must be text or a whole number, but is " + Names.quote(node.toString()));
        }
        return Names.requireId(key, node.asText().strip());
    }

    private static JsonNode list(JsonNode node, String key) {
        if (!node.isArray() && !node.isMissingNode()) {
            throw new IllegalArgumentException(key + " must be a list, but is " + Names.quote(node.toString()));
        }
        return node;
    }

    private static JsonNode required(JsonNode owner, String key) {
        JsonNode node = optional(owner, key);
        if (node.isMissingNode()) {
            throw new IllegalArgumentException(key + " is missing");
        }
        return node;
    }

    private static JsonNode optional(JsonNode owner, String key) {
        for (Map.Entry<String, JsonNode> field : owner.properties()) {
            if (field.getKey().strip().equalsIgnoreCase(key)
                    && !field.getValue().isNull()) {
                return field.getValue();
            }
        }
        return MissingNode.getInstance();
    }
}
