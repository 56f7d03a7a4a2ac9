package org.grouptrack.agent.video.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands frames from one thread to another, and tells the load how long they waited. When the reader falls behind even
 * so, the oldest are dropped and the log says so.
 */
final class FrameQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FrameQueue.class);
    private static final double WARNING_INTERVAL_SECONDS = 30;

    /** About 100 MB. Large frames fill the queue sooner. */
    private static final long MOST_PIXELS = 64 << 20;

    private final String name;
    private final int capacity;
    private final AnalysisLoad load;
    private final Deque<Waiting> frames = new ArrayDeque<>();
    private long offered;
    private long dropped;
    private double warnedSeconds = Double.NEGATIVE_INFINITY;
    private boolean closed;

    private record Waiting(DecodedShot shot, long sinceNanos) {}

    FrameQueue(String name, int capacity, AnalysisLoad load) {
        this.name = name;
        this.capacity = capacity;
        this.load = load;
    }

    /** Takes a shot over. It never waits for the reader. */
    synchronized void put(DecodedShot shot) {
        if (closed) {
            shot.close();
            return;
        }
        offered++;
        long pixels = (long) shot.size().width() * shot.size().height();
        while (frames.size() >= capacity || frames.size() * pixels > MOST_PIXELS) {
            frames.remove().shot.close();
            dropped++;
            if (shot.seconds() - warnedSeconds >= WARNING_INTERVAL_SECONDS) {
                warnedSeconds = shot.seconds();
                LOG.warn("{}: cannot keep up; dropped {} of {} frames that were due", name, dropped, offered);
            }
        }
        frames.add(new Waiting(shot, System.nanoTime()));
        notifyAll();
    }

    /** The oldest shot, which the caller closes. */
    synchronized Optional<DecodedShot> take(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (frames.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
        Optional<Waiting> oldest = Optional.ofNullable(frames.poll());
        oldest.ifPresent(frame -> load.waited((System.nanoTime() - frame.sinceNanos) / 1e9));
        return oldest.map(Waiting::shot);
    }

    synchronized long dropped() {
        return dropped;
    }

    @Override
    public synchronized void close() {
        closed = true;
        frames.forEach(frame -> frame.shot.close());
        frames.clear();
    }
}
