package org.grouptrack.linker.streams.internal;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/** How the linker's RocksDB stores differ from those that Streams makes by default. */
public final class StoreTuning implements RocksDBConfigSetter {
    /** The name of the store that holds the zones. */
    public static final String ZONES = "zones";

    /** A visit is rewritten in each of its windows. Of the versions that meet in a memtable, one reaches the disk. */
    private static final long ZONES_MEMTABLE_BYTES = 64L << 20;

    /** The filter's size, as a share of the memtable's. Small records then get some 16 bits each. */
    private static final double FILTER_SHARE = 0.02;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        // Nearly every read asks for a new id. A Bloom filter answers that without searching the memtable.
        options.setMemtablePrefixBloomSizeRatio(FILTER_SHARE).setMemtableWholeKeyFiltering(true);
        if (store.equals(ZONES)) {
            options.setWriteBufferSize(ZONES_MEMTABLE_BYTES).setMaxWriteBufferNumber(2);
        }
    }

    @Override
    public void close(String store, Options options) {}
}
