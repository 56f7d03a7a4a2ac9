package org.grouptrack.agent.publishing;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.v1.CameraRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A queue of batches on disk, one numbered file each, which outlives the process. Over its size or age limit it
 * drops its oldest batches, since the present matters more to a live system. It is not thread-safe.
 *
 * <p>A file holds the format's version, the number of records, and then each record with its length.
 */
final class Spool {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int VERSION = 1;
    private static final String UNFINISHED = "unfinished";
    /** What may wait in memory while the disk is full. */
    private static final long MOST_UNWRITTEN_BYTES = 16L << 20;

    private record Batch(long number, long bytes, long observations, long writtenMs) {}

    private final Path folder;
    private final long maxBytes;
    private final Duration maxAge;
    private final Clock clock;
    private final Deque<Batch> batches = new ArrayDeque<>();
    private final Map<Long, List<CameraRecord>> unwritten = new HashMap<>();
    private long unwrittenBytes;
    private boolean unwritable;
    private long nextNumber;
    private long bytes;
    private long droppedObservations;

    /** Opens a folder, and takes over the batches that an earlier process left in it. */
    Spool(Path folder, long maxBytes, Duration maxAge, Clock clock) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.maxBytes = maxBytes;
        this.maxAge = maxAge;
        this.clock = clock;
        Files.deleteIfExists(folder.resolve(UNFINISHED));
        List<String> names;
        try (Stream<Path> files = Files.list(folder)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\d{18}"))
                    .sorted()
                    .toList();
        }
        for (String name : names) {
            long number = Long.parseLong(name);
            Path file = file(number);
            nextNumber = number + 1;
            add(new Batch(
                    number,
                    Files.size(file),
                    observations(read(number)),
                    Files.getLastModifiedTime(file).toMillis()));
        }
        makeRoomFor(0);
    }

    void append(List<CameraRecord> records) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(content);
        out.writeInt(VERSION);
        out.writeInt(records.size());
        for (CameraRecord record : records) {
            record.writeDelimitedTo(out);
        }
        if (content.size() > maxBytes) {
            droppedObservations += observations(records);
            return;
        }
        makeRoomFor(content.size());
        try {
            Path unfinished = Files.write(folder.resolve(UNFINISHED), content.toByteArray());
            Files.move(unfinished, file(nextNumber), StandardCopyOption.ATOMIC_MOVE);
            unwritable = false;
        } catch (IOException e) {
            if (!unwritable) {
                LOG.warn(
                        "{}: cannot be written ({}), so windows wait in memory until they are sent",
                        folder,
                        e.getMessage());
            }
            unwritable = true;
            Files.deleteIfExists(folder.resolve(UNFINISHED));
            if (unwrittenBytes + content.size() > MOST_UNWRITTEN_BYTES) {
                droppedObservations += observations(records);
                return;
            }
            unwritten.put(nextNumber, List.copyOf(records));
            unwrittenBytes += content.size();
        }
        add(new Batch(nextNumber++, content.size(), observations(records), clock.millis()));
    }

    /** The bytes that the disk did not take, and that end with the process. */
    long unwrittenBytes() {
        return unwrittenBytes;
    }

    boolean isEmpty() {
        return batches.isEmpty();
    }

    /** The number of the oldest batch, which stays on disk until it is removed. */
    long oldest() {
        return batches.element().number();
    }

    /** A batch's records; of a file that a power cut has truncated, those that are whole. */
    List<CameraRecord> read(long number) {
        List<CameraRecord> inMemory = unwritten.get(number);
        if (inMemory != null) {
            return inMemory;
        }
        List<CameraRecord> records = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file(number))))) {
            int version = in.readInt();
            if (version > VERSION) {
                throw BadInputException.in(
                        file(number),
                        "the spool has format version " + version + ", but this program reads up to " + VERSION
                                + "; upgrade GroupTrack");
            }
            for (int left = in.readInt(); left > 0; left--) {
                CameraRecord record = CameraRecord.parseDelimitedFrom(in);
                if (record == null) {
                    throw new IOException("it ends early");
                }
                records.add(record);
            }
        } catch (IOException e) {
            LOG.warn("{} is damaged after {} records: {}", file(number), records.size(), e.toString());
        }
        return records;
    }

    /** Deletes a batch that has been delivered. */
    void remove(long number) throws IOException {
        if (!isEmpty() && oldest() == number) {
            removeOldest();
        }
    }

    long bytes() {
        return bytes;
    }

    /** The observations dropped since opening. One batch of them may have been on its way, and arrive all the same. */
    long droppedObservations() {
        return droppedObservations;
    }

    private void makeRoomFor(long moreBytes) throws IOException {
        long oldestKeptMs = clock.millis() - maxAge.toMillis();
        while (!isEmpty() && (bytes + moreBytes > maxBytes || batches.element().writtenMs() < oldestKeptMs)) {
            droppedObservations += removeOldest().observations();
        }
    }

    private void add(Batch batch) {
        batches.add(batch);
        bytes += batch.bytes();
    }

    private Batch removeOldest() throws IOException {
        Batch batch = batches.remove();
        bytes -= batch.bytes();
        if (unwritten.remove(batch.number()) != null) {
            unwrittenBytes -= batch.bytes();
        }
        Files.deleteIfExists(file(batch.number()));
        return batch;
    }

    private Path file(long number) {
        return folder.resolve(String.format(Locale.ROOT, "%018d", number));
    }

    private static long observations(List<CameraRecord> records) {
        return records.stream().filter(CameraRecord::hasObservation).count();
    }
}
