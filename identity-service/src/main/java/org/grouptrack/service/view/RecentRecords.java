package org.grouptrack.service.view;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The writer's copy of the records that it last wrote or read, in 32 MiB of heap. A group in view is published anew every
 * few seconds, and fetching its old records from RocksDB would be a third of the work.
 */
final class RecentRecords {
    private static final long MOST_BYTES = 32L << 20;

    /** The map's entry, the key and the headers of two arrays. */
    private static final int ENTRY_BYTES = 100;

    private final Map<Key, byte[]> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** Null when the key is not among them; no bytes when it is known to have no record. */
    byte @Nullable [] get(Key key) {
        return leastRecentFirst.get(key);
    }

    void put(Key key, byte[] value) {
        byte[] replaced = leastRecentFirst.put(key, value);
        bytes += weight(key, value) - (replaced == null ? 0 : weight(key, replaced));
        while (bytes > MOST_BYTES) {
            Iterator<Map.Entry<Key, byte[]>> entries =
                    leastRecentFirst.entrySet().iterator();
            Map.Entry<Key, byte[]> oldest = entries.next();
            bytes -= weight(oldest.getKey(), oldest.getValue());
            entries.remove();
        }
    }

    private static long weight(Key key, byte[] value) {
        return (long) ENTRY_BYTES + key.bytes().length + value.length;
    }
}
