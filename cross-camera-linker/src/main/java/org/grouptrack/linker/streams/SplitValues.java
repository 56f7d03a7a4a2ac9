package org.grouptrack.linker.streams;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes values of any size to a store, although each write becomes one Kafka record, whose size is limited. A large
 * value is cut into parts under keys of their own, and its own key gets a marker. All of them are in one transaction.
 */
final class SplitValues {
    static final int PART_BYTES = 1 << 20;

    /** A part's key is this, its number, a slash and the value's key. */
    private static final String PARTS = "parts/";

    /** No protobuf message and no versioned record starts with a zero. */
    private static final byte[] MARKER = {0};

    private final KeyValueStore<String, byte[]> store;

    /** The number of parts of each split value, so that no write has to read what it replaces. */
    private final Map<String, Integer> partCounts = new HashMap<>();

    SplitValues(KeyValueStore<String, byte[]> store) {
        this.store = store;
        try (KeyValueIterator<String, byte[]> parts = store.range(PARTS + "0", PARTS + (char) ('9' + 1))) {
            parts.forEachRemaining(part -> partCounts.merge(part.key.split("/", 3)[2], 1, Integer::sum));
        }
    }

    /** Writes a value, or deletes it when given null. */
    void put(String key, byte @Nullable [] value) {
        int count = 0;
        if (value != null && value.length > PART_BYTES) {
            for (int from = 0; from < value.length; from += PART_BYTES) {
                store.put(
                        partKey(key, count++),
                        Arrays.copyOfRange(value, from, Math.min(value.length, from + PART_BYTES)));
            }
        }
        store.put(key, count > 0 ? MARKER : value);
        Integer before = count > 0 ? partCounts.put(key, count) : partCounts.isEmpty() ? null : partCounts.remove(key);
        for (int part = count; before != null && part < before; part++) {
            store.put(partKey(key, part), null);
        }
    }

    /** The whole value of a key, given what the store holds under it. */
    byte[] whole(String key, byte[] stored) {
        Integer count = Arrays.equals(stored, MARKER) ? partCounts.get(key) : null;
        if (count == null) {
            return stored;
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (int part = 0; part < count; part++) {
            whole.writeBytes(store.get(partKey(key, part)));
        }
        return whole.toByteArray();
    }

    private static String partKey(String key, int part) {
        return PARTS + part + "/" + key;
    }
}
