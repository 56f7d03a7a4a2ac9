package org.grouptrack.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.cli.query.Records.identity;
import static org.grouptrack.cli.query.Records.visit;
import static org.grouptrack.cli.query.TestSite.PATIENCE;
import static org.grouptrack.cli.query.TestSite.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.service.internal.kafka.TopicReader;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.WatchAlertsRequest;
import org.grouptrack.v1.WatchAlertsResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Alerts from the topics to a webhook, with two replicas that come and go. */
@Timeout(400)
class AlertsIT {
    @RegisterExtension
    static final TestBroker BROKER = new TestBroker();

    private static final String PAIR = "g5a1f03c2e97b44d0816e";
    private static final Map<String, String> ENVIRONMENT = Map.of("HOOK_SECRET", "not very secret");

    private record Post(Headers headers, String body) {}

    @TempDir
    Path folder;

    private final List<Post> taken = new CopyOnWriteArrayList<>();
    private final AtomicInteger attempts = new AtomicInteger();
    private TestSite site;

    /** The receiver fails its first request. */
    @BeforeEach
    void start() throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/hook", exchange -> {
            Post post = new Post(
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(attempts.incrementAndGet() > 1 && taken.add(post) ? 204 : 503, -1);
            exchange.close();
        });
        receiver.start();
        site = new TestSite(BROKER, folder, """
                alerts:
                  rules: [{name: "=2+2", camera: gate, group-of: 2}]
                  webhook: {url: "http://127.0.0.1:%d/hook", secret: "${env:HOOK_SECRET}"}
                """.formatted(receiver.getAddress().getPort())).withTopics();
        site.keep(() -> receiver.stop(0));
    }

    @AfterEach
    void stop() throws Exception {
        site.close();
    }

    private void linkTo(double seconds) {
        site.publish(CameraStatus.newBuilder()
                .setCamera("gate")
                .setState(CameraStatus.State.LIVE)
                .setLinkedSeconds(seconds));
    }

    /** A post may come twice, under one id. */
    private void awaitPosts(String... types) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(taken.stream()
                                .map(post -> post.headers().getFirst("webhook-id"))
                                .distinct()
                                .map(id -> id.split("-", -1)[1]))
                        .containsExactly(types));
    }

    private static JsonNode get(IdentityServer server, String path) throws IOException {
        TestSite.catchUp(server);
        return new ObjectMapper().readTree(http(server, "GET", path).body());
    }

    @Test
    void oneOccurrenceIsToldOnceThroughRestartsAndIsErasedWithItsIdentity()
            throws IOException, GeneralSecurityException {
        IdentityServer first = site.serve(ENVIRONMENT);
        IdentityServer second = site.serve(ENVIRONMENT);
        site.publish(
                identity(PAIR, 2, 10, 30), visit("v1", PAIR, "gate", 10, 30).setOpen(true));
        linkTo(30);
        awaitPosts("opened");
        Post post = taken.get(0);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(ENVIRONMENT.get("HOOK_SECRET").getBytes(UTF_8), "HmacSHA256"));
        String signed = post.headers().getFirst("webhook-id") + "."
                + post.headers().getFirst("webhook-timestamp") + "." + post.body();
        assertThat(post.headers().getFirst("webhook-signature"))
                .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
        JsonNode alert = get(second, "/v1/alerts?open=true").at("/alerts/0");
        assertThat(new ObjectMapper().readTree(post.body()).get("data")).isEqualTo(alert);
        assertThat(alert.get("raisedTime").asText()).isEqualTo("1970-01-01T00:00:10Z");

        first.close();
        second.close();
        site.publish(visit("v1", PAIR, "gate", 10, 60));
        linkTo(120);
        IdentityServer third = site.serve(ENVIRONMENT);
        awaitPosts("opened", "ended");
        assertThat(third.awaitAlerts(PATIENCE)).isTrue();
        assertThat(get(third, "/v1/alerts?startTime=1970-01-01T00:01:00Z")
                        .get("alerts")
                        .findValuesAsText("endSeconds"))
                .containsExactly("60.0");
        assertThat(get(third, "/v1/alerts?startTime=1970-01-01T01:01:01%2B01:00")
                        .get("alerts"))
                .isEmpty();
        assertThat(get(third, "/v1/alerts?endTime=noon").at("/error/message").asText())
                .startsWith("endTime must be an instant");
        assertThat(get(third, "/openapi.json").get("paths").has("/v1/alerts")).isTrue();
        String[] query = {"query", "--port", Integer.toString(third.port()), "--format", "csv"};
        String label = alert.get("identityLabel").asText();
        assertThat(Invocation.of(query, "alerts").out().lines().skip(1))
                .containsExactly("'=2+2,ended,,gate,2,2,10,10,60," + label + "," + PAIR + ","
                        + alert.get("id").asText());
        assertThat(Invocation.of(query, "identities", "--search", label).out()).contains(PAIR);
        assertThat(Invocation.of(query, "counts", "--camera", "gate", "--from", "0", "--to", "20", "--step", "20")
                        .out())
                .endsWith("\ngate,,0,1,0.5\n");

        Iterator<WatchAlertsResponse> stream = site.keep(third.client())
                .stub()
                .watchAlerts(WatchAlertsRequest.newBuilder().setFromStart(true).build());
        Iterator<Alert.State> states = Stream.generate(stream::next)
                .filter(WatchAlertsResponse::hasAlert)
                .map(response -> response.getAlert().getState())
                .iterator();
        assertThat(List.of(states.next(), states.next())).containsExactly(Alert.State.OPEN, Alert.State.ENDED);

        assertThat(http(third, "DELETE", "/v1/identities/" + PAIR).statusCode()).isEqualTo(200);
        assertThat(get(third, "/v1/alerts").get("alerts")).isEmpty();
        assertThat(states.next()).isEqualTo(Alert.State.ERASED);
        awaitPosts("opened", "ended", "erased");
        assertThat(taken.get(taken.size() - 1).body()).doesNotContain(PAIR);
        assertThat(lastValues()).containsEntry(alert.get("id").asText(), Optional.empty());
    }

    private Map<String, Optional<Alert>> lastValues() {
        Map<String, Optional<Alert>> values = new HashMap<>();
        try (TopicReader reader = new TopicReader(BROKER.kafka(), site.topics.alerts())) {
            reader.seek(List.of(), Long.MAX_VALUE);
            while (!reader.hasCaughtUp()) {
                reader.poll(Duration.ofMillis(100), Alert.parser())
                        .forEach(entry -> values.put(entry.key(), entry.message()));
            }
        }
        return values;
    }

    @Test
    void aSecretThatIsNotThereIsRefusedAtTheStart() {
        assertThatThrownBy(() -> site.start(0, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("HOOK_SECRET, which is empty or not set");
    }
}
