package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.Env;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksMemEnv;

/**
 * How RocksDB is set up. Its memory is the cache, which also holds the files' indexes and filters, and two write
 * buffers for each of two column families: 256 MiB in all, whatever is stored.
 */
final class DatabaseOptions implements AutoCloseable {
    private static final long CACHE_BYTES = 128L << 20;
    private static final long WRITE_BUFFER_BYTES = 32L << 20;
    private static final int FILTER_BITS_PER_KEY = 10;

    /** A scan reads this many sorted runs side by side. With fewer, each record is rewritten more often. */
    private static final int SORTED_RUNS = 8;

    private final Deque<AbstractNativeReference> owned = new ArrayDeque<>();
    private final DBOptions database;
    private final List<ColumnFamilyDescriptor> families;

    DatabaseOptions(boolean inMemory) {
        RocksDB.loadLibrary();
        database = own(new DBOptions())
                .setCreateIfMissing(true)
                .setCreateMissingColumnFamilies(true)
                // The files then agree with the stored offsets even when the write-ahead log is lost.
                .setAtomicFlush(true)
                // One flushes, and one goes on compacting while another purges.
                .setMaxBackgroundJobs(3)
                // The manifest and the log quote keys. The one is written anew at each change, and the other not at
                // all.
                .setMaxManifestFileSize(1)
                .setInfoLogLevel(InfoLogLevel.HEADER_LEVEL)
                .setKeepLogFileNum(1)
                .setStatsDumpPeriodSec(0)
                .setAllowFAllocate(false);
        if (inMemory) {
            database.setEnv(own(new RocksMemEnv(Env.getDefault())));
        }
        Cache cache = own(new LRUCache(CACHE_BYTES, 4, false, 0.5));
        families = List.of(
                family(
                        RocksDB.DEFAULT_COLUMN_FAMILY,
                        files(cache)
                                .setFilterPolicy(own(new BloomFilter(FILTER_BITS_PER_KEY)))
                                .setPartitionFilters(true)),
                family("indexes".getBytes(UTF_8), files(cache)));
    }

    DBOptions database() {
        return database;
    }

    /** That of the records, and that of the indexes. */
    List<ColumnFamilyDescriptor> families() {
        return families;
    }

    private static BlockBasedTableConfig files(Cache cache) {
        return new BlockBasedTableConfig()
                .setBlockCache(cache)
                .setBlockSize(8 << 10)
                .setCacheIndexAndFilterBlocks(true)
                .setCacheIndexAndFilterBlocksWithHighPriority(true)
                .setIndexType(IndexType.kTwoLevelIndexSearch);
    }

    /** Ids are scattered, so levelled compaction would rewrite each record several times as often as universal does. */
    private ColumnFamilyDescriptor family(byte[] name, BlockBasedTableConfig files) {
        return new ColumnFamilyDescriptor(
                name,
                own(new ColumnFamilyOptions())
                        .setTableFormatConfig(files)
                        .setWriteBufferSize(WRITE_BUFFER_BYTES)
                        .setMaxWriteBufferNumber(2)
                        .setMemtableWholeKeyFiltering(files.filterPolicy() != null)
                        .setMemtablePrefixBloomSizeRatio(files.filterPolicy() != null ? 0.02 : 0)
                        .setCompressionType(CompressionType.LZ4_COMPRESSION)
                        .setCompactionStyle(CompactionStyle.UNIVERSAL)
                        .setNumLevels(2 * SORTED_RUNS)
                        .setTargetFileSizeBase(256L << 20)
                        .setLevel0FileNumCompactionTrigger(SORTED_RUNS)
                        .setLevel0SlowdownWritesTrigger(4 * SORTED_RUNS)
                        .setLevel0StopWritesTrigger(6 * SORTED_RUNS));
    }

    private <T extends AbstractNativeReference> T own(T part) {
        owned.push(part);
        return part;
    }

    @Override
    public void close() {
        owned.forEach(AbstractNativeReference::close);
    }
}
