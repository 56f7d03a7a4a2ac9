package org.grouptrack.service.view;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.CompactRangeOptions;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * RocksDB, for any thread. No native object outlives the call that uses it, so closing waits for calls and cannot crash
 * them. Every failure is an {@link UncheckedIOException}.
 */
final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    /** So much can be read through without delaying a start. In more, damage is found when it is read or compacted. */
    private static final long CHECKED_AT_START_BYTES = 256L << 20;

    private static final byte[] NO_VALUE = {};

    private final @Nullable Path folder;
    private final String name;
    private final DatabaseOptions options;
    private final List<ColumnFamilyHandle> families = new ArrayList<>();
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private volatile @Nullable RocksDB rocks;
    private volatile boolean damaged;
    private boolean closed;

    /** Opens what a folder holds, or starts empty if that is unreadable. With no folder, the files are in memory. */
    Database(@Nullable Path folder) {
        this.folder = folder;
        this.name = folder == null ? "/view" : folder.toString();
        this.options = new DatabaseOptions(folder == null);
        try {
            open();
        } catch (RocksDBException | IOException unreadable) {
            try {
                clear();
            } catch (UncheckedIOException e) {
                close();
                throw e;
            }
            LOG.warn("Reading the topics anew, as {} is damaged or foreign: {}", name, unreadable.getMessage());
        }
    }

    private void open() throws RocksDBException, IOException {
        // Clearing deletes the folder too.
        if (folder != null && !Files.isDirectory(folder)) {
            var permissions = Files.getFileAttributeView(Files.createDirectories(folder), PosixFileAttributeView.class);
            if (permissions != null) {
                permissions.setPermissions(PosixFilePermissions.fromString("rwx------"));
            }
        }
        RocksDB opened = RocksDB.open(options.database(), name, options.families(), families);
        rocks = opened;
        if (fileBytes(opened) <= CHECKED_AT_START_BYTES) {
            opened.verifyChecksum();
        }
    }

    /** Deletes everything. Files that are not RocksDB's stay, and a folder that another process has open is refused. */
    void clear() {
        stopBackgroundWork();
        use.writeLock().lock();
        try (Options where = new Options()) {
            if (closed) {
                throw closedFailure();
            }
            shut();
            RocksDB.destroyDB(name, where.setEnv(options.database().getEnv()));
            open();
            damaged = false;
        } catch (RocksDBException | IOException e) {
            throw new UncheckedIOException(e.getMessage(), new IOException(e));
        } finally {
            use.writeLock().unlock();
        }
    }

    /** Whether a call has found that the files are corrupt or gone. */
    boolean isDamaged() {
        return damaged;
    }

    /** The size of the sorted files, which hold all but the latest writes. */
    long fileBytes() {
        return call(Database::fileBytes);
    }

    private static long fileBytes(RocksDB open) throws RocksDBException {
        return open.getAggregatedLongProperty("rocksdb.total-sst-files-size");
    }

    /** Answers from one state of the database, whatever is written meanwhile. */
    <T> T read(Function<Snapshot, T> question) {
        return call(open -> {
            try (Snapshot snapshot = new Snapshot(open)) {
                return question.apply(snapshot);
            }
        });
    }

    /** Writes all or nothing. */
    void write(Writes writes) {
        call(open -> {
            try (WriteBatch batch = new WriteBatch();
                    WriteOptions plain = new WriteOptions()) {
                for (Writes.Write write : writes.inOrder()) {
                    ColumnFamilyHandle family = familyOf(write.key());
                    byte[] key = write.key().bytes();
                    if (write.value() != null) {
                        batch.put(family, key, write.value());
                    } else if (write.key().table().isIndex()) {
                        // This vanishes with the one write that it undoes, so scans do not slow down as keys move.
                        batch.singleDelete(family, key);
                    } else {
                        batch.delete(family, key);
                    }
                }
                open.write(plain, batch);
            }
            return true;
        });
    }

    /** Rewrites every file without what has been deleted or overwritten so far. Reads and writes go on meanwhile. */
    void purge() {
        call(open -> {
            awaitEarlierSnapshots(open);
            try (FlushOptions flush = new FlushOptions().setWaitForFlush(true);
                    CompactRangeOptions whole = new CompactRangeOptions()
                            .setExclusiveManualCompaction(false)
                            .setBottommostLevelCompaction(CompactRangeOptions.BottommostLevelCompaction.kForce)) {
                open.flush(flush, families);
                for (ColumnFamilyHandle family : families) {
                    open.compactRange(family, null, null, whole);
                }
                // The manifest quotes the first and last keys of the replaced files until the files change once more.
                open.put(Table.STATE.key().last("purged").bytes(), NO_VALUE);
                open.flush(flush, families);
            }
            return true;
        });
    }

    /** Compaction keeps whatever a snapshot can still see. */
    private static void awaitEarlierSnapshots(RocksDB open) throws RocksDBException {
        long now = open.getLatestSequenceNumber();
        while (true) {
            long oldest = open.getLongProperty("rocksdb.oldest-snapshot-sequence");
            if (oldest == 0 || oldest >= now) {
                return;
            }
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(10));
        }
    }

    private ColumnFamilyHandle familyOf(Key key) {
        return families.get(key.table().isIndex() ? 1 : 0);
    }

    private interface Call<T> {
        T on(RocksDB open) throws RocksDBException;
    }

    private <T> T call(Call<T> call) {
        use.readLock().lock();
        try {
            RocksDB open = rocks;
            if (open == null) {
                throw closedFailure();
            }
            return call.on(open);
        } catch (RocksDBException e) {
            throw failure(e);
        } finally {
            use.readLock().unlock();
        }
    }

    private UncheckedIOException closedFailure() {
        return new UncheckedIOException(new IOException("the view in " + name + " is closed"));
    }

    private UncheckedIOException failure(Exception cause) {
        boolean corrupt = !(cause instanceof RocksDBException e)
                || (e.getStatus() != null && e.getStatus().getCode() == Status.Code.Corruption);
        if (corrupt || (folder != null && !Files.exists(folder.resolve("CURRENT")))) {
            damaged = true;
        }
        return new UncheckedIOException(
                "the view in " + name + " failed: " + cause.getMessage(), new IOException(cause));
    }

    /** A purge would otherwise hold the database for as long as it takes. */
    private void stopBackgroundWork() {
        use.readLock().lock();
        try {
            RocksDB open = rocks;
            if (open != null) {
                open.cancelAllBackgroundWork(false);
            }
        } finally {
            use.readLock().unlock();
        }
    }

    private void shut() {
        RocksDB open = rocks;
        rocks = null;
        families.forEach(ColumnFamilyHandle::close);
        families.clear();
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void close() {
        stopBackgroundWork();
        use.writeLock().lock();
        try {
            closed = true;
            shut();
            options.close();
        } finally {
            use.writeLock().unlock();
        }
    }

    /** One state of the database, for one thread. A scan's visitor may get records, but not start another scan. */
    final class Snapshot implements AutoCloseable {
        private final RocksDB open;
        private final org.rocksdb.Snapshot state;
        private final ReadOptions reading;
        private final @Nullable RocksIterator[] iterators = new RocksIterator[2];

        private Snapshot(RocksDB open) {
            this.open = open;
            this.state = open.getSnapshot();
            this.reading = new ReadOptions().setSnapshot(state);
        }

        /** The record under a key, or {@code absent} itself. */
        <M extends Message> M get(Key key, M absent) {
            byte[] value = bytes(key);
            return value == null ? absent : parse(value, absent);
        }

        /** The record under a key, or an empty one, by way of a cache that must agree with this state. */
        <M extends Message> M get(Key key, M empty, RecentRecords recent) {
            byte[] value = recent.get(key);
            if (value == null) {
                value = Objects.requireNonNullElse(bytes(key), NO_VALUE);
                recent.put(key, value);
            }
            return value.length == 0 ? empty : parse(value, empty);
        }

        private byte @Nullable [] bytes(Key key) {
            try {
                return open.get(familyOf(key), reading, key.bytes());
            } catch (RocksDBException e) {
                throw failure(e);
            }
        }

        /** Visits the keys with a prefix, in order from a key on, for as long as the visitor says true. */
        void scan(Key prefix, Key from, Predicate<Key> visitor) {
            RocksIterator iterator = iteratorFor(prefix);
            for (iterator.seek(from.bytes()); iterator.isValid(); iterator.next()) {
                Key key = new Key(iterator.key());
                if (!key.startsWith(prefix) || !visitor.test(key)) {
                    return;
                }
            }
            try {
                iterator.status();
            } catch (RocksDBException e) {
                throw failure(e);
            }
        }

        /** The record under the key that a scan is visiting. */
        <M extends Message> M visited(Key key, M type) {
            return parse(iteratorFor(key).value(), type);
        }

        /** The first keys with a prefix, from a key on. */
        List<Key> keys(Key prefix, Key from, int most) {
            List<Key> keys = new ArrayList<>();
            scan(prefix, from, key -> keys.add(key) && keys.size() < most);
            return keys;
        }

        List<Key> keys(Key prefix) {
            return keys(prefix, prefix, Integer.MAX_VALUE);
        }

        boolean isEmpty() {
            try (RocksIterator any = open.newIterator(reading)) {
                any.seekToFirst();
                return !any.isValid();
            }
        }

        /** Visits every record of a table. */
        <M extends Message> void forEach(Table table, M type, BiConsumer<Key, M> visitor) {
            Key prefix = table.key().build();
            scan(prefix, prefix, key -> {
                visitor.accept(key, visited(key, type));
                return true;
            });
        }

        private RocksIterator iteratorFor(Key key) {
            int family = key.table().isIndex() ? 1 : 0;
            RocksIterator iterator = iterators[family];
            if (iterator == null) {
                iterator = open.newIterator(familyOf(key), reading);
                iterators[family] = iterator;
            }
            return iterator;
        }

        @SuppressWarnings("unchecked")
        private <M extends Message> M parse(byte[] value, M type) {
            try {
                return ((Parser<M>) type.getParserForType()).parseFrom(value);
            } catch (InvalidProtocolBufferException e) {
                throw failure(e);
            }
        }

        @Override
        public void close() {
            for (RocksIterator iterator : iterators) {
                if (iterator != null) {
                    iterator.close();
                }
            }
            reading.close();
            open.releaseSnapshot(state);
        }
    }
}
