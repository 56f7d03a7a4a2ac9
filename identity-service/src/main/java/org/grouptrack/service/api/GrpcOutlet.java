package org.grouptrack.service.api;

import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.grouptrack.v1.WatchEventsResponse;

/** A watch as a gRPC server stream, under gRPC's flow control. */
final class GrpcOutlet implements Outlet {
    private final ServerCallStreamObserver<WatchEventsResponse> observer;

    GrpcOutlet(ServerCallStreamObserver<WatchEventsResponse> observer) {
        this.observer = observer;
        observer.setOnReadyHandler(this::wake);
        observer.setOnCancelHandler(this::wake);
    }

    private synchronized void wake() {
        notifyAll();
    }

    @Override
    public synchronized boolean awaitRoom(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!observer.isReady() && !observer.isCancelled()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    @Override
    public void send(WatchEventsResponse response) {
        observer.onNext(response);
    }

    @Override
    public void fail(Status status) {
        observer.onError(status.asRuntimeException());
    }
}
