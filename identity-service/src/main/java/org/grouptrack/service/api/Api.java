package org.grouptrack.service.api;

import com.google.common.base.Suppliers;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.grpc.GrpcJsonMarshaller;
import com.linecorp.armeria.common.util.ThreadFactories;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.server.grpc.GrpcService;
import com.linecorp.armeria.server.grpc.HttpJsonTranscodingOptions;
import com.linecorp.armeria.server.grpc.HttpJsonTranscodingQueryParamMatchRule;
import io.grpc.BindableService;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.grouptrack.core.site.Area;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.access.AuditLog;
import org.grouptrack.service.access.Refusals;
import org.grouptrack.service.feed.ErasureWriter;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.view.Cameras;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.View;
import org.grouptrack.v1.WatchAlertsRequest;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.wire.Topics;

/** Puts the API on a server: gRPC with reflection, the same calls as JSON, the watches as server-sent events, and their description. */
public final class Api implements AutoCloseable {
    /** Requests hold a few ids at most. */
    private static final int MAX_REQUEST_BYTES = 64 << 10;

    private static final int WAITING_SCANS = 1_000;

    /** The paths of the streaming calls, each with its empty request. Transcoding serves unary calls only. */
    static final Map<String, Message> STREAMS = Map.of(
            "/v1/events",
            WatchEventsRequest.getDefaultInstance(),
            "/v1/alerts/stream",
            WatchAlertsRequest.getDefaultInstance());

    private final ExecutorService scans;
    private final Watches watches;
    private final IdentityApi calls;

    public Api(
            Site site,
            View view,
            Follower follower,
            Map<String, Object> kafka,
            Topics topics,
            AuditLog audit,
            MeterRegistry meters) {
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
        this.scans = new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(WAITING_SCANS),
                ThreadFactories.newThreadFactory("view-scan", true));
        Lists lists = new Lists(
                new Queries(view),
                new Cameras(view, site),
                site.areas().stream().map(Area::name).toList());
        SiteDescription description = new SiteDescription(site, lists, follower);
        Freshness freshness = new Freshness(follower, scans);
        Calls around = new Calls(audit, meters);
        this.watches = new Watches(
                kafka,
                request -> request instanceof WatchAlertsRequest alerts
                        ? new WatchedAlerts(alerts, topics.alerts(), lists.queries()).requireRules(site)
                        : new WatchedEvents((WatchEventsRequest) request, topics.identityEvents(), lists.queries()),
                freshness,
                around);
        this.calls = new IdentityApi(
                lists, description, freshness, watches, new ErasureWriter(kafka, topics), around, scans);
        Gauge.builder("grouptrack.service.watchers", watches::count).register(meters);
    }

    /** Adds the routes. The older reflection service is there because many tools still ask for no other. */
    @SuppressWarnings("deprecation")
    public void addTo(ServerBuilder server, BindableService health) {
        Function<JsonFormat.Printer, JsonFormat.Printer> printer = standard -> Json.PRINTER;
        GrpcJsonMarshaller json = GrpcJsonMarshaller.builderForGson()
                .jsonPrinterCustomizer(printer)
                .build();
        server.service(GrpcService.builder()
                .addServices(calls, health, ProtoReflectionServiceV1.newInstance())
                .maxRequestMessageLength(MAX_REQUEST_BYTES)
                .jsonMarshallerFactory(service -> json)
                .enableHttpJsonTranscoding(HttpJsonTranscodingOptions.builder()
                        .queryParamMatchRules(
                                HttpJsonTranscodingQueryParamMatchRule.LOWER_CAMEL_CASE,
                                HttpJsonTranscodingQueryParamMatchRule.ORIGINAL_FIELD)
                        .errorHandler((context, status, response) ->
                                Refusals.json(Requests.explained(status, context.queryParams())))
                        .build())
                .build());
        server.service(GrpcService.builder()
                .addService(ProtoReflectionService.newInstance())
                .maxRequestMessageLength(MAX_REQUEST_BYTES)
                .build());
        STREAMS.forEach((path, blank) -> server.route()
                .methods(HttpMethod.GET)
                .path(path)
                .build((context, request) -> watches.serve(context, request, blank)));
        Supplier<String> description = Suppliers.memoize(() -> OpenApi.describe(STREAMS));
        server.route()
                .methods(HttpMethod.GET, HttpMethod.HEAD)
                .path("/openapi.json")
                .build((context, request) -> HttpResponse.of(
                        () -> HttpResponse.of(HttpStatus.OK, MediaType.JSON_UTF_8, HttpData.ofUtf8(description.get())),
                        context.blockingTaskExecutor()));
    }

    @Override
    public void close() {
        watches.close();
        scans.shutdown();
    }
}
