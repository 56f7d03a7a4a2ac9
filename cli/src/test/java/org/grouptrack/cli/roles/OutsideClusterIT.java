package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.v1.EraseIdentityRequest;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.IdentityEvent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sites that share one cluster, which asks for SASL over TLS. */
class OutsideClusterIT {
    private static final String ADMIN_TOKEN = "an-admin-token-for-tests";

    /** Positions that nobody else has, by which a group's bytes can be found in the broker's files. */
    private static final double ERASED_X = 5432.10987;

    private static final double KEPT_X = -6543.21098;

    private static SecuredBroker broker;

    @TempDir
    Path folder;

    private SimulatedSite campus;

    @BeforeAll
    static void startBroker(@TempDir Path brokerFolder) throws Exception {
        broker = SecuredBroker.start(brokerFolder);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void simulate() throws IOException {
        campus = SimulatedSite.write(folder, CampusSettings.seeded(5).withCameras(3), 400);
        Files.writeString(folder.resolve("password"), SecuredBroker.PASSWORD + "\n");
    }

    @Test
    void runGoesThroughSaslAndTls() throws IOException {
        Path site = campus.siteFile("secured", broker.section(true));

        Outcome.of("run", site, "--out", folder.resolve("out"), "--exit-when-done")
                .assertDone();

        assertThat(SimulatedSite.readLinks(folder.resolve("out/links.csv"))).isEqualTo(campus.expectedLinks());
    }

    @Test
    void anUnknownCertificateOrAWrongPasswordStopsARoleWithOneLine() throws IOException {
        Outcome.of("linker", campus.siteFile("untrusting", broker.section(false)))
                .assertRefused("SSL handshake failed");

        Files.writeString(folder.resolve("password"), "hunter2");
        Outcome wrong = Outcome.of(
                "agent",
                campus.siteFile("wrong", broker.section(true)),
                "--camera",
                campus.views().get(0).camera());

        wrong.assertRefused("Invalid username or password");
        assertThat(wrong.err()).doesNotContain("hunter2");
    }

    @Test
    void whatIsErasedOrExpiredStaysGoneAndItsBytesLeaveTheLog() throws Exception {
        Map<String, String> links;
        try (Lifetime first = new Lifetime()) {
            LocalSystem system = start("", first);
            first.await(system.agents()
                    .start(
                            campus.views().stream()
                                    .map(view -> feed(view.camera()))
                                    .toList(),
                            Agents.Pace.FULL_SPEED,
                            overlap -> {}));
            system.agents().awaitFinalised();
            IdentityClient admin = freshReplica(system, first);
            links = SimulatedSite.servedLinks(admin);
            assertThat(broker.partitionsHolding(ERASED_X))
                    .anyMatch(name -> name.contains("visits"))
                    .anyMatch(name -> name.contains("changelog"));

            admin.stub()
                    .eraseIdentity(EraseIdentityRequest.newBuilder()
                            .setId(links.get("erased"))
                            .build());
            patiently().until(() -> idsOf(IdentityEvent.Type.ERASED, system), List.of(links.get("erased"))::equals);
        }
        String erased = links.remove("erased");

        try (Lifetime second = new Lifetime()) {
            LocalSystem system = start("retention: {descriptors: 4s}", second);
            patiently()
                    .untilAsserted(
                            () -> assertThat(broker.partitionsHolding(ERASED_X)).isEmpty());
            assertThat(broker.partitionsHolding(KEPT_X)).anyMatch(name -> name.contains("visits"));
            IdentityClient replica = freshReplica(system, second);
            assertThat(SimulatedSite.servedLinks(replica)).isEqualTo(links);
            assertNotFound(replica, erased);
        }

        try (Lifetime third = new Lifetime()) {
            LocalSystem system = start("retention: {descriptors: 4s, identities: 4s}", third);
            patiently()
                    .untilAsserted(
                            () -> assertThat(broker.partitionsHolding(KEPT_X)).isEmpty());
            // This replica would keep identities for a week, so only the linker's tombstones can empty it.
            IdentityClient replica = freshReplica(system, third);
            patiently().until(() -> SimulatedSite.servedLinks(replica).isEmpty());
            assertNotFound(replica, links.get("kept"));
        }
    }

    /** Each start has an empty data folder, so the linker rebuilds its stores from the changelogs. */
    private LocalSystem start(String retention, Lifetime lifetime) throws Exception {
        Site site = SiteFile.read(campus.siteFile("forgetting", broker.section(true), retention));
        Linker linker = new Linker(LinkerModel.FORMAT.builtIn(), site.ground());
        return LocalSystem.start(site, linker, LocalSystem.Options.SCRATCH, Monitor.registry(), lifetime);
    }

    private IdentityClient freshReplica(LocalSystem system, Lifetime lifetime) throws IOException {
        IdentityServer server = lifetime.keep(IdentityServer.start(
                SiteFile.read(campus.siteFile("forgetting")),
                system.cluster().clientProperties(),
                system.cluster().topics(),
                0,
                Monitor.registry(),
                Map.of("GROUPTRACK_ADMIN_TOKEN", ADMIN_TOKEN)));
        return lifetime.keep(IdentityClient.connect(server.address(), ADMIN_TOKEN));
    }

    private Feed feed(String camera) {
        List<Observation> observations = new ArrayList<>(campus.of(camera));
        if (camera.equals(campus.views().get(0).camera())) {
            // The zone still remembers these at the end, so they reach its changelog however few commits there are.
            double last =
                    observations.stream().mapToDouble(Observation::start).max().orElseThrow();
            double start = DetectionWindows.startOf(last) - 40;
            observations.add(standing("erased", camera, start, ERASED_X));
            observations.add(standing("kept", camera, start, KEPT_X));
        }
        return new Feed(camera, ObservationSource.of(observations), "digest", 0, TimeForm.SECONDS);
    }

    private static Observation standing(String id, String camera, double start, double x) {
        Trajectory path = Trajectory.of(new double[] {start, start + 4}, new double[] {x, x}, new double[2]);
        return new Observation(id, camera, 2, path, Appearance.NONE, List.of());
    }

    private static List<String> idsOf(IdentityEvent.Type type, LocalSystem system) {
        return PlainConsumer.read(system.cluster(), system.cluster().topics().identityEvents(), IdentityEvent.parser())
                .stream()
                .filter(event -> event.getType() == type)
                .map(IdentityEvent::getIdentityId)
                .toList();
    }

    private static void assertNotFound(IdentityClient client, String id) {
        assertThatThrownBy(() -> client.stub()
                        .getIdentity(GetIdentityRequest.newBuilder().setId(id).build()))
                .isInstanceOfSatisfying(
                        StatusRuntimeException.class,
                        e -> assertThat(e.getStatus().getCode()).isEqualTo(Status.Code.NOT_FOUND));
    }

    private static ConditionFactory patiently() {
        return await().atMost(Role.PATIENCE).pollInterval(Duration.ofMillis(500));
    }
}
