package org.grouptrack.service;

import io.grpc.ChannelCredentials;
import io.grpc.ConnectivityState;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import io.grpc.util.AdvancedTlsX509TrustManager;
import io.grpc.util.AdvancedTlsX509TrustManager.Verification;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.grouptrack.v1.CatchUpRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.ListVisitsRequest;
import org.grouptrack.v1.ListVisitsResponse;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/** A stock grpc-java client of one replica. Failures are {@link StatusRuntimeException}s. */
public final class IdentityClient implements AutoCloseable {
    /** Long enough for a broker's restart, or for a dead linker's transaction to be aborted. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration CALL_LIMIT = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(100);

    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private final ManagedChannel channel;
    private final GroupIdentityServiceBlockingStub stub;

    private IdentityClient(URI address, @Nullable String token, ChannelCredentials credentials) {
        int usualPort = credentials instanceof TlsChannelCredentials ? 443 : 80;
        this.channel = Grpc.newChannelBuilderForAddress(
                        address.getHost(), address.getPort() < 0 ? usualPort : address.getPort(), credentials)
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .build();
        Metadata headers = new Metadata();
        if (token != null) {
            headers.put(AUTHORIZATION, "Bearer " + token);
        }
        this.stub = GroupIdentityServiceGrpc.newBlockingStub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    /** A client of an http or https address, which trusts the JVM's certificate authorities. */
    public static IdentityClient connect(URI address, @Nullable String token) {
        return new IdentityClient(
                address,
                token,
                "https".equals(address.getScheme())
                        ? TlsChannelCredentials.create()
                        : InsecureChannelCredentials.create());
    }

    /** A client of an https address that trusts only the given certificate authorities, or self-signed certificates. */
    public static IdentityClient trusting(URI address, @Nullable String token, List<X509Certificate> authorities) {
        return new IdentityClient(
                address, token, tls(authorities, Verification.CERTIFICATE_AND_HOST_NAME_VERIFICATION));
    }

    /** A client that trusts one certificate, whatever names it bears. */
    static IdentityClient pinned(URI address, String token, X509Certificate certificate) {
        return new IdentityClient(
                address, token, tls(List.of(certificate), Verification.CERTIFICATE_ONLY_VERIFICATION));
    }

    private static ChannelCredentials tls(List<X509Certificate> trusted, Verification verification) {
        try {
            AdvancedTlsX509TrustManager trust = AdvancedTlsX509TrustManager.newBuilder()
                    .setVerification(verification)
                    .build();
            trust.updateTrustCredentials(trusted.toArray(X509Certificate[]::new));
            return TlsChannelCredentials.newBuilder().trustManager(trust).build();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("parsed certificates could not be trusted", e);
        }
    }

    /** The stub, without a deadline. Asking for it ends gRPC's wait between reconnections, which grows to minutes. */
    public GroupIdentityServiceBlockingStub stub() {
        if (channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
            channel.resetConnectBackoff();
        }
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
        return stub().withDeadlineAfter(CALL_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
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
        channel.shutdownNow();
    }
}
