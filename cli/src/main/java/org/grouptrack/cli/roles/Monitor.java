package org.grouptrack.cli.roles;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The health and metrics port of an agent or a linker, and its options. It shows no identity and no observation. */
final class Monitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int OK = 200;
    private static final int UNAVAILABLE = 503;

    @Option(names = "--port", paramLabel = "P", description = "Serve /healthz, /readyz and /metrics on this port.")
    private @Nullable Integer port;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Where that port listens. Default: 127.0.0.1.")
    private @Nullable String host;

    /** A registry that has the process's own meters. */
    static PrometheusMeterRegistry registry() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        return meters;
    }

    /** Listens for the lifetime, if a port was given. A role that fails exits, so answering at all is health. */
    void start(PrometheusMeterRegistry meters, BooleanSupplier ready, Lifetime lifetime) {
        if (port == null) {
            if (host != null) {
                throw new BadInputException("--host needs --port");
            }
            return;
        }
        String address = Objects.requireNonNullElse(host, "127.0.0.1");
        HttpServer server;
        try {
            server = HttpServer.create(new InetSocketAddress(address, port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("cannot listen on port " + port + " of " + address + " (" + e.getMessage()
                    + "); choose another with --port");
        }
        server.createContext("/healthz", exchange -> reply(exchange, OK, "ok\n"));
        server.createContext("/readyz", exchange -> {
            boolean isReady = ready.getAsBoolean();
            reply(exchange, isReady ? OK : UNAVAILABLE, isReady ? "ok\n" : "not ready\n");
        });
        server.createContext("/metrics", exchange -> reply(exchange, OK, meters.scrape()));
        // With the default single thread, one client that stalls would fail the probes.
        ExecutorService threads = Executors.newFixedThreadPool(4);
        lifetime.keep(threads::shutdownNow);
        server.setExecutor(threads);
        server.start();
        lifetime.keep(() -> server.stop(0));
        LOG.info(
                "health and metrics are at http://{}:{}/metrics",
                address,
                server.getAddress().getPort());
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        try (exchange) {
            byte[] body = text.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(status, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
