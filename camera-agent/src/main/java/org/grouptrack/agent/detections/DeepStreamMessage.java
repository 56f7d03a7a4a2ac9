package org.grouptrack.agent.detections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Timestamp;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.files.internal.ClassNames;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.tracking.Detection;

/**
 * The people in one message of NVIDIA DeepStream's message converter: an {@code nv.Frame} protobuf, the minimal JSON or
 * the full JSON. The protobuf is read by field number, so that NVIDIA's schema need not be shipped.
 *
 * @param frame the frame's id, by custom its number; {@link #ONE_OBJECT} for the full schema, which has none
 * @param people with a score of {@link #UNSCORED} where the message gives none
 */
record DeepStreamMessage(String sensor, String frame, double seconds, List<Detection> people) {
    static final double UNSCORED = -1;
    static final String ONE_OBJECT = "one object";
    /** Room for the most people allowed, each with a large embedding. */
    static final int MOST_BYTES = 8 << 20;

    /** The largest unsigned 64-bit number, also as it reads when a writer took it for signed. */
    private static final Set<String> UNTRACKED = Set.of("18446744073709551615", "-1", "4294967295", "");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,15}");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** @throws IOException with the cause, when the bytes have none of the forms */
    static DeepStreamMessage parse(byte[] bytes) throws IOException {
        if (bytes.length > MOST_BYTES) {
            throw new IOException("the message is longer than the limit of " + MOST_BYTES + " bytes");
        }
        int first = 0;
        while (first < bytes.length && Character.isWhitespace(bytes[first])) {
            first++;
        }
        return first < bytes.length && bytes[first] == '{' ? fromJson(bytes) : fromProtobuf(bytes);
    }

    /** The frame's number, or -1 when its id is none. */
    long frameNumber() {
        return NUMBER.matcher(frame).matches() ? Long.parseLong(frame) : -1;
    }

    DeepStreamMessage at(double other) {
        return new DeepStreamMessage(sensor, frame, other, people);
    }

    private static DeepStreamMessage fromJson(byte[] bytes) throws IOException {
        JsonNode root = JSON.readTree(bytes);
        List<Detection> people = new ArrayList<>();
        if (root.path("object").isObject() && root.path("sensor").hasNonNull("id")) {
            fromFull(root.path("object")).ifPresent(people::add);
            return new DeepStreamMessage(root.path("sensor").path("id").asText(), ONE_OBJECT, seconds(root), people);
        }
        if (!root.path("objects").isArray() || !root.hasNonNull("sensorId")) {
            throw new IOException("the JSON has neither objects and sensorId, as DeepStream's minimal schema does,"
                    + " nor object and sensor.id, as its full schema does");
        }
        for (JsonNode object : root.path("objects")) {
            fromMinimal(object.isTextual() ? object.asText() : object.toString())
                    .ifPresent(people::add);
        }
        return new DeepStreamMessage(
                root.path("sensorId").asText(), root.path("id").asText(), seconds(root), people);
    }

    private static double seconds(JsonNode root) throws IOException {
        String stamp = root.path("@timestamp").asText();
        try {
            Instant time = OffsetDateTime.parse(stamp).toInstant();
            return time.getEpochSecond() + time.getNano() / 1e9;
        } catch (DateTimeParseException e) {
            throw new IOException("@timestamp " + Names.quote(stamp) + " is not an ISO-8601 instant", e);
        }
    }

    /** An object's type is the name of the member that holds its confidence. */
    private static Optional<Detection> fromFull(JsonNode object) throws IOException {
        Optional<JsonNode> attributes = object.properties().stream()
                .filter(member -> ClassNames.isPerson(member.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        if (attributes.isEmpty()) {
            return Optional.empty();
        }
        double[] edges = Stream.of("topleftx", "toplefty", "bottomrightx", "bottomrighty")
                .mapToDouble(edge -> object.path("bbox").path(edge).asDouble(Double.NaN))
                .toArray();
        if (Arrays.stream(edges).anyMatch(Double::isNaN)) {
            throw new IOException("the object's bbox lacks topleftx, toplefty, bottomrightx or bottomrighty");
        }
        JsonNode values = object.path("embedding").path("embedding_vector");
        float[] vector = new float[values.isArray() ? values.size() : 0];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) values.get(i).asDouble(Double.NaN);
        }
        return Optional.of(person(
                        object.path("id").asText(),
                        corners(edges[0], edges[1], edges[2], edges[3]),
                        attributes.get().path("confidence").asDouble())
                .withAppearance(embedding(vector)));
    }

    /**
     * The text is {@code id|left|top|right|bottom|type}, and then sections that each follow {@code #|}: attributes, a
     * pose, an embedding and SV3DT. The confidence ends the attributes, or else the pose.
     */
    private static Optional<Detection> fromMinimal(String object) throws IOException {
        String[] sections = object.split("\\|?#\\|", -1);
        String[] fields = sections[0].split("\\|", -1);
        if (fields.length < 6) {
            throw new IOException("the object " + Names.quote(object) + " is not id|left|top|right|bottom|type");
        }
        if (!ClassNames.isPerson(fields[5])) {
            return Optional.empty();
        }
        double confidence = fields.length > 6 ? number(fields[fields.length - 1]) : Double.NaN;
        float[] vector = {};
        for (int i = 1; i < sections.length; i++) {
            String[] parts = sections[i].split("\\|", -1);
            if (parts[0].equals("embedding") && parts.length > 1) {
                String[] values = parts[1].split(",", -1);
                vector = new float[values.length];
                for (int k = 0; k < vector.length; k++) {
                    vector[k] = (float) number(values[k]);
                }
            } else if (!parts[0].equals("SV3DT") && (i == 1 || parts[0].startsWith("pose"))) {
                double last = number(parts[parts.length - 1]);
                confidence = Double.isNaN(last) ? confidence : last;
            }
        }
        Box box = corners(number(fields[1]), number(fields[2]), number(fields[3]), number(fields[4]));
        return Optional.of(person(fields[0], box, confidence).withAppearance(embedding(vector)));
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Frame: 2 id, 3 timestamp, 4 sensorId, 5 objects. Object: 1 id, 2 bbox, 3 type, 4 confidence, 6 embedding. */
    private static DeepStreamMessage fromProtobuf(byte[] bytes) throws IOException {
        UnknownFieldSet frame = UnknownFieldSet.parseFrom(bytes);
        if (!frame.hasField(3)) {
            throw new IOException("the message is neither JSON nor an nv.Frame with a timestamp");
        }
        List<Detection> people = new ArrayList<>();
        for (ByteString encoded : frame.getField(5).getLengthDelimitedList()) {
            UnknownFieldSet object = UnknownFieldSet.parseFrom(encoded);
            if (ClassNames.isPerson(bytes(object, 3).toStringUtf8())) {
                UnknownFieldSet edges = UnknownFieldSet.parseFrom(bytes(object, 2));
                Box box = corners(real(edges, 1), real(edges, 2), real(edges, 3), real(edges, 4));
                people.add(person(bytes(object, 1).toStringUtf8(), box, real(object, 4))
                        .withAppearance(embedding(UnknownFieldSet.parseFrom(bytes(object, 6)))));
            }
        }
        Timestamp time = Timestamp.parseFrom(bytes(frame, 3));
        return new DeepStreamMessage(
                bytes(frame, 4).toStringUtf8(),
                bytes(frame, 2).toStringUtf8(),
                time.getSeconds() + time.getNanos() / 1e9,
                people);
    }

    private static ByteString bytes(UnknownFieldSet message, int field) {
        List<ByteString> values = message.getField(field).getLengthDelimitedList();
        return values.isEmpty() ? ByteString.EMPTY : values.get(values.size() - 1);
    }

    private static float real(UnknownFieldSet message, int field) {
        List<Integer> values = message.getField(field).getFixed32List();
        return values.isEmpty() ? 0 : Float.intBitsToFloat(values.get(values.size() - 1));
    }

    /** The packed floats of field 1. */
    private static Appearance embedding(UnknownFieldSet message) throws IOException {
        ByteString packed = bytes(message, 1);
        CodedInputStream in = packed.newCodedInput();
        float[] vector = new float[packed.size() / Float.BYTES];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = in.readFloat();
        }
        return embedding(vector);
    }

    /** The vector at unit length; nothing when it has no direction. */
    private static Appearance embedding(float[] vector) {
        double square = 0;
        for (float value : vector) {
            square += (double) value * value;
        }
        if (!(square > 0 && Double.isFinite(square))) {
            return Appearance.NONE;
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) (vector[i] / Math.sqrt(square));
        }
        return new Appearance(Appearance.NONE.hsv(), Appearance.NONE.sift(), List.of(vector));
    }

    private static Box corners(double left, double top, double right, double bottom) {
        return new Box(left, top, right - left, bottom - top);
    }

    /** DeepStream writes -0.1, or nothing, for a box that its tracker made or its clustering left without a score. */
    private static Detection person(String id, Box box, double confidence) {
        Detection detection = Detection.of(box, confidence > 0 && confidence <= 1 ? confidence : UNSCORED);
        return UNTRACKED.contains(id) ? detection : detection.withSourceTrack(id);
    }
}
