package org.grouptrack.service;

import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.access.AuditLog;
import org.grouptrack.service.access.Gate;
import org.grouptrack.service.access.Policy;
import org.grouptrack.service.api.Api;
import org.grouptrack.service.dashboard.Dashboard;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.internal.Listening;
import org.grouptrack.service.internal.alerts.Alerting;
import org.grouptrack.service.internal.alerts.WebhookClient;
import org.grouptrack.service.internal.plan.PlanPicture;
import org.grouptrack.service.view.Cameras;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.View;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One replica of the identity service. All that it keeps on disk can be read anew from the topics. */
public final class IdentityServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IdentityServer.class);
    private static final MediaType PROMETHEUS = MediaType.parse("text/plain; version=0.0.4; charset=utf-8");

    private final Policy policy;
    private final AuditLog audit;
    private final View view;
    private final Follower follower;
    private final Api api;
    private final Alerting alerting;
    private final Server server;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final HealthStatusManager health = new HealthStatusManager();

    private volatile int boundPort;

    private IdentityServer(
            Site site,
            Policy policy,
            Optional<WebhookClient> webhook,
            View view,
            Map<String, Object> kafka,
            Topics topics,
            int port,
            PrometheusMeterRegistry meters) {
        this.policy = policy;
        this.audit = policy.openAuditLog(meters);
        this.view = view;
        this.follower = new Follower(view, kafka, topics, !site.alerts().rules().isEmpty(), meters);
        this.alerting = new Alerting(site, new Queries(view), follower, kafka, topics, webhook, meters);
        this.api = new Api(site, view, follower, kafka, topics, audit, meters);
        ViewMetrics metrics = new ViewMetrics(new Queries(view), new Cameras(view, site), follower, meters);
        Gauge.builder("grouptrack.service.disk.bytes", view::diskBytes).register(meters);

        ServerBuilder builder = Listening.on(policy, port);
        api.addTo(builder, health.getHealthService());
        Set<String> open = new HashSet<>(Dashboard.addTo(builder));
        open.addAll(List.of("/metrics", "/openapi.json"));
        Follower probed = follower;
        this.server = builder.service("/healthz", (context, request) -> probe(probed.isAlive()))
                .service("/readyz", (context, request) -> probe(probed.isReady()))
                .service(
                        "/metrics",
                        (context, request) -> HttpResponse.of(
                                () -> {
                                    metrics.refresh();
                                    return HttpResponse.of(HttpStatus.OK, PROMETHEUS, meters.scrape());
                                },
                                context.blockingTaskExecutor()))
                .errorHandler(new HttpErrors())
                .decorator(new Gate(policy, open, audit, meters))
                .build();
    }

    /**
     * Starts listening, with tokens from the process's environment and the view in a temporary folder. It answers
     * UNAVAILABLE until it has caught up.
     *
     * @param kafka the settings of its Kafka clients
     * @param port 0 for any free one
     */
    public static IdentityServer start(
            Site site, Map<String, Object> kafka, Topics topics, int port, PrometheusMeterRegistry meters) {
        return start(site, kafka, topics, port, meters, System.getenv());
    }

    /** Starts listening, with tokens from the given environment. */
    public static IdentityServer start(
            Site site,
            Map<String, Object> kafka,
            Topics topics,
            int port,
            PrometheusMeterRegistry meters,
            Map<String, String> environment) {
        return start(site, kafka, topics, port, meters, environment, null);
    }

    /**
     * Starts listening, and carries on from the view that a folder holds.
     *
     * @param folder for this replica alone; null for a temporary one, which closing deletes
     */
    public static IdentityServer start(
            Site site,
            Map<String, Object> kafka,
            Topics topics,
            int port,
            PrometheusMeterRegistry meters,
            Map<String, String> environment,
            @Nullable Path folder) {
        Policy policy = new Policy(site.service(), environment);
        Listening.checkPort(policy, port);
        Optional<WebhookClient> webhook = WebhookClient.of(site.alerts(), environment);
        View view = View.open(folder, site.retention().identities(), site.areas(), Clock.systemUTC());
        IdentityServer started;
        try {
            started = new IdentityServer(site, policy, webhook, view, kafka, topics, port, meters);
        } catch (RuntimeException e) {
            view.close();
            throw e;
        }
        started.reportHealth(false);
        started.follower.start(started::reportHealth);
        try {
            started.server.start().join();
            started.boundPort = started.server.activeLocalPort();
        } catch (CompletionException e) {
            started.close();
            throw Listening.cannotListen(policy, port, e);
        }
        started.alerting.start();
        if (!policy.missingSafeguards().isEmpty()) {
            LOG.warn("Listening beyond loopback without {}", String.join(" and ", policy.missingSafeguards()));
        }
        return started;
    }

    /** Refuses what {@link #start} would, without Kafka, so that a caller can fail before starting anything else. */
    public static void check(Site site, int port) {
        Policy policy = new Policy(site.service(), System.getenv());
        Listening.checkPort(policy, port);
        policy.openAuditLog(new CompositeMeterRegistry()).close();
        site.plan().ifPresent(plan -> PlanPicture.read(Path.of(plan.picture())));
        WebhookClient.of(site.alerts(), System.getenv());
    }

    private static HttpResponse probe(boolean well) {
        return well
                ? HttpResponse.of(HttpStatus.OK, MediaType.PLAIN_TEXT_UTF_8, "ok\n")
                : HttpResponse.of(HttpStatus.SERVICE_UNAVAILABLE, MediaType.PLAIN_TEXT_UTF_8, "not ready\n");
    }

    private void reportHealth(boolean ready) {
        ServingStatus status = ready ? ServingStatus.SERVING : ServingStatus.NOT_SERVING;
        health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
        health.setStatus(GroupIdentityServiceGrpc.SERVICE_NAME, status);
    }

    /** Waits a while for the rules to be applied to all that is linked, and for the webhook; says whether that is done. */
    public boolean awaitAlerts(Duration patience) {
        return alerting.awaitIdle(patience);
    }

    public int port() {
        return boundPort;
    }

    /** Where the dashboard is, as seen from this machine. */
    public URI address() {
        InetAddress host = policy.address().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : policy.address();
        return URI.create((policy.tls().isPresent() ? "https://" : "http://")
                + NetUtil.toSocketAddressString(host.getHostAddress(), port()) + "/");
    }

    /** A reader's client of this replica over the network, whatever its tokens and certificate. */
    public IdentityClient client() {
        return policy.tls()
                .map(pair -> IdentityClient.pinned(
                        address(), policy.ownToken(), pair.certificateChain().get(0)))
                .orElseGet(() -> IdentityClient.connect(address(), policy.ownToken()));
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        health.enterTerminalState();
        alerting.close();
        api.close();
        Listening.stop(server);
        follower.close();
        view.close();
        audit.close();
    }
}
