package examples;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import java.util.concurrent.TimeUnit;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListIdentitiesResponse;

/**
 * A gRPC client that prints the journey of every identity that two or more cameras saw.
 *
 * <p>Usage: {@code ListJourneys HOST:PORT}, with the token, if the service wants one, in GROUPTRACK_TOKEN. For a service
 * with TLS, use {@code TlsChannelCredentials} in place of the insecure ones.
 */
public final class ListJourneys {
    private ListJourneys() {}

    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("usage: ListJourneys HOST:PORT");
            System.exit(2);
        }
        Metadata headers = new Metadata();
        String token = System.getenv("GROUPTRACK_TOKEN");
        if (token != null) {
            headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        }
        ManagedChannel channel = Grpc.newChannelBuilder(args[0], InsecureChannelCredentials.create())
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
                .build();
        try {
            ListIdentitiesRequest.Builder request =
                    ListIdentitiesRequest.newBuilder().setMinCameras(2);
            do {
                // UNAVAILABLE means that the replica is catching up; a long-running client should try again.
                ListIdentitiesResponse page = GroupIdentityServiceGrpc.newBlockingStub(channel)
                        .withDeadlineAfter(30, TimeUnit.SECONDS)
                        .listIdentities(request.build());
                for (Identity identity : page.getIdentitiesList()) {
                    String cameras = String.join(" > ", identity.getCamerasList());
                    System.out.println(identity.getId() + " size " + identity.getSize() + ": " + cameras);
                }
                request.setPageToken(page.getNextPageToken());
            } while (!request.getPageToken().isEmpty());
        } finally {
            channel.shutdownNow();
        }
    }
}
