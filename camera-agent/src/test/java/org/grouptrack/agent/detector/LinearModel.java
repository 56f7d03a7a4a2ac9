package org.grouptrack.agent.detector;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;

/**
 * Writes a real ONNX file whose output is a constant plus a multiple of the mean of the input's first plane, so a test sees
 * both what went in and how the output is read. The numbers are the fields of onnx.proto.
 */
final class LinearModel {
    static final int SIDE = 64;

    /** The cells of strides 8, 16 and 32. */
    static final int CELLS = 64 + 16 + 4;

    private static final long FLOAT = 1;
    private static final long INT64 = 7;

    private LinearModel() {}

    static Path write(Path file, float[] constant, float[] gain, long... shape) throws IOException {
        ByteBuffer sizes = ByteBuffer.allocate(8 * shape.length).order(ByteOrder.LITTLE_ENDIAN);
        sizes.asLongBuffer().put(shape);
        long length = constant.length;
        ByteString dimensions =
                message(1, message(2, "n"), 1, message(1, 3L), 1, message(1, (long) SIDE), 1, message(1, (long) SIDE));
        ByteString graph = message(2, "linear")
                .concat(message(1, message(1, "images", 2, "means", 4, "GlobalAveragePool")))
                .concat(message(1, message(1, "means", 2, "row", 4, "Flatten")))
                .concat(message(1, message(1, "row", 1, "gain", 1, "constant", 2, "flat", 4, "Gemm")))
                .concat(message(1, message(1, "flat", 1, "shape", 2, "output", 4, "Reshape")))
                .concat(message(
                        5,
                        message(
                                1,
                                3L,
                                1,
                                length,
                                2,
                                FLOAT,
                                8,
                                "gain",
                                9,
                                floats(Arrays.copyOf(gain, 3 * gain.length)))))
                .concat(message(5, message(1, length, 2, FLOAT, 8, "constant", 9, floats(constant))))
                .concat(message(
                        5, message(1, (long) shape.length, 2, INT64, 8, "shape", 9, ByteString.copyFrom(sizes))))
                .concat(message(11, message(1, "images", 2, message(1, message(1, FLOAT, 2, dimensions)))))
                .concat(message(12, message(1, "output", 2, message(1, message(1, FLOAT)))));
        return Files.write(file, message(1, 8L, 7, graph, 8, message(2, 13L)).toByteArray());
    }

    /** Adds metadata to a model's file. */
    static Path describe(Path file, Map<String, String> metadata) throws IOException {
        for (Map.Entry<String, String> entry : metadata.entrySet()) {
            ByteString field = message(14, message(1, entry.getKey(), 2, entry.getValue()));
            Files.write(file, field.toByteArray(), StandardOpenOption.APPEND);
        }
        return file;
    }

    private static ByteString floats(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return ByteString.copyFrom(bytes);
    }

    /** A protobuf message from field numbers and values in turn. */
    private static ByteString message(Object... fields) {
        UnknownFieldSet.Builder message = UnknownFieldSet.newBuilder();
        for (int i = 0; i < fields.length; i += 2) {
            Object value = fields[i + 1];
            Field.Builder field = value instanceof Long number
                    ? Field.newBuilder().addVarint(number)
                    : Field.newBuilder()
                            .addLengthDelimited(
                                    value instanceof String text ? ByteString.copyFromUtf8(text) : (ByteString) value);
            message.mergeField((Integer) fields[i], field.build());
        }
        return message.build().toByteString();
    }
}
