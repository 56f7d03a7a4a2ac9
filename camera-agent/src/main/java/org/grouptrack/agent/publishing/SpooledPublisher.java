package org.grouptrack.agent.publishing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.grouptrack.v1.CameraRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A publisher that never waits for the broker, for a camera that cannot wait either. Every batch goes to disk first
 * and is deleted once the broker has it, so an outage and a restart take the same path as normal running.
 */
public final class SpooledPublisher implements Publisher, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SpooledPublisher.class);

    private final Spool spool;
    private final Publisher next;
    private final Thread sender = new Thread(this::deliverAll, "grouptrack-spool");
    private @Nullable Exception failure;

    private SpooledPublisher(Spool spool, Publisher next) {
        this.spool = spool;
        this.next = next;
    }

    /**
     * Opens one camera's spool and starts to deliver from it, beginning with what an earlier process left.
     *
     * @param maxBytes the most that the folder holds; beyond it the oldest windows are dropped and counted
     * @param maxAge the longest that a window is kept, since it holds appearance descriptors
     */
    public static SpooledPublisher start(Path folder, long maxBytes, Duration maxAge, Publisher next) {
        try {
            SpooledPublisher publisher =
                    new SpooledPublisher(new Spool(folder, maxBytes, maxAge, Clock.systemUTC()), next);
            publisher.sender.setDaemon(true);
            publisher.sender.start();
            return publisher;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot open the spool " + folder, e);
        }
    }

    @Override
    public synchronized void publish(List<CameraRecord> records) {
        throwIfFailed();
        try {
            spool.append(records);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to the spool", e);
        }
        notifyAll();
    }

    @Override
    public synchronized void flush() throws InterruptedException {
        while (!spool.isEmpty()) {
            throwIfFailed();
            wait();
        }
    }

    /** Waits for a while for the broker to take what is spooled, and tells whether it has. */
    public synchronized boolean drain(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long left = patience.toNanos();
                !spool.isEmpty() && failure == null && left > 0;
                left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return spool.isEmpty();
    }

    @Override
    public synchronized long droppedCount() {
        return spool.droppedObservations();
    }

    /** The bytes that wait on disk. */
    public synchronized long spooledBytes() {
        return spool.bytes();
    }

    /** Stops delivering. What is left stays on disk for the next start. */
    @Override
    public void close() {
        sender.interrupt();
        synchronized (this) {
            if (spool.unwrittenBytes() > 0) {
                LOG.warn("{} bytes reached neither the broker nor the disk, and are lost", spool.unwrittenBytes());
            }
        }
    }

    private void deliverAll() {
        try {
            while (true) {
                deliverOldest();
            }
        } catch (InterruptedException | IOException | RuntimeException e) {
            synchronized (this) {
                failure = e;
                notifyAll();
            }
        }
    }

    private void deliverOldest() throws InterruptedException, IOException {
        long number;
        List<CameraRecord> records;
        synchronized (this) {
            while (spool.isEmpty()) {
                wait();
            }
            number = spool.oldest();
            records = spool.read(number);
        }
        next.publish(records);
        next.flush();
        synchronized (this) {
            spool.remove(number);
            notifyAll();
        }
    }

    private void throwIfFailed() {
        if (failure != null) {
            throw new IllegalStateException("the spool is no longer being delivered", failure);
        }
    }
}
