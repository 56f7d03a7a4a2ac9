package org.grouptrack.service.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.SessionProtocol;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.access.Policy;

/** How the service, and the setup page like it, takes a port and leaves it. */
public final class Listening {
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; "
            + "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'";

    /** Above the limit on a gRPC message, which then gets a gRPC status instead of a bare HTTP one. */
    private static final int MAX_BODY_BYTES = 1 << 20;

    private Listening() {}

    /** Refuses a port that cannot be had, as bad input. */
    public static void checkPort(Policy policy, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(policy.address(), port));
        } catch (IOException | IllegalArgumentException e) {
            throw cannotListen(policy, port, e);
        }
    }

    public static BadInputException cannotListen(Policy policy, int port, Exception cause) {
        return new BadInputException("cannot listen on port " + port + " of "
                + policy.address().getHostAddress() + " (" + cause.getMessage() + "); choose another with --port");
    }

    /** A server with the limits and the response headers that every page needs. */
    public static ServerBuilder on(Policy policy, int port) {
        ServerBuilder builder = Server.builder()
                .port(
                        new InetSocketAddress(policy.address(), port),
                        policy.tls().isPresent() ? SessionProtocol.HTTPS : SessionProtocol.HTTP)
                .defaultHostname("localhost")
                .meterRegistry(new CompositeMeterRegistry())
                .maxRequestLength(MAX_BODY_BYTES)
                .requestTimeout(Duration.ofSeconds(30))
                .gracefulShutdownTimeout(Duration.ofMillis(1), Duration.ofSeconds(2))
                .disableServerHeader()
                .setHeader(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .setHeader(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_POLICY)
                .setHeader(HttpHeaderNames.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .setHeader(HttpHeaderNames.REFERRER_POLICY, "no-referrer")
                .setHeader("cross-origin-resource-policy", "same-origin");
        policy.tls().ifPresent(builder::tls);
        return builder;
    }

    /** Returns once the port and all connections have closed. */
    public static void stop(Server server) {
        // Armeria's stop ends with two idle seconds in a thread pool, after the port and all connections have closed.
        CompletableFuture<Void> stopped = server.stop();
        while (!stopped.isDone() && !(server.activePorts().isEmpty() && server.numConnections() == 0)) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(10));
        }
    }
}
