package org.grouptrack.service.api;

import io.grpc.Status;
import java.time.Duration;
import org.grouptrack.v1.WatchEventsResponse;

/** Where one watcher's responses go, whatever the protocol. One thread calls it. */
interface Outlet {
    /** Waits until the last response has left for the watcher; false if it has not in time. */
    boolean awaitRoom(Duration patience) throws InterruptedException;

    void send(WatchEventsResponse response);

    /** Ends the stream. A watch has no end of its own, so the status is never OK. */
    void fail(Status status);
}
