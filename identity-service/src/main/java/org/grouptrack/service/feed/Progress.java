package org.grouptrack.service.feed;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.common.TopicPartition;

/** How far the view has been filled, and who waits for it to get further. */
final class Progress {
    private record Waiter(Map<TopicPartition, Long> goal, CompletableFuture<Boolean> reached) {}

    private final Queue<Waiter> waiters = new ConcurrentLinkedQueue<>();
    private volatile Map<TopicPartition, Long> positions = Map.of();

    /** Records that everything before these offsets is in the view. */
    void advance(Map<TopicPartition, Long> reached) {
        positions = reached;
        release();
    }

    /** Completes a future once the view holds everything before the goal's offsets, unless it is done by then. */
    void await(Map<TopicPartition, Long> goal, CompletableFuture<Boolean> reached) {
        waiters.add(new Waiter(goal, reached));
        release();
    }

    private void release() {
        Map<TopicPartition, Long> now = positions;
        waiters.removeIf(waiter -> {
            if (waiter.goal().entrySet().stream()
                    .allMatch(end -> now.getOrDefault(end.getKey(), -1L) >= end.getValue())) {
                waiter.reached().complete(true);
            }
            return waiter.reached().isDone();
        });
    }
}
