package org.grouptrack.service.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.QueryParams;
import com.linecorp.armeria.common.QueryParamsBuilder;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.grouptrack.service.access.Refusals;
import org.grouptrack.service.feed.EventReader;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.WatchEventsRequest;

/** Starts and ends watches. Each has a thread and a Kafka reader, so their number is limited. */
final class Watches {
    static final int MOST = 100;

    private final Supplier<EventReader> readers;
    private final Queries queries;
    private final Freshness freshness;
    private final Calls calls;
    private final Semaphore places = new Semaphore(MOST);
    private volatile boolean closed;

    Watches(Supplier<EventReader> readers, Queries queries, Freshness freshness, Calls calls) {
        this.readers = readers;
        this.queries = queries;
        this.freshness = freshness;
        this.calls = calls;
    }

    int count() {
        return MOST - places.availablePermits();
    }

    /** Starts a watch whose request is in the query, and whose token may be in a browser's Last-Event-ID. */
    HttpResponse serveEvents(ServiceRequestContext context, HttpRequest http) {
        long startNanos = System.nanoTime();
        WatchEventsRequest.Builder request;
        try {
            request = fromQuery(context);
        } catch (RuntimeException e) {
            Status status = Calls.statusOf(e);
            calls.record(context, WatchEventsRequest.getDefaultInstance(), status, startNanos);
            return Refusals.json(status);
        }
        request.setResumeToken(http.headers().get(HttpHeaderNames.LAST_EVENT_ID, request.getResumeToken()));
        ServerSentOutlet outlet = new ServerSentOutlet();
        start(context, request.build(), outlet);
        return outlet.response();
    }

    private static WatchEventsRequest.Builder fromQuery(ServiceRequestContext context) {
        WatchEventsRequest blank = WatchEventsRequest.getDefaultInstance();
        QueryParamsBuilder named = QueryParams.builder();
        context.queryParams().forEach((name, value) -> named.add(name, byName(Requests.field(blank, name), value)));
        QueryParams parameters = named.build();
        Requests.checkParameters(parameters, blank);
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        parameters.forEach((name, value) -> {
            FieldDescriptor field = Requests.field(blank, name);
            if (field.isRepeated()) {
                fields.withArrayProperty(field.getName()).add(value);
            } else {
                fields.put(field.getName(), value);
            }
        });
        WatchEventsRequest.Builder request = blank.toBuilder();
        try {
            JsonFormat.parser().merge(fields.toString(), request);
        } catch (InvalidProtocolBufferException e) {
            throw Requests.invalid(String.valueOf(e.getMessage()));
        }
        return request;
    }

    /** This route also takes an event type by its number. */
    private static String byName(FieldDescriptor field, String value) {
        if (field.getJavaType() != FieldDescriptor.JavaType.ENUM) {
            return value;
        }
        return field.getEnumType().getValues().stream()
                .filter(choice -> Integer.toString(choice.getNumber()).equals(value))
                .map(choice -> choice.getName())
                .findFirst()
                .orElse(value);
    }

    void start(ServiceRequestContext context, WatchEventsRequest request, Outlet outlet) {
        long startNanos = System.nanoTime();
        Status status = Status.OK;
        try {
            List<Long> place = ResumeToken.parse(request.getResumeToken());
            freshness.requireReady();
            if (places.tryAcquire()) {
                context.clearRequestTimeout();
                Thread thread = new Thread(() -> run(context, request, place, outlet), "watch");
                thread.setDaemon(true);
                thread.start();
            } else {
                status = Status.RESOURCE_EXHAUSTED.withDescription(
                        "this replica has its limit of " + MOST + " watchers; try another, or read the events topic");
            }
        } catch (RuntimeException e) {
            status = Calls.statusOf(e);
        }
        calls.record(context, request, status, startNanos);
        if (!status.isOk()) {
            outlet.fail(status);
        }
    }

    private void run(ServiceRequestContext context, WatchEventsRequest request, List<Long> place, Outlet outlet) {
        Status end = Status.UNAVAILABLE.withDescription("this replica is stopping; resume on another");
        try (EventReader reader = readers.get()) {
            reader.seek(place, request.getFromStart());
            new Watch(request, reader, outlet, queries, freshness)
                    .run(() ->
                            !closed && !context.isCancelled() && !context.log().isComplete());
        } catch (OffsetOutOfRangeException e) {
            end = Status.OUT_OF_RANGE.withDescription(
                    "Kafka does not hold the events at this resume_token; list the identities and watch from now");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            end = Calls.statusOf(e);
        } finally {
            places.release();
        }
        outlet.fail(end);
    }

    /** Tells every watcher to resume elsewhere. */
    void close() {
        closed = true;
    }
}
