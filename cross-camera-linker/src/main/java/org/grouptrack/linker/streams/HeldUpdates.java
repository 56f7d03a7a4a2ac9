package org.grouptrack.linker.streams;

import com.google.protobuf.ByteString;
import java.util.Objects;
import org.grouptrack.v1.linker.HeldUpdate;
import org.jspecify.annotations.Nullable;

/** One camera's visit updates that wait in the store, first in and first out. Only the first is also in memory. */
final class HeldUpdates {
    private final Shelf shelf;
    private long first = Long.MAX_VALUE;
    private long end;
    private @Nullable HeldUpdate head;

    HeldUpdates(Shelf shelf) {
        this.shelf = shelf;
        shelf.scan("", Integer.MAX_VALUE, (key, value) -> {
            long number = Long.parseLong(key);
            first = Math.min(first, number);
            end = Math.max(end, number + 1);
        });
        first = Math.min(first, end);
        readHead();
    }

    long size() {
        return end - first;
    }

    /** The camera's settled time when the first update arrived; positive infinity when none waits. */
    double firstSettled() {
        return head == null ? Double.POSITIVE_INFINITY : head.getSettledSeconds();
    }

    void add(double settledSeconds, ByteString update) {
        HeldUpdate held = HeldUpdate.newBuilder()
                .setSettledSeconds(settledSeconds)
                .setVisitUpdate(update)
                .build();
        shelf.put(Long.toString(end++), held);
        if (head == null) {
            head = held;
        }
    }

    ByteString remove() {
        ByteString update = Objects.requireNonNull(head).getVisitUpdate();
        shelf.delete(Long.toString(first++));
        readHead();
        return update;
    }

    private void readHead() {
        head = first == end
                ? null
                : shelf.get(Long.toString(first), HeldUpdate.parser()).orElseThrow();
    }
}
