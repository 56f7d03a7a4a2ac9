package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.Arrays;

/**
 * The time for which the linker has really been listening, by which silence is measured. It follows how far each
 * partition has been read, and not the wall clock: a camera is not silent while its records wait in a backlog, or
 * while the broker or a linker is away.
 */
final class ReadingClock {
    private static final long UNKNOWN = Long.MIN_VALUE;

    private final long[] readUpToMs;
    private final long longestStepMs;
    private long slowestMs = UNKNOWN;

    /** A clock over some partitions, each of which reports once in a pulse. */
    ReadingClock(int partitions, Duration pulse) {
        readUpToMs = new long[partitions];
        Arrays.fill(readUpToMs, UNKNOWN);
        // A longer step between two reports means that nobody was listening for most of it.
        longestStepMs = pulse.toMillis() * 3 / 2;
    }

    /** Takes a partition's report, and returns the milliseconds of listening that it adds. */
    long advance(int partition, long upToMs) {
        if (partition < 0 || partition >= readUpToMs.length) {
            return 0;
        }
        readUpToMs[partition] = upToMs;
        long before = slowestMs;
        slowestMs = Arrays.stream(readUpToMs).min().orElseThrow();
        return before == UNKNOWN ? 0 : Math.max(0, Math.min(longestStepMs, slowestMs - before));
    }
}
