package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.kafka.common.KafkaException;
import org.grouptrack.service.access.AuditLog;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.v1.EraseIdentityRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What surrounds every call: the shared checks, the choice of status, the audit entry and the timer. */
final class Calls {
    private static final Logger LOG = LoggerFactory.getLogger(Calls.class);
    private static final Duration[] BUCKETS = LongStream.of(1, 5, 25, 100, 500, 2_500, 10_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final AuditLog audit;
    private final MeterRegistry meters;
    private final Map<List<String>, Timer> timers = new ConcurrentHashMap<>();

    Calls(AuditLog audit, MeterRegistry meters) {
        this.audit = audit;
        this.meters = meters;
    }

    /** Runs a unary call. Its audit entry is written before its answer leaves. */
    <T extends Message> void answer(Message request, StreamObserver<T> observer, Supplier<CompletableFuture<T>> work) {
        ServiceRequestContext context = ServiceRequestContext.current();
        long startNanos = System.nanoTime();
        // With a handler set, answering a caller who has gone is ignored instead of throwing.
        ((ServerCallStreamObserver<T>) observer).setOnCancelHandler(() -> {});
        CompletableFuture<T> outcome;
        try {
            check(context, request);
            outcome = work.get();
        } catch (RuntimeException e) {
            outcome = CompletableFuture.failedFuture(e);
        }
        outcome.thenApply(Annotations::addTo).whenComplete((response, failure) -> {
            Status status = failure == null ? Status.OK : statusOf(failure);
            record(context, request, status, startNanos);
            if (failure == null) {
                observer.onNext(response);
                observer.onCompleted();
            } else {
                observer.onError(status.asRuntimeException());
            }
        });
    }

    static void check(ServiceRequestContext context, Message request) {
        Requests.checkParameters(context.queryParams(), request);
        Requests.checkNumbers(request);
    }

    void record(ServiceRequestContext context, Message request, Status status, long startNanos) {
        String method = request.getDescriptorForType().getName().replace("Request", "");
        if (audit.recordsReads() || request instanceof EraseIdentityRequest) {
            audit.record(context, method, Requests.describe(request), status.getCode());
        }
        timers.computeIfAbsent(
                        List.of(method, status.getCode().name()),
                        key -> Timer.builder("grouptrack.service.calls")
                                .tags("method", key.get(0), "status", key.get(1))
                                .serviceLevelObjectives(BUCKETS)
                                .register(meters))
                .record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
    }

    static Status statusOf(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof StatusRuntimeException known) {
            return known.getStatus();
        }
        if (cause instanceof RejectedExecutionException) {
            return Status.UNAVAILABLE.withDescription("too many calls are waiting; try again");
        }
        if (cause instanceof KafkaException) {
            LOG.warn("A call failed on Kafka: {}", cause.getMessage());
            return Status.UNAVAILABLE.withDescription("Kafka did not answer; try again");
        }
        if (cause instanceof UncheckedIOException) {
            LOG.warn("A call failed: {}", cause.getMessage());
            return Status.UNAVAILABLE.withDescription("this replica cannot read its disk; try again");
        }
        LOG.error("A call failed", cause);
        return Status.INTERNAL.withDescription("the service failed; its log has the cause");
    }
}
