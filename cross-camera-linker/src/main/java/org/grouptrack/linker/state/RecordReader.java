package org.grouptrack.linker.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads a record of format version 1, which GroupTrack 0.1.0 stored, in the order in which it was written. */
public final class RecordReader {
    static final int VERSION = 1;

    private final ByteBuffer buffer;

    private RecordReader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    /**
     * Decodes one whole record.
     *
     * @throws BadInputException when the record is damaged, or of a newer format than this program knows
     */
    public static <T> T decode(byte[] bytes, Function<RecordReader, T> read) {
        RecordReader in = new RecordReader(bytes);
        try {
            int version = Byte.toUnsignedInt(in.buffer.get());
            if (version > VERSION) {
                throw new BadInputException("a linker record has format version " + version
                        + ", but this program reads up to " + VERSION + "; upgrade GroupTrack");
            }
            T value = read.apply(in);
            if (version == 0 || in.buffer.hasRemaining()) {
                throw new BadInputException("a linker record is damaged: it does not have the form of its version");
            }
            return value;
        } catch (BufferUnderflowException e) {
            throw new BadInputException("a linker record is damaged: it ends too soon");
        } catch (IllegalArgumentException e) {
            throw new BadInputException("a linker record is damaged: " + e.getMessage());
        }
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public int count() {
        int value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7f) << shift;
            if (next >= 0 && value >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("a count is out of range");
    }

    public double number() {
        return buffer.getDouble();
    }

    public OptionalDouble optionalNumber() {
        return flag() ? OptionalDouble.of(number()) : OptionalDouble.empty();
    }

    public String text() {
        int length = length();
        int start = buffer.position();
        buffer.position(start + length);
        return length == 0 ? "" : new String(buffer.array(), start, length, StandardCharsets.UTF_8);
    }

    /** A camera's name. All of them share one instance, which makes them cheap to keep and to compare. */
    public String camera() {
        return text().intern();
    }

    public List<String> texts() {
        return list(this::text);
    }

    public float[] floats() {
        int length = length();
        float[] values = length == 0 ? Appearance.NONE.hsv() : new float[length];
        for (int i = 0; i < values.length; i++) {
            values[i] = buffer.getFloat();
        }
        return values;
    }

    public <T> List<T> list(Supplier<T> readOne) {
        int length = length();
        List<T> values = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            values.add(readOne.get());
        }
        return values;
    }

    public <T> @Nullable T nullable(Supplier<T> read) {
        return flag() ? read.get() : null;
    }

    public Trajectory path() {
        int size = length();
        double[] columns = new double[3 * size];
        for (int i = 0; i < size; i++) {
            columns[i] = number();
            columns[size + i] = number();
            columns[2 * size + i] = number();
        }
        return Trajectory.ofColumns(columns);
    }

    public Appearance appearance() {
        return new Appearance(floats(), bytes(), list(this::floats));
    }

    public Observation observation() {
        String id = text();
        String camera = camera();
        return new Observation(
                id,
                camera,
                count(),
                path(),
                appearance(),
                list(() -> new Tracklet(camera, text(), path(), appearance(), flag(), optionalNumber())));
    }

    private byte[] bytes() {
        int length = length();
        byte[] values = length == 0 ? Appearance.NONE.sift() : new byte[length];
        buffer.get(values);
        return values;
    }

    /** A count of things that follow, checked so that a damaged one cannot exhaust the heap. */
    private int length() {
        int length = count();
        if (length > buffer.remaining()) {
            throw new BufferUnderflowException();
        }
        return length;
    }
}
