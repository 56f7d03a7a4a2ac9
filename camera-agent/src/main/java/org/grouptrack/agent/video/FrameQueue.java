package org.grouptrack.agent.video;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands frames from one thread to another. When the reader falls behind, the oldest are dropped and the log says so. */
final class FrameQueue {
    private static final Logger LOG = LoggerFactory.getLogger(FrameQueue.class);
    private static final double WARNING_INTERVAL_SECONDS = 30;

    /** Large frames fill the queue sooner. */
    private static final long MOST_BYTES = 64 << 20;

    private final String name;
    private final BlockingQueue<VideoFrame> frames;
    private final AtomicLong dropped = new AtomicLong();
    private double warnedSeconds = Double.NEGATIVE_INFINITY;

    FrameQueue(String name, int capacity) {
        this.name = name;
        this.frames = new ArrayBlockingQueue<>(capacity);
    }

    /** Never blocks. */
    void put(VideoFrame frame) {
        while ((long) frames.size() * frame.picture().rgb().length > MOST_BYTES || !frames.offer(frame)) {
            if (frames.poll() == null) {
                continue;
            }
            long count = dropped.incrementAndGet();
            if (frame.seconds() - warnedSeconds >= WARNING_INTERVAL_SECONDS) {
                warnedSeconds = frame.seconds();
                LOG.warn("{}: cannot keep up; dropped {} of {} frames so far", name, count, frame.number());
            }
        }
    }

    Optional<VideoFrame> take(Duration patience) {
        try {
            return Optional.ofNullable(frames.poll(patience.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    long dropped() {
        return dropped.get();
    }
}
