package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.ObservationWindow;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.wire.SiteCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * One site of several zones lives through every fault in turn, with each role in a process of its own, while
 * observations flow and a client queries. One camera has an agent process; the test's process feeds the others.
 */
class FaultsIT {
    private static final double FOOTAGE_SECONDS = 1200;
    private static final Duration OUTAGE = Duration.ofMinutes(1);
    private static final Set<String> DECISIONS = Set.of("FINALISED", "HANDOVER", "SPLIT", "MERGED", "REUNITED");

    /** After a failure, the roles' logs are still there. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Lifetime lifetime = new Lifetime();
    private final CountDownLatch faultsOver = new CountDownLatch(1);
    private final Map<Status.Code, Integer> answers = new ConcurrentHashMap<>();
    private SimulatedSite campus;
    private Path siteFile;
    private SiteCluster cluster;
    private Agents agents;
    private IdentityClient client;
    private Role broker;
    private Role linker;
    private Role service;
    private Role agent;
    private String agentCamera;
    private int linkerPort;
    private int servicePort;
    private int agentPort;

    @AfterEach
    void stopEverything() {
        lifetime.close();
    }

    @Test
    void afterEveryFaultTheIdentitiesAndEventsAreThoseOfAnUndisturbedRun() throws Exception {
        start();
        queryInALoop();

        aSecondLinkerJoinsAndLeaves();
        theServiceIsKilledAndTheLinkerLosesItsState();
        theBrokerIsKilledAndStaysAway();
        theLinkerAndTheAgentAreKilled();

        assertThat(SimulatedSite.servedLinks(client)).isEqualTo(campus.expectedLinks());
        assertThat(answers).containsKey(Status.Code.OK);
        assertThat(answers.keySet()).isSubsetOf(Status.Code.OK, Status.Code.UNAVAILABLE);
        assertNoEventIsLostOrDoubled();
        assertThat(PlainConsumer.read(cluster, cluster.topics().cameras(), CameraStatus.parser()))
                .noneMatch(status -> status.getState() == CameraStatus.State.IDLE);
    }

    private void start() throws Exception {
        campus = SimulatedSite.write(
                folder,
                CampusSettings.seeded(4).withCameras(8).withCamerasPerZone(2).withGroupsInView(2),
                FOOTAGE_SECONDS);
        int brokerPort = Role.freePort();
        linkerPort = Role.freePort();
        servicePort = Role.freePort();
        agentPort = Role.freePort();
        // The idle limit is shorter than the outage, which must not count as the cameras' silence.
        siteFile = campus.siteFile(
                "faults",
                "time: {idle-after: 50s}",
                "kafka:",
                "  bootstrap: 127.0.0.1:" + brokerPort,
                "  properties: {session.timeout.ms: 6000, transaction.timeout.ms: 10000}");
        agentCamera = campus.views().get(0).camera();
        broker = role("broker", "--port", brokerPort, "--data", folder.resolve("broker"));
        linker = role("linker", siteFile, "--port", linkerPort, "--data", folder.resolve("linker"));
        service = role("serve", siteFile, "--port", servicePort);
        agent = role(
                "agent",
                siteFile,
                "--camera",
                agentCamera,
                "--realtime",
                "--port",
                agentPort,
                "--data",
                folder.resolve("agent"));
        agent.await("the agent", () -> !Role.get(agentPort, "/readyz").isEmpty());

        Site site = SiteFile.read(siteFile);
        cluster = SiteOptions.cluster(site);
        agents = new Agents(site, cluster, lifetime.keep(DataFolder.open(null)), new SimpleMeterRegistry(), lifetime);
        agents.start(
                campus.views().stream()
                        .skip(1)
                        .map(view -> trickling(view.camera()))
                        .toList(),
                Agents.Pace.FULL_SPEED,
                overlap -> {});
        client = lifetime.keep(IdentityClient.connect(URI.create("http://127.0.0.1:" + servicePort), null));
    }

    /** A feed that lasts for as long as the faults do. */
    private Feed trickling(String camera) {
        ObservationSource recorded = ObservationSource.of(campus.of(camera));
        ObservationSource slowed = () -> {
            Optional<ObservationWindow> window = recorded.next();
            double start = window.map(ObservationWindow::start).orElse(FOOTAGE_SECONDS);
            // The pauses grow towards the end, so that footage is left however slow the machine is.
            long pauseMs = start < 60 ? 0 : (long) (400 * Math.pow(FOOTAGE_SECONDS / (FOOTAGE_SECONDS + 1 - start), 2));
            faultsOver.await(pauseMs, TimeUnit.MILLISECONDS);
            return window;
        };
        return new Feed(camera, slowed, "trickle", 0, TimeForm.SECONDS);
    }

    private void queryInALoop() {
        List<String> settled = new ArrayList<>();
        linker.await("a final identity", () -> {
            PlainConsumer.read(cluster, cluster.topics().identities(), Identity.parser()).stream()
                    .filter(identity -> identity.getState() == Identity.State.FINAL)
                    .forEach(identity -> settled.add(identity.getId()));
            return !settled.isEmpty();
        });
        service.await("the service", () -> !Role.get(servicePort, "/readyz").isEmpty());
        client.catchUp();
        lifetime.spawn("queries", () -> {
            for (int turn = 0; ; turn++) {
                Status.Code answer = Status.Code.OK;
                try {
                    client.stub()
                            .getIdentity(GetIdentityRequest.newBuilder()
                                    .setId(settled.get(turn % settled.size()))
                                    .build());
                } catch (StatusRuntimeException e) {
                    answer = e.getStatus().getCode();
                }
                answers.merge(answer, 1, Integer::sum);
                Thread.sleep(50);
            }
        });
    }

    private void aSecondLinkerJoinsAndLeaves() throws Exception {
        int port = Role.freePort();
        Role second = role("linker", siteFile, "--port", port);
        second.await("two linkers that share the zones", () -> {
            long ofFirst = zonesAt(linkerPort);
            long ofSecond = zonesAt(port);
            return ofFirst > 0 && ofSecond > 0 && ofFirst + ofSecond == 4;
        });
        assertThat(second.stop()).as(second::log).isZero();
        awaitLinking();
        assertThat(answers).containsOnlyKeys(Status.Code.OK);
    }

    private void theServiceIsKilledAndTheLinkerLosesItsState() throws Exception {
        service.kill();
        linker.kill();
        Utils.delete(folder.resolve("linker").toFile());
        service.restart();
        linker.restart();
        awaitLinking();
        service.await("the service", () -> !Role.get(servicePort, "/readyz").isEmpty());
    }

    private void theBrokerIsKilledAndStaysAway() throws Exception {
        broker.kill();
        double before = Role.metric(agentPort, "grouptrack_agent_watermark_seconds");
        Thread.sleep(OUTAGE.toMillis());
        assertThat(Role.metric(agentPort, "grouptrack_agent_watermark_seconds")).isGreaterThan(before + 30);
        assertThat(Role.metric(agentPort, "grouptrack_agent_spool_bytes")).isPositive();
        broker.restart();
        agent.await("an empty spool", () -> Role.metric(agentPort, "grouptrack_agent_spool_bytes") == 0);
        awaitLinking();
    }

    private void theLinkerAndTheAgentAreKilled() throws Exception {
        linker.kill();
        agent.kill();
        linker.restart();
        Role fullSpeed = role("agent", siteFile, "--camera", agentCamera);
        faultsOver.countDown();
        assertThat(fullSpeed.exitStatus()).as(fullSpeed::log).isZero();
        assertThat(fullSpeed.log()).contains("goes on from there");
        CompletableFuture<Void> finalised = lifetime.spawn("finalised", agents::awaitFinalised);
        linker.await("every zone to be finalised", finalised::isDone);
        lifetime.await(finalised);
    }

    private void assertNoEventIsLostOrDoubled() {
        List<IdentityEvent> events =
                PlainConsumer.read(cluster, cluster.topics().identityEvents(), IdentityEvent.parser());
        List<String> expected = campus.linkedOffline().stream()
                .flatMap(zone -> zone.events().stream())
                .filter(event -> DECISIONS.contains(event.type().name()))
                .map(event -> event.type() + " " + event.identityId() + " " + event.visitId())
                .sorted()
                .toList();
        assertThat(expected).hasSizeGreaterThan(100);
        assertThat(events.stream()
                        .filter(event -> DECISIONS.contains(event.getType().name()))
                        .map(event -> event.getType() + " " + event.getIdentityId() + " " + event.getVisitId())
                        .sorted()
                        .toList())
                .isEqualTo(expected);
        Map<String, IdentityEvent> lastChange = new HashMap<>();
        // A provisional identity may be retired and come back, so only the same change twice running is a double.
        Set<String> alive = new HashSet<>();
        for (IdentityEvent event : events) {
            if (event.getType() == IdentityEvent.Type.CREATED) {
                assertThat(alive.add(event.getIdentityId()))
                        .as("%s is new", event)
                        .isTrue();
                lastChange.put(event.getIdentityId(), event);
            } else if (event.getType() == IdentityEvent.Type.RETIRED) {
                assertThat(lastChange.put(event.getIdentityId(), event)).isNotEqualTo(event);
                alive.remove(event.getIdentityId());
            }
        }
        assertThat(alive).containsAll(new HashSet<>(campus.expectedLinks().values()));
    }

    /** Waits until the first linker has all the zones and takes observations. */
    private void awaitLinking() throws InterruptedException {
        linker.await("all zones", () -> zonesAt(linkerPort) == 4);
        double before = Role.metric(linkerPort, "grouptrack_linker_observations_total");
        linker.await(
                "more observations",
                () -> Role.metric(linkerPort, "grouptrack_linker_observations_total") > before + 10);
    }

    private static long zonesAt(int port) throws InterruptedException {
        return Role.get(port, "/metrics")
                .lines()
                .filter(line -> line.startsWith("grouptrack_linker_held_updates{"))
                .count();
    }

    private Role role(Object... arguments) throws IOException {
        return lifetime.keep(Role.start(folder, arguments));
    }
}
