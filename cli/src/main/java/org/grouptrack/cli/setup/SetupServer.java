package org.grouptrack.cli.setup;

import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.service.access.Gate;
import org.grouptrack.service.access.Policy;
import org.grouptrack.service.access.Refusals;
import org.grouptrack.service.dashboard.Dashboard;
import org.grouptrack.service.internal.Listening;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The setup page and its API on loopback, behind the service's own gate, whatever the site says of the service. */
final class SetupServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SetupServer.class);
    private static final String SESSION = "/api/session";

    private static final List<String> OWN_FILES = List.of(
            "alerts.js",
            "api.js",
            "areas.js",
            "calibrate.js",
            "cameras.js",
            "forms.js",
            "ground.js",
            "ignore.js",
            "live.js",
            "main.js",
            "outline.js",
            "plan.js",
            "save.js",
            "setup.css",
            "viewer.js");
    private static final List<String> DASHBOARD_FILES = List.of("dom.js", "icon.svg", "style.css");

    private final Tickets tickets = new Tickets();
    private final Consumer<URI> announce;
    private final Server server;

    /**
     * Starts listening.
     *
     * @param announce is told the address to open: now, and a new one each time that it has been used
     */
    SetupServer(SetupApi api, int port, Consumer<URI> announce) {
        this.announce = announce;
        Policy policy = new Policy(ServiceSettings.DEFAULT, Map.of("GROUPTRACK_ADMIN_TOKEN", tickets.key()));
        Listening.checkPort(policy, port);
        ServerBuilder builder = Listening.on(policy, port);
        Set<String> open = new HashSet<>(Set.of("/", SESSION));
        OWN_FILES.forEach(name -> open.add(addFile(builder, SetupServer.class, name)));
        DASHBOARD_FILES.forEach(name -> open.add(addFile(builder, Dashboard.class, name)));
        builder.route().get("/").build((context, request) -> page(context));
        builder.route().post(SESSION).build((context, request) -> session(context));
        api.addTo(builder);
        MeterRegistry meters = new CompositeMeterRegistry();
        server = builder.decorator(new Gate(policy, open, policy.openAuditLog(meters), meters))
                .build();
        try {
            server.start().join();
        } catch (CompletionException e) {
            throw Listening.cannotListen(policy, port, e);
        }
        announce();
    }

    private void announce() {
        announce.accept(URI.create("http://127.0.0.1:" + server.activeLocalPort() + "/?token=" + tickets.current()));
    }

    private HttpResponse page(ServiceRequestContext context) {
        return tickets.wasIssued(token(context))
                ? HttpResponse.of(HttpStatus.OK, MediaType.HTML_UTF_8, read(SetupServer.class, "index.html"))
                : HttpResponse.of(
                        HttpStatus.UNAUTHORIZED,
                        MediaType.PLAIN_TEXT_UTF_8,
                        "Open the whole address that 'grouptrack setup' printed last, with its token.\n");
    }

    private HttpResponse session(ServiceRequestContext context) {
        if (!tickets.spend(token(context))) {
            return Refusals.json(Status.UNAUTHENTICATED.withDescription(
                    "this address has been used; open the one that 'grouptrack setup' printed last"));
        }
        LOG.info("A browser has opened the page. For another browser, here is a new address:");
        announce();
        return HttpResponse.ofJson(Map.of("key", tickets.key()));
    }

    private static String token(ServiceRequestContext context) {
        return context.queryParams().get("token", "");
    }

    private static String addFile(ServerBuilder builder, Class<?> beside, String name) {
        byte[] content = read(beside, name);
        MediaType type = name.endsWith(".js")
                ? MediaType.TEXT_JAVASCRIPT_UTF_8
                : name.endsWith(".css") ? MediaType.CSS_UTF_8 : MediaType.SVG_UTF_8;
        builder.route()
                .methods(HttpMethod.GET, HttpMethod.HEAD)
                .path("/assets/" + name)
                .build((context, request) -> HttpResponse.of(HttpStatus.OK, type, HttpData.wrap(content)));
        return "/assets/" + name;
    }

    private static byte[] read(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Listening.stop(server);
    }
}
