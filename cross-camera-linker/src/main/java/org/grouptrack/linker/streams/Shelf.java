package org.grouptrack.linker.streams;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.wire.Topics;

/**
 * The records of a Streams store whose keys start with one prefix. Each stage keeps a single store, since every store
 * costs a changelog topic and a RocksDB instance per partition. A value may have any size.
 */
final class Shelf implements StateStore {
    /** No name of a camera or a zone holds it. */
    private static final char SEPARATOR = '/';

    private final KeyValueStore<String, byte[]> store;
    private final SplitValues values;
    private final String prefix;

    private Shelf(KeyValueStore<String, byte[]> store, SplitValues values, String prefix) {
        this.store = store;
        this.values = values;
        this.prefix = prefix;
    }

    /** Opens a store. All writes to it must then go through this shelf, or those under it. */
    static Shelf of(KeyValueStore<String, byte[]> store) {
        return new Shelf(store, new SplitValues(store), "");
    }

    /** The shelf of the keys that start with a name. */
    Shelf under(String name) {
        return new Shelf(store, values, prefix + name + SEPARATOR);
    }

    @Override
    public void put(String key, byte[] value) {
        values.put(prefix + key, value);
    }

    void put(String key, MessageLite value) {
        put(key, value.toByteArray());
    }

    @Override
    public void delete(String key) {
        // Unlike the store's own delete, this does not read the old value.
        values.put(prefix + key, null);
    }

    <T> Optional<T> get(String key, Parser<T> parser) {
        return Optional.ofNullable(store.get(prefix + key))
                .map(bytes -> parse(values.whole(prefix + key, bytes), parser));
    }

    boolean isEmpty() {
        return scan("", 0, (key, value) -> {}).isEmpty();
    }

    /** Every record, in order of key. */
    Map<String, byte[]> all() {
        Map<String, byte[]> records = new LinkedHashMap<>();
        scan("", Integer.MAX_VALUE, records::put);
        return records;
    }

    /**
     * Visits records in order of key.
     *
     * @param from the first key, included
     * @return the key to go on from; empty when the shelf's end was reached
     */
    String scan(String from, int limit, BiConsumer<String, byte[]> visitor) {
        String end = prefix.substring(0, prefix.length() - 1) + (char) (SEPARATOR + 1);
        try (KeyValueIterator<String, byte[]> records = store.range(prefix + from, end)) {
            for (int seen = 0; records.hasNext(); seen++) {
                KeyValue<String, byte[]> record = records.next();
                if (!record.key.startsWith(prefix)) {
                    break;
                }
                String key = record.key.substring(prefix.length());
                if (seen == limit) {
                    return key;
                }
                visitor.accept(key, values.whole(record.key, record.value));
            }
        }
        return "";
    }

    /** Writes a record that means nothing, so that the changelog closes its segment and can be cleaned. */
    void rollChangelog(long nowMs) {
        put(Topics.SEGMENT_ROLL_KEY, OutputMessages.timestamp(nowMs));
    }

    static <T> T parse(byte[] bytes, Parser<T> parser) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a record in the linker's store is damaged", e);
        }
    }
}
