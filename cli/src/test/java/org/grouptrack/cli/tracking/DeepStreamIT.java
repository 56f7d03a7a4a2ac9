package org.grouptrack.cli.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.agent.detections.DeepStreamSource;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.cli.LoggedWarnings;
import org.grouptrack.cli.roles.EmbeddedBroker;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DeepStreamIT {
    private static final long START = 1_700_000_000;

    @TempDir
    Path folder;

    @Test
    @Timeout(180)
    void tracksATopicAndResumesAfterARestartWithNewTrackIds() throws Exception {
        Camera camera = SiteFile.read(Files.writeString(folder.resolve("site.yaml"), """
                site: campus
                cameras:
                  - id: gate
                    source: {deepstream: metadata, sensor: CAM_7, offset: 10s, size: [1920, 1080]}
                    tracking: {refiner: none, confident-score: 0.4}
                """))
                .cameras()
                .get(0);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"))) {
            Map<String, Object> kafka = new HashMap<>(broker.clientProperties());
            try (Admin admin = Admin.create(kafka)) {
                admin.createTopics(List.of(new NewTopic("metadata", 2, (short) 1)))
                        .all()
                        .get();
            }
            CameraTracking tracking = new CameraTracking(
                    "campus",
                    TopologyModel.FORMAT.builtIn(),
                    EnergyModel.FORMAT.builtIn(),
                    () -> kafka,
                    new SimpleMeterRegistry());

            publishWalk(kafka, START);
            TrackletWindow first = firstWindow(tracking, camera);
            publishWalk(kafka, START + 100);
            TrackletWindow second = firstWindow(tracking, camera);

            assertThat(first.start()).isEqualTo(START + 10);
            assertThat(second.start()).isEqualTo(START + 110);
            assertThat(List.of(first, second))
                    .flatExtracting(TrackletWindow::tracklets)
                    .extracting(Tracklet::track)
                    .hasSize(4)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    @Timeout(180)
    void oneWalkerOnThreePartitionsWithABacklogStaysOneTrackAtItsOwnTime() throws Exception {
        Camera camera = SiteFile.read(Files.writeString(
                        folder.resolve("site.yaml"),
                        "site: campus\ncameras: [{id: gate, source: {deepstream: spread}}]"))
                .cameras()
                .get(0);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"));
                Admin admin = Admin.create(broker.clientProperties());
                Producer<String, String> producer = new KafkaProducer<>(
                        broker.clientProperties(), new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("spread", 3, (short) 1)))
                    .all()
                    .get();
            dealOut(producer, 0, 1250);
            CameraTracking tracking = new CameraTracking(
                    "campus",
                    TopologyModel.FORMAT.builtIn(),
                    EnergyModel.FORMAT.builtIn(),
                    broker::clientProperties,
                    new SimpleMeterRegistry());

            try (TrackletSource source = tracking.open(camera)) {
                Set<String> tracks = new HashSet<>();
                for (int i = 0; i < 13; i++) {
                    TrackletWindow window = source.next().orElseThrow();
                    assertThat(window.start()).isEqualTo(START + 5.0 * i);
                    assertThat(window.tracklets())
                            .singleElement()
                            .matches(walker -> walker.path().size() > 20);
                    tracks.add(window.tracklets().get(0).track());
                    if (i == 5) {
                        // One partition alone would pass for the backlog, and only what follows it shows the others.
                        dealOut(producer, 1250, 1850);
                    }
                }
                assertThat(tracks).hasSize(1);
            }
        }
    }

    @Test
    @Timeout(120)
    void aFirstStartFindsItsPlaceInPartitionsWithoutRecentMessages() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"));
                Admin admin = Admin.create(broker.clientProperties());
                Producer<String, String> producer =
                        new KafkaProducer<>(broker.clientProperties(), new StringSerializer(), new StringSerializer());
                DetectionSource source = DeepStreamSource.open(
                        broker::clientProperties, "g", "spread", "gate", OptionalDouble.empty(), ImageSize.UNKNOWN)) {
            admin.createTopics(List.of(new NewTopic("spread", 3, (short) 1)))
                    .all()
                    .get();
            long hourAgoMs = System.currentTimeMillis() - 3_600_000;
            producer.send(new ProducerRecord<>("spread", 0, hourAgoMs, null, "too old to be read"))
                    .get();

            while (!source.isUpToDate() && !Thread.currentThread().isInterrupted()) {
                assertThat(source.next()).isEmpty();
            }
            dealOut(producer, 0, 9);
            Optional<SourceFrame> first = source.next();
            while (first.isEmpty() && !Thread.currentThread().isInterrupted()) {
                first = source.next();
            }

            assertThat(first.orElseThrow().frame().seconds()).isEqualTo(START);
            assertThat(source.corruptFrames()).isZero();
        }
    }

    @Test
    @Timeout(120)
    void aSourceTopicThatIsMissingIsNamed() throws Exception {
        try (LoggedWarnings logged = new LoggedWarnings();
                EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"));
                DetectionSource source = DeepStreamSource.open(
                        broker::clientProperties, "g", "misspelt", "gate", OptionalDouble.empty(), ImageSize.UNKNOWN)) {
            while (!logged.text().contains("is missing")
                    && !Thread.currentThread().isInterrupted()) {
                assertThat(source.next()).isEmpty();
            }

            assertThat(logged.text()).contains("the source topic misspelt is missing on the cluster");
        }
    }

    /** Frames at 25 a second, to three partitions in turn. */
    private static void dealOut(Producer<String, String> producer, int from, int to) {
        for (int frame = from; frame < to; frame++) {
            producer.send(new ProducerRecord<>("spread", frame % 3, null, """
                        {"id": "%d", "@timestamp": "%s", "sensorId": "gate", "objects": ["7|%d|600|%d|700|Person"]}
                        """.formatted(
                            frame, Instant.ofEpochSecond(START).plusMillis(40L * frame), frame, frame + 40)));
        }
        producer.flush();
    }

    private static TrackletWindow firstWindow(CameraTracking tracking, Camera camera) throws InterruptedException {
        try (TrackletSource source = tracking.open(camera)) {
            assertThat(source.isLive()).isTrue();
            return source.next().orElseThrow();
        }
    }

    private static void publishWalk(Map<String, Object> kafka, long from) {
        try (Producer<String, String> producer =
                new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>("metadata", "CAM_7", "not a frame"));
            for (int frame = 0; frame < 60; frame++) {
                int x = 100 + 7 * frame;
                producer.send(new ProducerRecord<>("metadata", "CAM_7", """
                        {"version": "4.0", "id": "%d", "@timestamp": "%s", "sensorId": "CAM_7", "objects": [
                          "18446744073709551615|%d|600|%d|700|Person", "18446744073709551615|%d|600|%d|700|Person"]}
                        """.formatted(
                        frame, Instant.ofEpochSecond(from).plusMillis(100L * frame), x, x + 40, x + 60, x + 100)));
            }
        }
    }
}
