package org.grouptrack.service.view;

import com.google.common.primitives.Longs;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one step writes to the database. */
final class Writes {
    private static final byte[] NO_VALUE = {};

    /**
     * One key's change.
     *
     * @param value null deletes the key
     * @param head the key's first bytes, which settle most comparisons without fetching the key
     */
    record Write(Key key, byte @Nullable [] value, long head) implements Comparable<Write> {
        Write(Key key, byte @Nullable [] value) {
            this(key, value, Longs.fromByteArray(Arrays.copyOf(key.bytes(), Long.BYTES)));
        }

        @Override
        public int compareTo(Write other) {
            return head != other.head ? Long.compareUnsigned(head, other.head) : key.compareTo(other.key);
        }
    }

    private final List<Write> writes = new ArrayList<>();

    void put(Key key, Message record) {
        writes.add(new Write(key, record.toByteArray()));
    }

    void delete(Key key) {
        writes.add(new Write(key, null));
    }

    /** Keeps a record for as long as it holds anything. */
    void putUnlessEmpty(Key key, Message record) {
        writes.add(new Write(key, record.getSerializedSize() == 0 ? null : record.toByteArray()));
    }

    /**
     * Replaces one record's index keys. {@code before} must be exactly those stored: RocksDB's single delete, which
     * removes them, is undefined for a key that was written twice.
     */
    void reindex(Set<Key> before, Set<Key> after) {
        for (Key key : before) {
            if (!after.contains(key)) {
                delete(key);
            }
        }
        for (Key key : after) {
            if (!before.contains(key)) {
                writes.add(new Write(key, NO_VALUE));
            }
        }
    }

    /** Brings a cache of identities and visits up to date, once the database has taken these writes. */
    void copyTo(RecentRecords recent) {
        for (Write write : writes) {
            Table table = write.key().table();
            if (table == Table.IDENTITIES || table == Table.VISITS) {
                recent.put(write.key(), Objects.requireNonNullElse(write.value(), NO_VALUE));
            }
        }
    }

    /** By key, which RocksDB takes in faster. The writes of one key keep their order. */
    List<Write> inOrder() {
        Collections.sort(writes);
        return writes;
    }
}
