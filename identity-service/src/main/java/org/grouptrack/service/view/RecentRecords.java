package org.grouptrack.service.view;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The writer's copy of the records that it last wrote or read, in about 32 MiB of heap. A group in view is published anew
 * every few seconds, and fetching its old records from RocksDB would be a third of the work.
 *
 * <p>It has two generations, and drops the older when the younger is full. That costs no bookkeeping for each record.
 */
final class RecentRecords {
    private static final long GENERATION_BYTES = 16L << 20;

    /** The map's entry, the key and the headers of two arrays. */
    private static final int ENTRY_BYTES = 100;

    private Map<Key, byte[]> younger = new HashMap<>();
    private Map<Key, byte[]> older = new HashMap<>();
    private long youngerBytes;

    /** Null when the key is not among them; no bytes when it is known to have no record. */
    byte @Nullable [] get(Key key) {
        byte[] value = younger.get(key);
        return value != null ? value : older.get(key);
    }

    void put(Key key, byte[] value) {
        if (youngerBytes > GENERATION_BYTES) {
            older = younger;
            younger = new HashMap<>();
            youngerBytes = 0;
        }
        byte[] replaced = younger.put(key, value);
        youngerBytes += value.length + (replaced == null ? ENTRY_BYTES + key.bytes().length : -replaced.length);
    }
}
