package org.grouptrack.service.api;

import com.google.protobuf.Message;
import io.grpc.Status;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Where one watcher's responses go, whatever the protocol. One thread calls it. */
interface Outlet {
    /** Waits until the last response has left for the watcher; false if it has not in time. */
    boolean awaitRoom(Duration patience) throws InterruptedException;

    void send(Message response);

    /** Ends the stream. A watch has no end of its own, so the status is never OK. */
    void fail(Status status);

    /** Sends a response once there is room, unless the watch ends first. Past the limit it throws RESOURCE_EXHAUSTED. */
    default void deliver(Message response, BooleanSupplier wanted, Duration stallLimit) throws InterruptedException {
        long deadline = System.nanoTime() + stallLimit.toNanos();
        while (wanted.getAsBoolean()) {
            if (awaitRoom(Duration.ofMillis(250))) {
                send(response);
                return;
            }
            if (System.nanoTime() - deadline > 0) {
                throw Status.RESOURCE_EXHAUSTED
                        .withDescription("the watcher has stopped reading; resume with its last token")
                        .asRuntimeException();
            }
        }
    }
}
