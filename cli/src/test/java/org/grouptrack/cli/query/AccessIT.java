package org.grouptrack.cli.query;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.grouptrack.cli.query.Records.identity;
import static org.grouptrack.cli.query.Records.visit;
import static org.grouptrack.cli.query.TestSite.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Empty;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.ClientCalls;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.EraseIdentityRequest;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.v1.WatchEventsRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class AccessIT {
    @RegisterExtension
    static final TestBroker BROKER = new TestBroker();

    private static final Map<String, String> TOKENS =
            Map.of("GROUPTRACK_TOKEN", "reader-secret", "GROUPTRACK_ADMIN_TOKEN", "admin-secret");
    private static final List<String> JSON_PATHS = List.of(
            "/v1/identities",
            "/v1/identities/a",
            "/v1/visits",
            "/v1/lookup/observation?observationId=o-v",
            "/v1/lookup/track?camera=gate&track=t-v",
            "/v1/cameras",
            "/v1/routes",
            "/v1/flows",
            "/v1/site",
            "/v1/catch-up");
    private static final EraseIdentityRequest ERASE =
            EraseIdentityRequest.newBuilder().setId("a").build();

    @TempDir
    Path folder;

    private TestSite site;

    private IdentityServer serve(String yaml, Map<String, String> environment) {
        site = new TestSite(BROKER, folder, yaml).withTopics();
        site.publish(identity("a", 2, 0, 9), visit("v", "a", "gate", 0, 9));
        return site.serve(environment);
    }

    private IdentityClient client(IdentityServer server, String token) {
        return site.keep(IdentityClient.connect(server.address(), token));
    }

    @AfterEach
    void stop() throws Exception {
        site.close();
    }

    @Test
    void refusesNoTokenAndAWrongTokenOnGrpcJsonAndStreams() {
        IdentityServer server = serve("", TOKENS);
        List<MethodDescriptor<?, ?>> methods =
                new ArrayList<>(GroupIdentityServiceGrpc.getServiceDescriptor().getMethods());
        methods.add(ServerReflectionGrpc.getServerReflectionInfoMethod());
        for (String token : Arrays.asList(null, "wrong", "reader-secre")) {
            Channel channel = client(server, token).stub().getChannel();
            for (MethodDescriptor<?, ?> method : methods) {
                assertThatThrownBy(() -> callWithNothing(channel, method))
                        .as(method.getFullMethodName())
                        .hasMessageStartingWith("UNAUTHENTICATED");
            }
            String[] header = token == null ? new String[0] : new String[] {"Authorization", "Bearer " + token};
            JSON_PATHS.forEach(
                    path -> assertThat(http(server, "GET", path, header).statusCode())
                            .as(path)
                            .isEqualTo(401));
            assertThat(http(server, "GET", "/v1/events", header).statusCode()).isEqualTo(401);
            assertThat(http(server, "DELETE", "/v1/identities/a", header).statusCode())
                    .isEqualTo(401);
            assertThat(HealthGrpc.newBlockingStub(channel)
                            .check(HealthCheckRequest.getDefaultInstance())
                            .getStatus())
                    .isEqualTo(ServingStatus.SERVING);
        }
        for (String path : List.of("/", "/healthz", "/readyz", "/metrics")) {
            assertThat(http(server, "GET", path).statusCode()).as(path).isEqualTo(200);
        }
    }

    private static void callWithNothing(Channel channel, MethodDescriptor<?, ?> method) {
        var nothing = ProtoUtils.marshaller(Empty.getDefaultInstance());
        ClientCalls.blockingServerStreamingCall(
                        channel,
                        method.toBuilder(nothing, nothing).build(),
                        CallOptions.DEFAULT,
                        Empty.getDefaultInstance())
                .next();
    }

    @Test
    void aReaderMayAskEverythingButOnlyAnAdminMayErase() throws Exception {
        IdentityServer server = serve("", TOKENS);
        var reader = client(server, "reader-secret").stub();
        String[] asReader = {"Authorization", "Bearer reader-secret"};
        assertThatThrownBy(() -> reader.eraseIdentity(ERASE)).hasMessageStartingWith("PERMISSION_DENIED");
        assertThat(http(server, "DELETE", "/v1/identities/a", asReader).statusCode())
                .isEqualTo(403);
        JSON_PATHS.forEach(
                path -> assertThat(http(server, "GET", path, asReader).statusCode())
                        .as(path)
                        .isEqualTo(200));
        assertThat(reader.watchEvents(WatchEventsRequest.getDefaultInstance())
                        .next()
                        .getResumeToken())
                .isNotEmpty();

        var reflection =
                ServerReflectionGrpc.newBlockingV2Stub(reader.getChannel()).serverReflectionInfo();
        reflection.write(
                ServerReflectionRequest.newBuilder().setListServices("").build());
        assertThat(reflection.read().toString()).contains("grouptrack.v1.GroupIdentityService");
        var older = io.grpc.reflection.v1alpha.ServerReflectionGrpc.newBlockingV2Stub(reader.getChannel())
                .serverReflectionInfo();
        older.write(io.grpc.reflection.v1alpha.ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("grouptrack.v1.GroupIdentityService")
                .build());
        assertThat(older.read().hasFileDescriptorResponse()).isTrue();

        assertThat(http(server, "DELETE", "/v1/identities/a", "Authorization", "Bearer admin-secret")
                        .body())
                .isEqualTo("{\"id\":\"a\",\"visitCount\":1}");
    }

    @Test
    void auditsWhoAskedForWhatWithoutTokensOrForgedLines() throws IOException {
        Files.writeString(folder.resolve("tokens"), "# who may ask\nreader ana one-secret\nadmin bo two-secret\n");
        IdentityServer server = serve("service: {token-file: tokens, audit-log: audit.jsonl}", Map.of());
        String awkward = "x\"}\n{\"caller\":\"bo\"}\u001b[2J\u2028";
        assertThatThrownBy(() -> client(server, "one-secret")
                        .stub()
                        .getIdentity(
                                GetIdentityRequest.newBuilder().setId(awkward).build()))
                .hasMessageStartingWith("NOT_FOUND");
        http(server, "GET", "/v1/visits", "Authorization", "Bearer wrong-secret");
        client(server, "two-secret").stub().eraseIdentity(ERASE);

        String log = Files.readString(folder.resolve("audit.jsonl"));
        assertThat(log).doesNotContain("secret").matches("[ -~\n]*");
        List<String> entries = new ArrayList<>();
        for (String line : log.lines().filter(each -> !each.contains("CatchUp")).toList()) {
            JsonNode entry = new ObjectMapper().readTree(line);
            entries.add(String.join(
                    "|",
                    entry.get("caller").asText(),
                    entry.get("call").asText(),
                    entry.get("request").path("id").asText(),
                    entry.get("status").asText()));
        }
        assertThat(entries)
                .containsExactly(
                        "ana|GetIdentity|" + awkward + "|NOT_FOUND",
                        "-|GET /v1/visits||UNAUTHENTICATED",
                        "bo|EraseIdentity|a|OK");
    }

    @Test
    void refusesOtherHostsAndOriginsButNotProbes() throws IOException {
        IdentityServer server = serve("service: {allowed-hosts: [tracking.example.edu]}", Map.of());
        assertThat(statusWithHost(server, "/v1/site", "other.example")).isEqualTo(403);
        assertThat(statusWithHost(server, "/", "localhost.example:80")).isEqualTo(403);
        assertThat(statusWithHost(server, "/readyz", "other.example")).isEqualTo(200);
        for (String host : List.of("Tracking.example.edu:443", "localhost:1", "[::1]:8470", "192.0.2.7")) {
            assertThat(statusWithHost(server, "/v1/site", host)).as(host).isEqualTo(200);
        }
        for (String method : List.of("GET", "OPTIONS", "DELETE")) {
            var response = http(server, method, "/v1/identities/a", "Origin", "http://other.example");
            assertThat(response.statusCode()).as(method).isEqualTo(403);
            assertThat(response.headers().firstValue("access-control-allow-origin"))
                    .isEmpty();
        }
        assertThat(http(server, "GET", "/v1/site", "Sec-Fetch-Site", "cross-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(http(server, "GET", "/v1/identities/a", "Origin", "http://127.0.0.1:" + server.port())
                        .statusCode())
                .isEqualTo(200);
        assertThat(http(server, "GET", "/").headers().firstValue("content-security-policy"))
                .hasValueSatisfying(policy -> assertThat(policy).startsWith("default-src 'none'"));
    }

    /** The JDK's client will not set a Host header, so this writes the request to the test's own server by hand. */
    private static int statusWithHost(IdentityServer server, String path, String host) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", server.port())) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(US_ASCII));
            String line = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
            return Integer.parseInt(line.split(" ")[1]);
        }
    }

    @Test
    void refusesTooLargeAndTooManyRequests() {
        IdentityServer server = serve("service: {requests-per-second: 2}", TOKENS);
        assertThatThrownBy(() -> client(server, "admin-secret")
                        .stub()
                        .getIdentity(GetIdentityRequest.newBuilder()
                                .setId("x".repeat(70_000))
                                .build()))
                .hasMessageStartingWith("RESOURCE_EXHAUSTED");
        assertThat(IntStream.range(0, 50)
                        .mapToObj(i -> http(server, "GET", "/v1/site", "Authorization", "Bearer reader-secret")
                                .statusCode()))
                .contains(200, 429)
                .containsOnly(200, 429);
        assertThat(http(server, "GET", "/healthz").statusCode()).isEqualTo(200);
    }

    @Test
    void speaksOnlyTlsWhenGivenACertificate() throws Exception {
        TestCertificate certificate = TestCertificate.create(folder, "service");
        IdentityServer server = serve("service: {tls: {certificate: service.crt, key: service.key}}", TOKENS);
        assertThat(server.address()).hasScheme("https");
        assertThatThrownBy(() -> http(server, "GET", "/healthz")).hasCauseInstanceOf(IOException.class);
        String[] query = {"query", "get", "a", "--server", server.address().toString(), "--token-file", ""};
        query[6] = Files.writeString(folder.resolve("token"), "reader-secret\n").toString();
        assertThat(Invocation.of(query).err()).contains("certificate", "--ca");
        assertThat(Invocation.of(query, "--ca", certificate.certificate().toString())
                        .out())
                .contains("gate");

        TestCertificate.create(folder, "other");
        TestSite mismatched =
                site.keep(new TestSite(BROKER, folder, "service: {tls: {certificate: service.crt, key: other.key}}"));
        assertThatThrownBy(() -> mismatched.start(0, TOKENS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not belong");
        assertThatThrownBy(() -> site.start(server.port(), TOKENS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot listen on port " + server.port());
    }
}
