package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/** Roles that start before the things that they need. */
class FirstStartIT {
    @TempDir
    Path folder;

    @Test
    void aRoleWaitsForItsBrokersNameToResolve() throws Exception {
        SimulatedSite campus =
                SimulatedSite.write(folder, CampusSettings.seeded(5).withCameras(2), 30);
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
        Map<String, String> names =
                Map.of("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + hosts + " -Dsun.net.inetaddr.negative.ttl=0");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"));
                Role agent = Role.start(
                        folder,
                        names,
                        "agent",
                        campus.siteFile("early"),
                        "--camera",
                        campus.views().get(0).camera(),
                        "--bootstrap",
                        broker.bootstrap().replace("127.0.0.1", "kafka.test"))) {
            agent.await("a word of the name", () -> agent.log().contains("whose name does not resolve"));

            Files.writeString(hosts, "127.0.0.1 localhost\n127.0.0.1 kafka.test\n");

            assertThat(agent.exitStatus()).as(agent::log).isZero();
        }
    }

    @Test
    void runMakesItsSourceTopicAndTheStatusSaysWhyMessagesAreSkipped() throws Exception {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: s
                time: {idle-after: 3s}
                cameras:
                  - {id: gate, source: {deepstream: metadata, size: [1920, 1080]}}
                """);
        int port = Role.freePort();
        int brokerPort = Role.freePort();
        try (Role run = Role.start(folder, "run", site, "--port", port, "--broker-port", brokerPort)) {
            run.await("the dashboard", () -> run.log().contains("Dashboard"));
            try (Producer<String, String> producer = new KafkaProducer<>(
                    Map.of("bootstrap.servers", "127.0.0.1:" + brokerPort),
                    new StringSerializer(),
                    new StringSerializer())) {
                producer.send(new ProducerRecord<>("metadata", "{}")).get();
            }

            run.await("the reason", () -> Role.get(port, "/v1/cameras").contains("it skips messages of metadata"));
        }
    }

    @Test
    void aBrokerThatStartsAgainLogsNoError() {
        EmbeddedBroker.start(folder).close();
        try (LoggedWarnings logged = new LoggedWarnings()) {
            EmbeddedBroker.start(folder).close();

            assertThat(logged.text()).doesNotContain("ERROR");
        }
    }

    /**
     * On a busy machine, the controller that ends the old session may still be registering when that is done. Stopping it
     * then logs a NullPointerException, but not always, so the order of Kafka's steps is tested too.
     */
    @Test
    void aControllerThatRegistersLateIsNotStoppedInTheMiddle() {
        EmbeddedBroker.start(folder).close();
        AtomicBoolean delayed = new AtomicBoolean();
        List<String> steps = new CopyOnWriteArrayList<>();
        TurboFilter delay = new TurboFilter() {
            @Override
            public FilterReply decide(
                    Marker marker, Logger logger, Level level, String format, Object[] arguments, Throwable cause) {
                if (format != null
                        && format.contains("sendControllerRegistration: attempting")
                        && !delayed.getAndSet(true)) {
                    Time.SYSTEM.sleep(1500);
                    steps.clear();
                } else if (format != null && format.contains("Replayed RegisterControllerRecord")) {
                    steps.add("registered");
                } else if (logger.getName().endsWith("ControllerRegistrationManager")
                        && format != null
                        && format.contains("shutting down")) {
                    steps.add("stopped");
                }
                return FilterReply.NEUTRAL;
            }
        };
        LoggerContext logs = (LoggerContext) LoggerFactory.getILoggerFactory();
        logs.addTurboFilter(delay);
        try (LoggedWarnings logged = new LoggedWarnings()) {
            EmbeddedBroker.start(folder).close();

            assertThat(delayed).isTrue();
            assertThat(steps).startsWith("registered").contains("stopped");
            assertThat(logged.text()).doesNotContain("ERROR");
        } finally {
            logs.getTurboFilterList().remove(delay);
        }
    }
}
