package org.grouptrack.service.api;

import com.google.protobuf.Message;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A watch as a gRPC server stream, under gRPC's flow control. */
final class GrpcOutlet<R extends Message> implements Outlet {
    private final ServerCallStreamObserver<R> observer;
    private final Class<R> type;

    GrpcOutlet(StreamObserver<R> stream, Class<R> type) {
        this.type = type;
        this.observer = (ServerCallStreamObserver<R>) stream;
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
    public void send(Message response) {
        observer.onNext(type.cast(response));
    }

    @Override
    public void fail(Status status) {
        observer.onError(status.asRuntimeException());
    }
}
