package org.grouptrack.service;

import com.google.common.hash.Hashing;
import com.linecorp.armeria.client.ClientFactory;
import com.linecorp.armeria.client.ClientFactoryBuilder;
import com.linecorp.armeria.client.grpc.GrpcClientBuilder;
import com.linecorp.armeria.client.grpc.GrpcClients;
import com.linecorp.armeria.common.HttpHeaderNames;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.netty.handler.ssl.util.FingerprintTrustManagerFactory;
import java.net.URI;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.grouptrack.v1.CatchUpRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.ListVisitsRequest;
import org.grouptrack.v1.ListVisitsResponse;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/** A gRPC client of one replica. Failures are {@link StatusRuntimeException}s. */
public final class IdentityClient implements AutoCloseable {
    /** Long enough for a broker's restart, or for a dead linker's transaction to be aborted. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration CALL_LIMIT = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final ClientFactory connections;
    private final GroupIdentityServiceBlockingStub stub;

    private IdentityClient(URI address, @Nullable String token, ClientFactoryBuilder factory) {
        this.connections = factory.connectTimeout(Duration.ofSeconds(10)).build();
        GrpcClientBuilder client = GrpcClients.builder(address.resolve("/"))
                .factory(connections)
                .responseTimeoutMillis(0)
                .maxResponseLength(0)
                .maxResponseMessageLength(Integer.MAX_VALUE);
        if (token != null) {
            client.setHeader(HttpHeaderNames.AUTHORIZATION, "Bearer " + token);
        }
        this.stub = client.build(GroupIdentityServiceBlockingStub.class);
    }

    /** A client of an http or https address, which trusts the JVM's certificate authorities. */
    public static IdentityClient connect(URI address, @Nullable String token) {
        return new IdentityClient(address, token, ClientFactory.builder());
    }

    /** A client that trusts only the given certificate authorities, or self-signed certificates. */
    public static IdentityClient trusting(URI address, @Nullable String token, List<X509Certificate> authorities) {
        return new IdentityClient(
                address, token, ClientFactory.builder().tlsCustomizer(tls -> tls.trustManager(authorities)));
    }

    /** A client that trusts exactly one certificate, whatever names it bears. */
    static IdentityClient pinned(URI address, String token, X509Certificate certificate) {
        try {
            var trust = FingerprintTrustManagerFactory.builder("SHA-256")
                    .fingerprints(
                            Hashing.sha256().hashBytes(certificate.getEncoded()).toString())
                    .build();
            return new IdentityClient(
                    address,
                    token,
                    ClientFactory.builder()
                            .tlsCustomizer(tls -> tls.trustManager(trust).endpointIdentificationAlgorithm(null)));
        } catch (CertificateEncodingException e) {
            throw new IllegalStateException("a parsed certificate could not be encoded", e);
        }
    }

    /** The stub, without a deadline. */
    public GroupIdentityServiceBlockingStub stub() {
        return stub;
    }

    /** Returns once the replica holds all that is committed now, waiting up to two minutes for it. */
    public void catchUp() {
        patiently(() -> timed().catchUp(CatchUpRequest.getDefaultInstance()));
    }

    /** Gives every visit in full, newest first, with retired ids resolved. */
    public void forEachVisit(Consumer<Visit> action) {
        ListVisitsRequest.Builder request = ListVisitsRequest.newBuilder().setPageSize(1_000);
        do {
            ListVisitsResponse page = patiently(() -> timed().listVisits(request.build()));
            page.getVisitsList().forEach(action);
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());
    }

    private GroupIdentityServiceBlockingStub timed() {
        return stub.withDeadlineAfter(CALL_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static <T> T patiently(Supplier<T> call) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return call.get();
            } catch (StatusRuntimeException e) {
                Status.Code code = e.getStatus().getCode();
                boolean passing = code == Status.Code.UNAVAILABLE || code == Status.Code.RESOURCE_EXHAUSTED;
                if (!passing
                        || System.nanoTime() - deadline > 0
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    @Override
    public void close() {
        connections.close();
    }
}
