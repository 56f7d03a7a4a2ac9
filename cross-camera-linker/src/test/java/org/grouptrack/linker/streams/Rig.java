package org.grouptrack.linker.streams;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import com.google.protobuf.Timestamp;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Field;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.internals.StreamTask;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.KafkaSettings;
import org.grouptrack.core.site.Retention;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.TimeSettings;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.Observation;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.ProtoSerde;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;

/** The linker's topology under a wall clock that the test moves, and a view of what it has published. */
final class Rig implements AutoCloseable {
    /** The wall clock's first reading, in seconds; a whole number of detection windows. */
    static final long START = 1_800_000_000L;

    final Topics topics = Topics.of("test");
    final MeterRegistry meters = new SimpleMeterRegistry();
    final Map<String, Identity> identities = new TreeMap<>();
    final Map<String, Visit> visits = new TreeMap<>();
    final Map<String, CameraStatus> cameras = new TreeMap<>();
    final List<IdentityEvent> events = new ArrayList<>();
    final List<RejectedRecord> rejected = new ArrayList<>();

    /** The largest value that the linker has sent to any topic, its own included. */
    int largestRecordBytes;

    private final TopologyTestDriver driver;
    private Instant now = Instant.ofEpochSecond(START);

    Rig(String... cameraIds) {
        this(Retention.DEFAULT, cameraIds);
    }

    Rig(Retention retention, String... cameraIds) {
        Site site = new Site(
                "test",
                GroundMode.SHARED,
                Stream.of(cameraIds)
                        .map(id -> Camera.of(id, id, "main", List.of()))
                        .toList(),
                KafkaSettings.DEFAULT,
                TimeSettings.DEFAULT,
                ServiceSettings.DEFAULT,
                retention);
        TopicSettings settings =
                new TopicSettings(1, Optional.empty(), retention.descriptors(), retention.identities());
        Properties properties = new Properties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "test-" + UUID.randomUUID());
        driver = new TopologyTestDriver(
                LinkerTopology.of(new LinkerSetup(site, linker(), topics, settings, 1, meters)), properties, now);
    }

    static Linker linker() {
        return new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED);
    }

    /** Four seconds of a pair who walk along the x axis at 1.25 m/s, in a lane, dressed in one hue. */
    static Observation.Builder walk(String camera, String id, double start, double x, int lane) {
        GroundPath.Builder path = GroundPath.newBuilder();
        for (int step = 0; step <= 4; step++) {
            path.addTimeSeconds(start + step).addXMetres(x + 1.25 * step).addYMetres(4.0 * lane);
        }
        var appearance = org.grouptrack.v1.Appearance.newBuilder();
        for (int bin = 0; bin < 24; bin++) {
            appearance.addHsv(bin == lane % 16 || bin == 16 + lane % 4 || bin == 20 + lane / 4 % 4 ? 1f / 3 : 0);
        }
        return Observation.newBuilder()
                .setId(id)
                .setCamera(camera)
                .setSize(2)
                .setPath(path)
                .setAppearance(appearance);
    }

    static CameraRecord record(Observation.Builder observation) {
        return CameraRecord.newBuilder().setObservation(observation).build();
    }

    static CameraRecord record(Heartbeat.Builder heartbeat) {
        return CameraRecord.newBuilder().setHeartbeat(heartbeat).build();
    }

    static Heartbeat.Builder heartbeat(String camera, double watermark) {
        return Heartbeat.newBuilder().setCamera(camera).setWatermarkSeconds(watermark);
    }

    long nowSeconds() {
        return now.getEpochSecond();
    }

    void send(Observation.Builder observation) {
        send(record(observation));
    }

    void send(Heartbeat.Builder heartbeat) {
        send(record(heartbeat));
    }

    void send(CameraRecord record) {
        String camera = record.hasHeartbeat()
                ? record.getHeartbeat().getCamera()
                : record.getObservation().getCamera();
        sendRaw(topics.observations(), camera, record.toByteArray());
    }

    void sendRaw(String topic, String key, byte[] value) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, now);
        collect();
    }

    void end(String... cameraIds) {
        for (String camera : cameraIds) {
            send(Heartbeat.newBuilder()
                    .setCamera(camera)
                    .setEnded(true)
                    .setAgentRun(UUID.randomUUID().toString()));
        }
        tend();
    }

    /** What a live agent sends for the window that has just ended, by a clock that is some seconds ahead. */
    void liveWindow(String camera, long clockOffset) {
        long time = nowSeconds() + clockOffset;
        send(walk(camera, camera + nowSeconds(), time - 5, 0, 0));
        send(heartbeat(camera, time)
                .setLive(true)
                .setSendTime(Timestamp.newBuilder().setSeconds(time)));
    }

    /** Lets time pass, a pulse at a time, with the linker listening. */
    void listen(int seconds) {
        for (int passed = 0; passed < seconds; passed += 5) {
            skip(Duration.ofSeconds(5));
        }
    }

    /** Lets time pass at one stroke, as it does while the broker is away. */
    void skip(Duration duration) {
        now = now.plus(duration);
        driver.advanceWallClockTime(duration);
        collect();
    }

    /** Lets the zones publish their cameras' statuses, and the gauges catch up. */
    void tend() {
        skip(Duration.ofSeconds(1));
    }

    /** Closes both stages and initialises them again on the same stores, as Streams does after an aborted transaction. */
    void reinitialise() throws ReflectiveOperationException {
        Field field = TopologyTestDriver.class.getDeclaredField("task");
        field.setAccessible(true);
        StreamTask task = (StreamTask) field.get(driver);
        task.suspend();
        task.resume();
        task.completeRestoration(partitions -> {});
    }

    double gauge(String name) {
        return meters.get("grouptrack.linker." + name).gauge().value();
    }

    /** The identity of each observation. */
    Map<String, String> links() {
        Map<String, String> links = new TreeMap<>();
        visits.values()
                .forEach(visit -> visit.getObservationIdsList().forEach(id -> links.put(id, visit.getIdentityId())));
        return links;
    }

    Identity.State stateOf(String observationId) {
        return identities.get(links().get(observationId)).getState();
    }

    List<Reason> reasons() {
        return rejected.stream().map(RejectedRecord::getReason).toList();
    }

    /** The keys of a stage's store that start with a prefix. */
    List<String> storedKeys(String store, String prefix) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all =
                driver.<String, byte[]>getKeyValueStore(store).all()) {
            all.forEachRemaining(record -> keys.add(record.key));
        }
        return keys.stream().filter(key -> key.startsWith(prefix)).toList();
    }

    @Override
    public void close() {
        driver.close();
    }

    /** A stage's store, for a test that poses as an earlier version and then initialises the stages again. */
    Shelf store(String name) {
        return Shelf.of(driver.getKeyValueStore(name));
    }

    private void collect() {
        for (String topic : driver.producedTopicNames()) {
            if (topic.endsWith("-changelog") || topic.endsWith("-repartition")) {
                read(topic);
            }
        }
        apply(topics.identities(), Identity.parser(), identities);
        apply(topics.visits(), Visit.parser(), visits);
        apply(topics.cameras(), CameraStatus.parser(), cameras);
        read(topics.identityEvents(), IdentityEvent.parser()).forEach(record -> events.add(record.value()));
        read(topics.rejected(), RejectedRecord.parser()).forEach(record -> rejected.add(record.value()));
    }

    private <T extends MessageLite> void apply(String topic, Parser<T> parser, Map<String, T> view) {
        read(topic, parser).forEach(record -> view.compute(record.key(), (key, old) -> record.value()));
    }

    private <T extends MessageLite> List<TestRecord<String, T>> read(String topic, Parser<T> parser) {
        Deserializer<T> messages = ProtoSerde.of(parser).deserializer();
        return read(topic).stream()
                .map(record -> new TestRecord<>(record.key(), messages.deserialize(topic, record.value())))
                .toList();
    }

    private List<TestRecord<String, byte[]>> read(String topic) {
        List<TestRecord<String, byte[]>> records = driver.createOutputTopic(
                        topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
        for (TestRecord<String, byte[]> record : records) {
            largestRecordBytes = Math.max(largestRecordBytes, record.value() == null ? 0 : record.value().length);
        }
        return records;
    }
}
