package org.grouptrack.service.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.QueryParams;
import com.linecorp.armeria.common.QueryParamsBuilder;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.grouptrack.service.access.Refusals;
import org.grouptrack.service.internal.kafka.TopicReader;

/** Starts and ends watches. Each has a thread and a Kafka reader, so their number is limited. */
final class Watches {
    static final int MOST = 100;

    private final Map<String, Object> kafka;
    private final Function<Message, Watched<?>> subjects;
    private final Freshness freshness;
    private final Calls calls;
    private final Semaphore places = new Semaphore(MOST);
    private volatile boolean closed;

    Watches(Map<String, Object> kafka, Function<Message, Watched<?>> subjects, Freshness freshness, Calls calls) {
        this.kafka = kafka;
        this.subjects = subjects;
        this.freshness = freshness;
        this.calls = calls;
    }

    int count() {
        return MOST - places.availablePermits();
    }

    /** Starts a watch whose request is in the query, and whose token may be in a browser's Last-Event-ID. */
    HttpResponse serve(ServiceRequestContext context, HttpRequest http, Message blank) {
        long startNanos = System.nanoTime();
        Message.Builder request;
        try {
            request = fromQuery(context, blank);
        } catch (RuntimeException e) {
            Status status = Calls.statusOf(e);
            calls.record(context, blank, status, startNanos);
            return Refusals.json(status);
        }
        FieldDescriptor token = Requests.field(blank, "resume_token");
        request.setField(token, http.headers().get(HttpHeaderNames.LAST_EVENT_ID, (String) request.getField(token)));
        ServerSentOutlet outlet = new ServerSentOutlet();
        start(context, request.build(), outlet);
        return outlet.response();
    }

    private static Message.Builder fromQuery(ServiceRequestContext context, Message blank) {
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
        Message.Builder request = blank.toBuilder();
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

    void start(ServiceRequestContext context, Message request, Outlet outlet) {
        long startNanos = System.nanoTime();
        Status status = Status.OK;
        try {
            Requests.checkNumbers(request);
            List<Long> place = ResumeToken.parse(Requests.text(request, "resume_token"));
            long back = (boolean) request.getField(Requests.field(request, "from_start"))
                    ? Long.MAX_VALUE
                    : (int) request.getField(Requests.field(request, "recent"));
            Watched<?> subject = subjects.apply(request);
            freshness.requireReady();
            if (places.tryAcquire()) {
                context.clearRequestTimeout();
                Thread thread = new Thread(() -> run(context, subject, place, back, outlet), "watch");
                thread.setDaemon(true);
                thread.start();
            } else {
                status = Status.RESOURCE_EXHAUSTED.withDescription(
                        "this replica has its limit of " + MOST + " watchers; try another, or read the topic");
            }
        } catch (RuntimeException e) {
            status = Calls.statusOf(e);
        }
        calls.record(context, request, status, startNanos);
        if (!status.isOk()) {
            outlet.fail(status);
        }
    }

    private void run(ServiceRequestContext context, Watched<?> subject, List<Long> place, long back, Outlet outlet) {
        Status end = Status.UNAVAILABLE.withDescription("this replica is stopping; resume on another");
        try (TopicReader reader = new TopicReader(kafka, subject.topic())) {
            reader.seek(place, back);
            new Watch<>(subject, reader, outlet, freshness)
                    .run(() ->
                            !closed && !context.isCancelled() && !context.log().isComplete());
        } catch (OffsetOutOfRangeException e) {
            end = Status.OUT_OF_RANGE.withDescription(
                    "Kafka does not hold the records at this resume_token; ask for the list, and watch from now");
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
