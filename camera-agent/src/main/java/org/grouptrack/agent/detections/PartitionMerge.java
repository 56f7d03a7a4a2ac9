package org.grouptrack.agent.detections;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Puts one sensor's messages from several partitions back in order of time. A message waits until every other partition
 * has a later one, or has been read to its end since. Each partition's own order is kept.
 */
final class PartitionMerge {
    /** How much later than a message an earlier one may reach another partition. */
    static final long SKEW_MS = 300;

    /** A partition that is behind and gives nothing for this long, as one without a leader, is not waited for. */
    static final long PATIENCE_MS = 5000;

    /** Further back than this, a time comes from another clock and not from a slow partition. */
    private static final double MOST_LATE_SECONDS = 600;

    /** A partition with this many messages waiting need not be read further. */
    private static final int ENOUGH = 200;

    private record Waiting(DeepStreamMessage message, long arrivedMs) {}

    private static final class Partition {
        private final Deque<Waiting> queue = new ArrayDeque<>();
        private double takenSeconds = Double.NaN;
        private long readToEndMs = Long.MIN_VALUE;
        private long activeMs;
    }

    private final Map<Integer, Partition> partitions = new TreeMap<>();
    private double lastSeconds = Double.NaN;
    private long wild;
    private long late;

    /** Notes how a partition stands after a poll. Every partition must be reported before messages are taken. */
    void report(int number, boolean gaveRecords, boolean readToEnd, long nowMs) {
        Partition partition = partition(number, nowMs);
        if (gaveRecords || readToEnd || !partition.queue.isEmpty()) {
            partition.activeMs = nowMs;
        }
        if (readToEnd) {
            partition.readToEndMs = nowMs;
        }
    }

    void add(int number, DeepStreamMessage message, long nowMs) {
        Partition partition = partition(number, nowMs);
        // A wild time at the head of a queue would hold back all that is behind it.
        Waiting tail = partitions.size() > 1 ? partition.queue.pollLast() : null;
        if (tail != null) {
            Waiting before = partition.queue.peekLast();
            double beforeSeconds = before != null ? before.message().seconds() : partition.takenSeconds;
            if (isWild(beforeSeconds, tail.message().seconds(), message.seconds())) {
                wild++;
            } else {
                partition.queue.add(tail);
            }
        }
        partition.queue.add(new Waiting(message, nowMs));
    }

    private static boolean isWild(double before, double seconds, double after) {
        return Double.isNaN(before)
                ? stepsBack(seconds, after)
                : !stepsBack(before, after) && (stepsBack(before, seconds) || stepsBack(seconds, after));
    }

    private Partition partition(int number, long nowMs) {
        return partitions.computeIfAbsent(number, key -> {
            Partition partition = new Partition();
            partition.activeMs = nowMs;
            return partition;
        });
    }

    /** The next message in time, once no earlier one can come. */
    Optional<DeepStreamMessage> take(long nowMs) {
        while (true) {
            // When the sender's clock is set back, what it sent before that goes first.
            Optional<Partition> earliest = partitions.values().stream()
                    .filter(partition -> !partition.queue.isEmpty())
                    .min(Comparator.comparing(
                            partition -> partition.queue.element().message(),
                            Comparator.comparing((DeepStreamMessage head) -> stepsBack(lastSeconds, head.seconds()))
                                    .thenComparingDouble(DeepStreamMessage::seconds)
                                    .thenComparingLong(DeepStreamMessage::frameNumber)));
            if (earliest.isEmpty() || mustWait(earliest.get().queue.element(), nowMs)) {
                return Optional.empty();
            }
            Partition partition = earliest.get();
            DeepStreamMessage message = partition.queue.remove().message();
            boolean ownStep = message.seconds() < partition.takenSeconds;
            partition.takenSeconds = message.seconds();
            if (partitions.size() > 1
                    && !ownStep
                    && stepsBack(lastSeconds, message.seconds())
                    && isOvertaken(message)) {
                late++;
            } else {
                lastSeconds = message.seconds();
                return Optional.of(message);
            }
        }
    }

    /** Two partitions that are far apart, each in order, show a late partition and not a clock that was set back. */
    private boolean isOvertaken(DeepStreamMessage message) {
        return lastSeconds - message.seconds() < MOST_LATE_SECONDS;
    }

    private boolean mustWait(Waiting head, long nowMs) {
        return partitions.values().stream()
                .anyMatch(other -> other.queue.isEmpty()
                        && other.readToEndMs < head.arrivedMs() + SKEW_MS
                        && nowMs - other.activeMs < PATIENCE_MS);
    }

    private static boolean stepsBack(double from, double to) {
        return from - to > FrameAssembly.STEP_SECONDS;
    }

    boolean hasEnough(int number) {
        Partition partition = partitions.get(number);
        return partition != null && partition.queue.size() >= ENOUGH;
    }

    boolean isEmpty() {
        return partitions.values().stream().allMatch(partition -> partition.queue.isEmpty());
    }

    /** How many lone messages with a wild time were left out. */
    long wild() {
        return wild;
    }

    /** How many messages came after other partitions had gone far past their time. */
    long late() {
        return late;
    }
}
