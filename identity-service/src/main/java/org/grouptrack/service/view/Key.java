package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A key of the database: a {@link Table}, and then parts whose bytes sort as their values do. */
final class Key implements Comparable<Key> {
    private static final Table[] TABLES = Table.values();

    /** Ends a text. UTF-8 has no such byte. */
    private static final byte END = (byte) 0xFF;

    /**
     * Java sorts U+E000 to U+FFFF after all higher code points, and page tokens follow Java. Their UTF-8 starts with
     * 0xEE or 0xEF, and adding this moves those two above every other first byte.
     */
    private static final int UTF16_SHIFT = 0x0E;

    private final byte[] bytes;

    /** Worked out on first use, as {@link String} does it. */
    private int hash;

    Key(byte[] bytes) {
        this.bytes = bytes;
    }

    byte[] bytes() {
        return bytes;
    }

    Table table() {
        return TABLES[bytes[0]];
    }

    boolean startsWith(Key prefix) {
        int length = prefix.bytes.length;
        return bytes.length >= length && Arrays.equals(bytes, 0, length, prefix.bytes, 0, length);
    }

    /** The start of a longer key. */
    Builder then() {
        return new Builder().raw(bytes);
    }

    /** The first key after this one. */
    Key next() {
        return then().octet(0).build();
    }

    /** Reads the parts that follow the table. */
    Reader parts() {
        return new Reader(ByteBuffer.wrap(bytes).position(1));
    }

    /** Reads the parts that follow a prefix. */
    Reader partsAfter(Key prefix) {
        return new Reader(ByteBuffer.wrap(bytes).position(prefix.bytes.length));
    }

    @Override
    public int compareTo(Key other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Key key && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Arrays.hashCode(bytes);
        }
        return hash;
    }

    /** Appends parts. */
    static final class Builder {
        private ByteBuffer buffer = ByteBuffer.allocate(64);

        Builder octet(int value) {
            room(1).put((byte) value);
            return this;
        }

        /** Sorts in order where it is not negative. */
        Builder integer(int value) {
            room(Integer.BYTES).putInt(value);
            return this;
        }

        Builder number(long value) {
            room(Long.BYTES).putLong(value ^ Long.MIN_VALUE);
            return this;
        }

        /** Sorts highest first, by {@link Double#compare}. */
        Builder descending(double value) {
            long bits = Double.doubleToLongBits(value);
            room(Long.BYTES).putLong(bits < 0 ? bits : bits ^ Long.MAX_VALUE);
            return this;
        }

        /** A text that further parts may follow. Equal texts sort together, in no useful order. */
        Builder text(String value) {
            return raw(value.getBytes(UTF_8)).octet(END);
        }

        Builder raw(byte[] value) {
            room(value.length).put(value);
            return this;
        }

        /** Ends the key with a text that sorts by {@link String#compareTo}. */
        Key last(String value) {
            byte[] text = value.getBytes(UTF_8);
            for (int i = 0; i < text.length; i++) {
                if ((text[i] & 0xFE) == 0xEE) {
                    text[i] += UTF16_SHIFT;
                }
            }
            return raw(text).build();
        }

        Key build() {
            return new Key(Arrays.copyOf(buffer.array(), buffer.position()));
        }

        private ByteBuffer room(int length) {
            if (buffer.remaining() < length) {
                buffer = ByteBuffer.allocate(2 * buffer.capacity() + length).put(buffer.flip());
            }
            return buffer;
        }
    }

    /** Gives parts back, in the order in which they were appended. */
    record Reader(ByteBuffer buffer) {
        int octet() {
            return Byte.toUnsignedInt(buffer.get());
        }

        int integer() {
            return buffer.getInt();
        }

        long number() {
            return buffer.getLong() ^ Long.MIN_VALUE;
        }

        double descending() {
            long bits = buffer.getLong();
            return Double.longBitsToDouble(bits < 0 ? bits : bits ^ Long.MAX_VALUE);
        }

        String text() {
            int start = buffer.position();
            int end = start;
            while (buffer.get(end) != END) {
                end++;
            }
            buffer.position(end + 1);
            return new String(buffer.array(), start, end - start, UTF_8);
        }

        byte[] rest() {
            byte[] rest = new byte[buffer.remaining()];
            buffer.get(rest);
            return rest;
        }

        String last() {
            byte[] text = rest();
            for (int i = 0; i < text.length; i++) {
                if ((text[i] & 0xFE) == 0xEE + UTF16_SHIFT) {
                    text[i] -= UTF16_SHIFT;
                }
            }
            return new String(text, UTF_8);
        }

        boolean hasMore() {
            return buffer.hasRemaining();
        }
    }
}
