package org.grouptrack.linker.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Writes one record of format version 1: a version byte, then big-endian values that {@link RecordReader} reads in order.
 *
 * @deprecated the linker stores protobuf messages; see {@link Stored#toMessage}
 */
@Deprecated
public final class RecordWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(512).put((byte) RecordReader.VERSION);

    public RecordWriter flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    /** Writes a number that is not negative, seven bits to the byte. */
    public RecordWriter count(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            room(1).put((byte) (rest | 0x80));
        }
        room(1).put((byte) rest);
        return this;
    }

    public RecordWriter number(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public RecordWriter optionalNumber(OptionalDouble value) {
        flag(value.isPresent());
        value.ifPresent(this::number);
        return this;
    }

    public RecordWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public RecordWriter texts(Collection<String> values) {
        count(values.size());
        for (String value : values) {
            text(value);
        }
        return this;
    }

    public RecordWriter floats(float[] values) {
        count(values.length);
        room(values.length * Float.BYTES);
        for (float value : values) {
            buffer.putFloat(value);
        }
        return this;
    }

    public <T> RecordWriter list(Collection<T> values, Consumer<T> writeOne) {
        count(values.size());
        values.forEach(writeOne);
        return this;
    }

    public <T> RecordWriter nullable(@Nullable T value, Consumer<T> write) {
        flag(value != null);
        if (value != null) {
            write.accept(value);
        }
        return this;
    }

    public RecordWriter path(Trajectory path) {
        count(path.size());
        room(3 * Double.BYTES * path.size());
        for (int i = 0; i < path.size(); i++) {
            buffer.putDouble(path.time(i)).putDouble(path.x(i)).putDouble(path.y(i));
        }
        return this;
    }

    public RecordWriter appearance(Appearance appearance) {
        return floats(appearance.hsv()).bytes(appearance.sift()).list(appearance.embeddings(), this::floats);
    }

    public RecordWriter observation(Observation observation) {
        return text(observation.id())
                .text(observation.camera())
                .count(observation.size())
                .path(observation.path())
                .appearance(observation.appearance())
                .list(
                        observation.members(),
                        member -> text(member.track())
                                .path(member.path())
                                .appearance(member.appearance())
                                .flag(member.inferred())
                                .optionalNumber(member.headDegrees()));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private RecordWriter bytes(byte[] values) {
        count(values.length);
        room(values.length).put(values);
        return this;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
