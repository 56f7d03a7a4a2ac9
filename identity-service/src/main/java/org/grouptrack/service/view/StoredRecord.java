package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A short-lived reader of one record's bytes, which never change. Only the bytes are kept, so a record is one object
 * with no references for the collector to follow, and a search decodes only the fields that it tests.
 *
 * <p>The layout is a start, an end, a size and two whole numbers of the subclass's, and then fields, each after its
 * length. The first field is the id.
 */
abstract sealed class StoredRecord permits StoredIdentity, StoredVisit {
    /** The order of {@link Position}s, decoding ids only to break a tie. */
    static final Comparator<StoredRecord> NEWEST_FIRST =
            Comparator.comparingDouble(StoredRecord::start).reversed().thenComparing(StoredRecord::id);

    private static final VarHandle DOUBLES = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private static final int END_AT = Double.BYTES;
    private static final int SIZE_AT = END_AT + Double.BYTES;
    private static final int NUMBERS_AT = SIZE_AT + Integer.BYTES;
    private static final int FIELDS_AT = NUMBERS_AT + 2 * Integer.BYTES;

    private final byte[] bytes;

    StoredRecord(byte[] bytes) {
        this.bytes = bytes;
    }

    static byte[] pack(double start, double end, int size, int firstNumber, int secondNumber, List<byte[]> fields) {
        int length = FIELDS_AT;
        for (byte[] field : fields) {
            length += Integer.BYTES + field.length;
        }
        ByteBuffer packed = ByteBuffer.allocate(length)
                .putDouble(start)
                .putDouble(end)
                .putInt(size)
                .putInt(firstNumber)
                .putInt(secondNumber);
        for (byte[] field : fields) {
            packed.putInt(field.length).put(field);
        }
        return packed.array();
    }

    final byte[] bytes() {
        return bytes;
    }

    final String id() {
        return text(0);
    }

    /** Event time of the first sighting, in seconds. */
    final double start() {
        return (double) DOUBLES.get(bytes, 0);
    }

    /** Event time of the latest sighting, in seconds. */
    final double end() {
        return (double) DOUBLES.get(bytes, END_AT);
    }

    final int size() {
        return intAt(SIZE_AT);
    }

    final Position position() {
        return new Position(start(), id());
    }

    final int number(int index) {
        return intAt(NUMBERS_AT + index * Integer.BYTES);
    }

    final String text(int index) {
        return textAt(offsetOf(index));
    }

    /** So many fields from an index on, or as many as there are. */
    final List<String> texts(int from, int most) {
        List<String> texts = new ArrayList<>();
        for (int at = offsetOf(from); at < bytes.length && texts.size() < most; at += Integer.BYTES + intAt(at)) {
            texts.add(textAt(at));
        }
        return texts;
    }

    final ByteBuffer field(int index) {
        int at = offsetOf(index);
        return ByteBuffer.wrap(bytes, at + Integer.BYTES, intAt(at));
    }

    private int offsetOf(int field) {
        int at = FIELDS_AT;
        for (int i = 0; i < field; i++) {
            at += Integer.BYTES + intAt(at);
        }
        return at;
    }

    private String textAt(int offset) {
        return new String(bytes, offset + Integer.BYTES, intAt(offset), UTF_8);
    }

    private int intAt(int offset) {
        return (int) INTS.get(bytes, offset);
    }
}
