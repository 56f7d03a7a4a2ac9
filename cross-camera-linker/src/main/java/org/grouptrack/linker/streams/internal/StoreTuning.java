package org.grouptrack.linker.streams.internal;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/** Nearly every read asks for a new id, and finds nothing. A Bloom filter answers that without searching the memtable. */
public final class StoreTuning implements RocksDBConfigSetter {
    /** The filter's size, as a share of the memtable's. Small records then get some 16 bits each. */
    private static final double FILTER_SHARE = 0.02;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        options.setMemtablePrefixBloomSizeRatio(FILTER_SHARE).setMemtableWholeKeyFiltering(true);
    }

    @Override
    public void close(String store, Options options) {}
}
