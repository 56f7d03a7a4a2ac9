package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpResponseWriter;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.ResponseHeaders;
import io.grpc.Status;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.grouptrack.service.access.Refusals;

/** A watch as server-sent events. The headers wait for the first response, so an early failure has its HTTP status. */
final class ServerSentOutlet implements Outlet {
    private final HttpResponseWriter writer = HttpResponse.streaming();
    private boolean started;

    HttpResponse response() {
        return writer;
    }

    @Override
    public boolean awaitRoom(Duration patience) throws InterruptedException {
        if (!started) {
            return true;
        }
        CountDownLatch consumed = new CountDownLatch(1);
        writer.whenConsumed().whenComplete((done, failure) -> consumed.countDown());
        return consumed.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void send(Message response) {
        if (!started) {
            started = writer.tryWrite(ResponseHeaders.builder(HttpStatus.OK)
                    .contentType(MediaType.EVENT_STREAM)
                    .add("x-accel-buffering", "no")
                    .build());
        }
        write("id: " + Requests.text(response, "resume_token") + "\ndata: " + Json.of(response) + "\n\n");
    }

    @Override
    public void fail(Status status) {
        if (started) {
            write("event: error\ndata: " + Refusals.body(status) + "\n\n");
        } else if (writer.tryWrite(Refusals.headers(status))) {
            write(Refusals.body(status));
        }
        writer.close();
    }

    private void write(String text) {
        if (!writer.tryWrite(HttpData.ofUtf8(text))) {
            // The watcher has gone, and the watch is about to hear of it.
            writer.close();
        }
    }
}
