package org.grouptrack.cli.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.cli.roles.EmbeddedBroker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.linker.ZoneInput;
import org.grouptrack.wire.Topics;

/**
 * Makes the fixture of a run that was killed with work in every stage, for {@code scripts/write-format-fixture}. It runs
 * on the classes of the release that writes the fixture.
 *
 * <p>A further camera, which the fixture's site file lacks, stops its watermark after a minute, so that the zone waits
 * and keeps the others' updates in its journal. The kill comes when the camera stage has committed a further batch, and
 * before the zone has.
 */
final class KilledRun {
    private static final double WAITING_SECONDS = 60;
    private static final double KILL_SECONDS = 70;
    private static final Topics TOPICS = Topics.of("simulated-campus");
    private static final String BATCHES = TOPICS.linkerApplication() + "-by-zone-repartition";

    private KilledRun() {}

    /** Takes the launcher, the fixture's folder with its site.yaml and observations.jsonl, and a scratch folder. */
    public static void main(String[] args) throws Exception {
        Path fixture = Path.of(args[1]);
        varyCameras(fixture.resolve("observations.jsonl"));
        runAndKill(args[0], fixture);

        // A broker changes its folder as it starts, so this looks at a copy.
        Path log = fixture.resolve("data/broker");
        try (Stream<Path> files = Files.walk(log)) {
            for (Path file : files.toList()) {
                Files.copy(file, Path.of(args[2]).resolve(log.relativize(file)));
            }
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(Path.of(args[2]))) {
            requireWorkInEveryStage(broker.bootstrap());
            Files.write(fixture.resolve("before.csv"), published(broker.bootstrap()));
        }
    }

    /** Leaves the library its members and embeddings, the gate its members only, and the quad neither. */
    private static void varyCameras(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            ObjectNode observation = (ObjectNode) new JsonMapper().readTree(line);
            String camera = observation.get("camera").asText();
            if (!camera.equals("library")) {
                observation.remove("embedding");
                for (JsonNode member : observation.path("members")) {
                    ((ObjectNode) member).remove("embedding");
                }
            }
            if (camera.equals("quad")) {
                observation.remove("members");
            }
            lines.add(observation.toString());
        }
        Files.write(file, lines);
    }

    private static void runAndKill(String launcher, Path fixture) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path site = Files.writeString(
                fixture.resolve("waiting.yaml"),
                Files.readString(fixture.resolve("site.yaml"))
                        .replace("cameras:\n", "cameras:\n  - {id: slow, zone: zone-1}\n"));
        Process run = new ProcessBuilder(
                        launcher,
                        "run",
                        "waiting.yaml",
                        "--data",
                        "data",
                        "--realtime",
                        "--port",
                        "0",
                        "--broker-port",
                        Integer.toString(port))
                .directory(fixture.toFile())
                .inheritIO()
                .start();
        try (KafkaConsumer<String, byte[]> batches = reader("127.0.0.1:" + port, BATCHES);
                KafkaProducer<String, byte[]> slow = new KafkaProducer<>(
                        Map.of("bootstrap.servers", "127.0.0.1:" + port, "max.block.ms", "120000"),
                        new StringSerializer(),
                        new ByteArraySerializer())) {
            byte[] heartbeat = CameraRecord.newBuilder()
                    .setHeartbeat(Heartbeat.newBuilder().setCamera("slow").setWatermarkSeconds(WAITING_SECONDS))
                    .build()
                    .toByteArray();
            long heardMs = 0;
            double latest = 0;
            while (latest < KILL_SECONDS) {
                require(run.isAlive(), "the run ended by itself");
                if (System.currentTimeMillis() - heardMs > 12_000) {
                    slow.send(new ProducerRecord<>(TOPICS.observations(), "slow", heartbeat));
                    heardMs = System.currentTimeMillis();
                }
                for (ConsumerRecord<String, byte[]> record : batches.poll(Duration.ofMillis(100))) {
                    latest = updates(record).stream()
                            .mapToDouble(VisitUpdate::time)
                            .reduce(latest, Math::max);
                }
            }
            run.destroyForcibly();
        } finally {
            run.destroyForcibly().waitFor();
            Files.delete(site);
        }
    }

    private static void requireWorkInEveryStage(String bootstrap) throws Exception {
        long readUpTo;
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            readUpTo = admin.listConsumerGroupOffsets(TOPICS.linkerApplication())
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .get(new TopicPartition(BATCHES, 0))
                    .offset();
        }
        int unread = 0;
        for (ConsumerRecord<String, byte[]> record : committed(bootstrap, BATCHES)) {
            unread += record.offset() >= readUpTo ? updates(record).size() : 0;
        }
        long pages = latest(bootstrap, TOPICS.linkerApplication() + "-zones-changelog").keySet().stream()
                .filter(key -> key.startsWith("j/"))
                .count();
        System.out.println("Killed with " + pages + " journal pages, and " + unread + " updates in unread batches");
        require(pages > 0 && unread > 0, "the kill came at the wrong moment; try again");
    }

    /** What a consumer had seen of each observation by the kill. */
    private static List<String> published(String bootstrap) throws IOException {
        Map<String, byte[]> identities = latest(bootstrap, TOPICS.identities());
        List<String> rows = new ArrayList<>(List.of("observation,identity,state,visit,open"));
        for (byte[] value : latest(bootstrap, TOPICS.visits()).values()) {
            Visit visit = Visit.parseFrom(value);
            Identity identity = Identity.parseFrom(identities.get(visit.getIdentityId()));
            for (String id : visit.getObservationIdsList()) {
                rows.add(String.join(
                        ",", id, identity.getId(), identity.getState().name(), visit.getId(), "" + visit.getOpen()));
            }
        }
        return rows;
    }

    private static List<VisitUpdate> updates(ConsumerRecord<String, byte[]> record) throws IOException {
        return ZoneInput.parseFrom(record.value()).getBatch().getInputsList().stream()
                .filter(ZoneInput::hasVisitUpdate)
                .map(input -> VisitUpdate.fromBytes(input.getVisitUpdate().toByteArray()))
                .toList();
    }

    private static Map<String, byte[]> latest(String bootstrap, String topic) {
        Map<String, byte[]> values = new TreeMap<>();
        committed(bootstrap, topic).forEach(record -> values.compute(record.key(), (key, old) -> record.value()));
        return values;
    }

    private static List<ConsumerRecord<String, byte[]>> committed(String bootstrap, String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (KafkaConsumer<String, byte[]> reader = reader(bootstrap, topic)) {
            TopicPartition partition = new TopicPartition(topic, 0);
            long end = reader.endOffsets(List.of(partition)).get(partition);
            while (reader.position(partition) < end) {
                reader.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    private static KafkaConsumer<String, byte[]> reader(String bootstrap, String topic) {
        KafkaConsumer<String, byte[]> reader = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        bootstrap,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest",
                        "fetch.max.wait.ms",
                        "10"),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        reader.assign(List.of(new TopicPartition(topic, 0)));
        return reader;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException(problem);
        }
    }
}
