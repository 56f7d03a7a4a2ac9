package org.grouptrack.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.cli.query.Records.event;
import static org.grouptrack.cli.query.Records.from;
import static org.grouptrack.cli.query.Records.identity;
import static org.grouptrack.cli.query.Records.retired;
import static org.grouptrack.cli.query.Records.visit;
import static org.grouptrack.cli.query.TestSite.PATIENCE;
import static org.grouptrack.cli.query.TestSite.http;
import static org.grouptrack.v1.IdentityEvent.Type.CREATED;
import static org.grouptrack.v1.IdentityEvent.Type.ERASED;
import static org.grouptrack.v1.IdentityEvent.Type.FINALISED;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.config.ConfigResource;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.EraseIdentityRequest;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListIdentitiesResponse;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.v1.WatchEventsResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class IdentityServiceIT {
    @RegisterExtension
    static final TestBroker BROKER = new TestBroker();

    @TempDir
    Path folder;

    private TestSite site;

    @BeforeEach
    void describeSite() {
        site = new TestSite(BROKER, folder, "");
    }

    @AfterEach
    void stop() throws Exception {
        site.close();
    }

    private GroupIdentityServiceBlockingStub stub(IdentityServer server) {
        return site.keep(IdentityClient.connect(server.address(), null)).stub();
    }

    private static Identity get(GroupIdentityServiceBlockingStub stub, String id) {
        return stub.getIdentity(GetIdentityRequest.newBuilder().setId(id).build());
    }

    @Test
    void isUnavailableUntilItHasCaughtUp() {
        IdentityServer server = site.start(0, Map.of());
        var stub = stub(server);
        var health = HealthGrpc.newBlockingStub(stub.getChannel());
        assertThatThrownBy(() -> get(stub, "a")).hasMessageStartingWith("UNAVAILABLE");
        assertThat(http(server, "GET", "/v1/identities").statusCode()).isEqualTo(503);
        assertThat(http(server, "GET", "/readyz").statusCode()).isEqualTo(503);
        assertThat(http(server, "GET", "/healthz").statusCode()).isEqualTo(200);
        assertThat(health.check(HealthCheckRequest.getDefaultInstance()).getStatus())
                .isEqualTo(ServingStatus.NOT_SERVING);

        site.withTopics();
        await().atMost(PATIENCE)
                .until(() ->
                        health.check(HealthCheckRequest.getDefaultInstance()).getStatus() == ServingStatus.SERVING);
        assertThat(http(server, "GET", "/readyz").statusCode()).isEqualTo(200);
        assertThat(http(server, "GET", "/v1/identities").body())
                .isEqualTo("{\"identities\":[],\"nextPageToken\":\"\"}");
        assertThatThrownBy(() -> get(stub, "a")).hasMessageStartingWith("NOT_FOUND");
    }

    @Test
    void findsWhatWasJustCommittedAndNothingAborted() {
        var stub = stub(site.withTopics().serve());
        Producer<String, byte[]> linker = site.producer(Map.of("transactional.id", "linker"));
        linker.initTransactions();
        for (int i = 0; i < 10; i++) {
            linker.beginTransaction();
            linker.send(site.record(identity("a" + i, 2, 0, 9)));
            linker.commitTransaction();
            assertThat(get(stub, "a" + i).getSize()).isEqualTo(2);
        }
        linker.beginTransaction();
        linker.send(site.record(identity("undecided", 2, 0, 9)));
        linker.flush();
        assertThatThrownBy(() -> get(stub, "undecided")).hasMessageStartingWith("UNAVAILABLE");
        linker.abortTransaction();
        assertThatThrownBy(() -> get(stub, "undecided")).hasMessageStartingWith("NOT_FOUND");
    }

    @Test
    void answersJsonAndCarriesOnPastForeignRecords() {
        site.withTopics();
        for (String topic : List.of(
                site.topics.identities(), site.topics.visits(), site.topics.cameras(), site.topics.erasures())) {
            site.publishBytes(topic, "x", "not protobuf".getBytes(UTF_8));
        }
        site.publish(
                identity("a", 2, 10, 50),
                retired("old", "a"),
                visit("v1", "a", "gate", 10, 20).addObservationIds("a/b?c d"),
                visit("v2", "old", "quad", 40, 50).setOpen(true).setHandover(from("v1", "gate")),
                visit("v3", "a", "quad", 60, Double.NaN),
                CameraStatus.newBuilder().setCamera("gate").setWatermarkSeconds(45),
                CameraStatus.newBuilder().setCamera("quad").setWatermarkSeconds(50));
        IdentityServer server = site.serve();
        for (String path : List.of(
                "/v1/identities/old",
                "/v1/identities?camera=quad&present=true&minSize=2&start_seconds=45.5&view=IDENTITY_VIEW_FULL",
                "/v1/lookup/observation?observationId=a%2Fb%3Fc+d",
                "/v1/lookup/track?camera=quad&track=t-v2&timeSeconds=40")) {
            assertThat(http(server, "GET", path).body())
                    .as(path)
                    .contains("\"id\":\"a\"", "\"cameras\":[\"gate\",\"quad\"]", "\"visitCount\":2");
        }
        assertThat(http(server, "GET", "/v1/identities?present=false").body()).contains("\"identities\":[]");
        assertThat(http(server, "GET", "/v1/identities/a").body()).contains("\"personId\":\"p-a\"");
        assertThat(http(server, "GET", "/v1/site").body())
                .contains("\"groupCount\":1,\"personCount\":2,\"zones\":[{\"id\":\"main\",\"groupCount\":1");
        assertThat(http(server, "GET", "/v1/flows").body()).contains("\"meanTransitSeconds\":20.0");
        assertThat(http(server, "GET", "/v1/cameras").body()).contains("\"lagSeconds\":5.0", "\"personCount\":2");
        assertThat(http(server, "GET", "/metrics").body())
                .contains(
                        "grouptrack_service_foreign_records_total{topic=\"" + site.topics.visits() + "\"} 2.0",
                        "grouptrack_camera_lag_seconds{camera=\"gate\",zone=\"main\"} 5.0",
                        "grouptrack_service_identities 1.0");
        Map.of(
                        "/v1/identities?cammera=gate",
                        "did you mean",
                        "/v1/identities?pageSize=-1",
                        "negative",
                        "/v1/identities?pageSize=ten",
                        "must be a number",
                        "/v1/identities?camera=gate&camera=quad",
                        "only once",
                        "/v1/identities?present=maybe",
                        "present cannot be",
                        "/v1/identities?startSeconds=NaN",
                        "finite",
                        "/v1/identities?pageToken=abc",
                        "page_token",
                        "/v1/events?resumeToken=abc",
                        "resume_token",
                        "/v1/events?types=NONSENSE",
                        "NONSENSE",
                        "/v1/lookup/track?camera=gate",
                        "track is required")
                .forEach((path, message) -> {
                    HttpResponse<String> response = http(server, "GET", path);
                    assertThat(response.statusCode() + response.body())
                            .as(path)
                            .startsWith("400")
                            .contains(message);
                });
        assertThat(http(server, "GET", "/v1/events?camera=gate&camera=quad").body())
                .contains("only once");
        assertThat(http(server, "GET", "/metrics").body())
                .contains("calls_seconds_count{method=\"WatchEvents\",status=\"INVALID_ARGUMENT\"} 3");
        assertThat(http(server, "GET", "/v1/identities/nobody").statusCode()).isEqualTo(404);
        assertThat(http(server, "GET", "/v1/nothing").body()).contains("NOT_FOUND");
    }

    @Test
    void pagesAcrossReplicasWhileIdentitiesComeAndGo() {
        site.withTopics();
        for (int i = 0; i < 7; i++) {
            site.publish(identity("i" + i, 2, i / 2, 9), visit("v" + i, "i" + i, "gate", i / 2, 9));
        }
        List<IdentityServer> replicas = List.of(site.serve(), site.serve());
        ListIdentitiesRequest.Builder request =
                ListIdentitiesRequest.newBuilder().setPageSize(2);
        List<String> ids = new ArrayList<>();
        for (int page = 0; page == 0 || !request.getPageToken().isEmpty(); page++) {
            TestSite.catchUp(replicas.get(page % 2));
            ListIdentitiesResponse response = stub(replicas.get(page % 2)).listIdentities(request.build());
            response.getIdentitiesList().forEach(identity -> ids.add(identity.getId()));
            request.setPageToken(response.getNextPageToken());
            site.publish(identity("new" + page, 2, 100, 109), visit("n" + page, "new" + page, "gate", 100, 109));
            site.publishBytes(site.topics.identities(), ids.get(ids.size() - 1), null);
        }
        assertThat(ids).containsExactly("i6", "i4", "i5", "i2", "i3", "i0", "i1");
    }

    @Test
    void resumesAWatchOnAnotherReplicaWithNothingLostOrDoubled() {
        site.withTopics().publish(identity("a", 2, 0, 9), event(CREATED, "a").setTimeSeconds(0));
        IdentityServer first = site.serve();
        Iterator<WatchEventsResponse> watch = stub(first).watchEvents(WatchEventsRequest.getDefaultInstance());
        assertThat(watch.next().hasEvent()).isFalse();
        site.publishBytes(site.topics.identityEvents(), "main", "not protobuf".getBytes(UTF_8));
        for (int i = 1; i <= 6; i++) {
            site.publish(event(FINALISED, "a").setZone("zone" + i).setTimeSeconds(i));
        }
        List<WatchEventsResponse> seen = new ArrayList<>(take(watch, 3));
        first.close();
        assertThatThrownBy(() -> take(watch, 4)).hasMessageStartingWith("UNAVAILABLE");

        IdentityServer second = site.serve();
        String token = seen.get(2).getResumeToken();
        seen.addAll(take(
                stub(second)
                        .watchEvents(WatchEventsRequest.newBuilder()
                                .setResumeToken(token)
                                .build()),
                3));
        assertThat(seen.stream().map(response -> response.getEvent().getTimeSeconds()))
                .containsExactlyInAnyOrder(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
        try (Stream<String> lines = TestSite.send(
                        second,
                        "GET",
                        "/v1/events?fromStart=true&types=CREATED&types=3",
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            assertThat(lines.filter(line -> line.contains("\"event\""))
                            .findFirst()
                            .orElseThrow())
                    .startsWith("data: ")
                    .contains("CREATED");
        }
        // Version 1, two partitions, each at offset 100.
        assertThat(http(second, "GET", "/v1/events?resumeToken=AQJkZA").body()).contains("OUT_OF_RANGE");
    }

    @Test
    void aWatcherThatNeverReadsHoldsNobodyBackAndFreesItsPlaceOnLeaving() {
        site.withTopics().publish(identity("a", 2, 0, 9));
        IdentityEvent.Builder[] events = new IdentityEvent.Builder[400];
        for (int i = 0; i < events.length; i++) {
            events[i] = event(FINALISED, "a").setTimeSeconds(i).setVisitId("v".repeat(50_000));
        }
        site.publish(events);
        IdentityServer server = site.serve();
        WatchEventsRequest all =
                WatchEventsRequest.newBuilder().setFromStart(true).build();
        try (IdentityClient idle = server.client();
                IdentityClient busy = server.client()) {
            idle.stub().watchEvents(all).next();
            assertThat(take(busy.stub().watchEvents(all), 400)
                            .get(399)
                            .getEvent()
                            .getTimeSeconds())
                    .isEqualTo(399);
            assertThat(http(server, "GET", "/metrics").body()).contains("grouptrack_service_watchers 2.0");
        }
        await().atMost(PATIENCE)
                .until(() -> http(server, "GET", "/metrics").body().contains("grouptrack_service_watchers 0.0"));
    }

    @Test
    void anErasedIdentityIsGoneFromEveryQueryOnEveryReplica() {
        publishDoomedAndKept();
        IdentityServer server = site.serve();
        IdentityServer other = site.serve();
        var erased = stub(server)
                .eraseIdentity(
                        EraseIdentityRequest.newBuilder().setId("doomed-old").build());
        assertThat(erased.getId()).isEqualTo("doomed");
        assertThat(erased.getVisitCount()).isEqualTo(2);
        assertDoomedIsGone(server);

        site.publish(identity("doomed", 2, 0, 60), visit("doomed-v3", "doomed", "library", 50, 60));
        site.publish(event(ERASED, "doomed"));
        TestSite.catchUp(other);
        assertDoomedIsGone(other);
        server.close();
        assertDoomedIsGone(site.serve());
    }

    @Test
    void anIdentityExpiresEvenWhileTheLinkerIsDown() throws Exception {
        site.close();
        site = new TestSite(BROKER, folder, "retention: {identities: 2s}");
        IdentityServer server = site.withTopics().serve();
        site.publish(identity("a", 2, 0, 9), visit("v", "a", "gate", 0, 9));
        await().atMost(PATIENCE)
                .until(() -> http(server, "GET", "/v1/identities/a").statusCode() == 404);
        assertThat(http(server, "GET", "/metrics").body()).contains("grouptrack_service_records_total 2.0");
        IdentityServer fresh = site.serve();
        assertThat(http(fresh, "GET", "/v1/identities/a").statusCode()).isEqualTo(404);
        assertThat(http(fresh, "GET", "/v1/visits").body()).contains("\"visits\":[]");
    }

    @Test
    void resumesFromItsFolderUnlessThatIsForeignOrStale() throws Exception {
        Path view = folder.resolve("view");
        site.withTopics().publish(identity("a", 2, 0, 9), identity("gone", 2, 0, 9), visit("v", "a", "gate", 0, 9));
        site.serveFrom(view).close();
        site.publish(identity("b", 2, 0, 9));
        site.publishBytes(site.topics.identities(), "gone", null);
        assertServed(site.serveFrom(view), "records_total 2.0", "identities 2.0", "visits 1.0");

        try (Admin admin = Admin.create(BROKER.kafka())) {
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, site.topics.visits());
            var brief = new AlterConfigOp(new ConfigEntry("delete.retention.ms", "0"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(topic, List.of(brief))).all().get();
            await().atMost(PATIENCE)
                    .until(() -> admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("delete.retention.ms")
                            .value()
                            .equals("0"));
        }
        assertServed(site.serveFrom(view), "records_total 5.0", "identities 2.0", "visits 1.0");

        site.close();
        site = new TestSite(BROKER, folder, "").withTopics();
        site.publish(identity("c", 2, 0, 9));
        assertServed(site.serveFrom(view), "records_total 1.0", "identities 1.0", "visits 0.0");
    }

    @Test
    void readsTheTopicsAnewWhenItFindsItsFilesDamaged() throws IOException {
        Path view = folder.resolve("view");
        site.withTopics();
        // Its observations fill many blocks of the index, which are not read until one is asked for.
        Visit.Builder visit = visit("v", "a", "gate", 0, 9);
        IntStream.range(0, 5_000).forEach(i -> visit.addObservationIds("o" + i));
        site.publish(identity("a", 2, 0, 9), visit);
        site.serveFrom(view).close();
        IdentityServer server = site.serveFrom(view);
        try (Stream<Path> files = Files.list(view)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".sst")).toList()) {
                Files.write(file, new byte[(int) Files.size(file)]);
            }
        }
        String lookup = "/v1/lookup/observation?observationId=o3000";
        assertThat(http(server, "GET", lookup).statusCode()).isEqualTo(503);
        await().atMost(PATIENCE).until(() -> http(server, "GET", lookup).statusCode() == 200);
    }

    /** Checks a replica's metrics, and stops it. */
    private static void assertServed(IdentityServer server, String... metrics) {
        assertThat(http(server, "GET", "/metrics").body()).contains(metrics);
        server.close();
    }

    private void publishDoomedAndKept() {
        site.withTopics()
                .publish(
                        identity("doomed", 2, 0, 30).addChildIds("kept"),
                        retired("doomed-old", "doomed"),
                        visit("doomed-v1", "doomed", "gate", 0, 10),
                        visit("doomed-v2", "doomed-old", "quad", 20, 30).setOpen(true),
                        identity("kept", 1, 30, 40).addParentIds("doomed"),
                        visit("v", "kept", "quad", 30, 40).setHandover(from("doomed-v1", "gate")),
                        event(CREATED, "doomed"),
                        event(CREATED, "doomed-old"),
                        event(IdentityEvent.Type.SPLIT, "kept").addParentIds("doomed"));
    }

    private void assertDoomedIsGone(IdentityServer server) {
        for (String path : List.of(
                "/v1/identities/doomed",
                "/v1/identities/doomed-old",
                "/v1/lookup/observation?observationId=o-doomed-v1",
                "/v1/lookup/track?camera=quad&track=t-doomed-v2")) {
            assertThat(http(server, "GET", path).statusCode()).as(path).isEqualTo(404);
        }
        for (String path : List.of("/v1/identities", "/v1/visits", "/v1/identities/kept")) {
            assertThat(http(server, "GET", path).body()).contains("kept").doesNotContain("doomed");
        }
        assertThat(http(server, "GET", "/v1/flows").body()).contains("\"flows\":[]");
        assertThat(http(server, "GET", "/v1/cameras").body()).doesNotContain("\"groupCount\":1");
        var replay = stub(server)
                .watchEvents(WatchEventsRequest.newBuilder().setFromStart(true).build());
        assertThat(take(replay, 1).get(0).getEvent().toString())
                .contains("kept")
                .doesNotContain("doomed");
    }

    private static List<WatchEventsResponse> take(Iterator<WatchEventsResponse> watch, int count) {
        return Stream.generate(watch::next)
                .filter(WatchEventsResponse::hasEvent)
                .limit(count)
                .toList();
    }
}
