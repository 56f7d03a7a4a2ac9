package org.grouptrack.linker.streams;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import io.micrometer.core.instrument.Counter;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.linker.Tick;
import org.grouptrack.v1.linker.ZoneInput;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The first stage, for one partition of the observations and erasures topics. It forwards {@link ZoneInput}s keyed by
 * zone and {@link RejectedRecord}s keyed by camera.
 */
final class CameraStage implements Processor<String, byte[], String, MessageLite> {
    static final String STORE = "cameras";
    static final String HOOK = "cameras-commit";

    private final LinkerSetup setup;
    private final Map<String, String> zoneOfCamera;
    private final Set<String> zones;
    private final Rejections rejections;
    private final Counter observations;
    private final Schedules schedules = new Schedules();
    private @Nullable Task task;

    CameraStage(LinkerSetup setup) {
        this.setup = setup;
        zoneOfCamera = setup.site().cameras().stream().collect(Collectors.toMap(Camera::id, Camera::zone));
        zones = new TreeSet<>(zoneOfCamera.values());
        rejections = new Rejections(setup.meters());
        observations = Counter.builder("grouptrack.linker.observations")
                .description("Observations accepted")
                .register(setup.meters());
    }

    /** Streams calls this again after it has aborted a transaction, so all that is in memory is built anew here. */
    @Override
    public void init(ProcessorContext<String, MessageLite> context) {
        close();
        Task started = new Task(context);
        schedules.every(setup.site().time().pulse(), context, started::pulse);
        schedules.every(setup.settings().compactedSegment(), context, started.store::rollChangelog);
        schedules.every(CommitPace.CHECKING, context, started::pace);
        CommitHook.register(context, HOOK, started::commit);
        task = started;
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Objects.requireNonNull(task).take(record);
    }

    @Override
    public void close() {
        schedules.cancel();
        task = null;
    }

    /** The partition's cameras, from one initialisation to the next. */
    private final class Task {
        private final ProcessorContext<String, MessageLite> context;
        private final Shelf store;
        private final Map<String, CameraGate> gates = new HashMap<>();
        private final ReadingClock clock =
                new ReadingClock(1, setup.site().time().pulse());
        private final Set<CameraGate> unsaved = new LinkedHashSet<>();
        private final ZoneBatches batches = new ZoneBatches(this::forward);
        private final CommitPace pace = new CommitPace(true);
        private boolean readSinceLastPulse;
        private long causeMs;
        private long lastAppendMs;

        Task(ProcessorContext<String, MessageLite> context) {
            this.context = context;
            store = Shelf.of(context.getStateStore(STORE));
            CameraGate.stored(store).forEach(this::gate);
        }

        void take(Record<String, byte[]> record) {
            RecordMetadata origin = context.recordMetadata().orElseThrow();
            String key = Objects.requireNonNullElse(record.key(), "");
            causeMs = record.timestamp();
            if (pace.read(1, causeMs, context.currentSystemTimeMs())) {
                context.commit();
            }
            if (origin.topic().equals(setup.topics().erasures())) {
                takeErasure(record.value(), origin);
                return;
            }
            readSinceLastPulse = true;
            lastAppendMs = record.timestamp();
            CameraGate gate = zoneOfCamera.containsKey(key) ? gate(key) : null;
            String observationId = "";
            try {
                CameraRecord content = CameraRecords.parse(key, record.value());
                observationId = content.getObservation().getId();
                if (gate == null) {
                    throw new Rejection(Reason.UNKNOWN_CAMERA, "the linker's site file has no such camera");
                }
                if (content.hasHeartbeat()) {
                    gate.heartbeat(CameraRecords.checked(content.getHeartbeat()), record.timestamp());
                } else {
                    gate.observe(CameraRecords.observation(content.getObservation()), record.timestamp());
                    observations.increment();
                }
            } catch (Rejection rejection) {
                reject(rejection, key, observationId, origin);
                if (gate != null) {
                    gate.countRejected();
                }
            }
            if (gate != null) {
                gate.reportChange();
                unsaved.add(gate);
            }
        }

        void pulse(long nowMs) {
            long readUpToMs = readSinceLastPulse ? lastAppendMs : nowMs;
            readSinceLastPulse = false;
            causeMs = pace.isBacklog() ? readUpToMs : nowMs;
            pace.worked(nowMs);
            long stepMs = clock.advance(0, readUpToMs);
            gates.values().forEach(gate -> gate.listen(stepMs, nowMs));
            unsaved.addAll(gates.values());
            // Sending also gives the commit something to wait for, so that no pulse comes while the broker is away.
            ZoneInput tick = ZoneInput.newBuilder()
                    .setTick(Tick.newBuilder()
                            .setPartition(context.taskId().partition())
                            .setReadUpToMs(readUpToMs))
                    .build();
            zones.forEach(zone -> toZone(zone, tick));
        }

        void pace(long nowMs) {
            if (pace.isDue(nowMs)) {
                context.commit();
            }
        }

        void commit() {
            batches.sendAll();
            unsaved.forEach(CameraGate::save);
            unsaved.clear();
            pace.committed();
        }

        private void takeErasure(byte @Nullable [] value, RecordMetadata origin) {
            try {
                Erasure erasure = Erasure.parseFrom(value == null ? new byte[0] : value);
                Names.requireName("the zone", erasure.getZone());
                Names.requireId("the identity id", erasure.getIdentityId());
                if (erasure.getSerializedSize() > Topics.MAX_RECORD_BYTES) {
                    // It might not fit the next topic, and the zone finds the identity's visits and retired ids itself.
                    erasure = Erasure.newBuilder()
                            .setZone(erasure.getZone())
                            .setIdentityId(erasure.getIdentityId())
                            .build();
                }
                toZone(
                        erasure.getZone(),
                        ZoneInput.newBuilder().setErasure(erasure).build());
                for (CameraGate gate : gates.values()) {
                    if (gate.zone().equals(erasure.getZone()) && gate.forgetVisitsUnlessLive()) {
                        unsaved.add(gate);
                    }
                }
            } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
                reject(
                        new Rejection(Reason.MALFORMED, "the value is no complete grouptrack.v1.Erasure"),
                        "",
                        "",
                        origin);
            }
        }

        private void reject(Rejection rejection, String key, String observationId, RecordMetadata origin) {
            RejectedRecord rejected = rejection
                    .toRecord(shortened(key), context.currentSystemTimeMs())
                    .setObservationId(shortened(observationId))
                    .setTopic(origin.topic())
                    .setPartition(origin.partition())
                    .setOffset(origin.offset())
                    .build();
            rejections.count(rejected);
            forward(rejected.getCamera(), rejected);
        }

        private CameraGate gate(String camera) {
            return gates.computeIfAbsent(
                    camera, id -> new CameraGate(id, zoneOfCamera.get(id), setup, store, this::toZone));
        }

        private void toZone(String zone, ZoneInput input) {
            batches.add(zone, input, causeMs);
        }

        private void forward(String key, MessageLite value) {
            context.forward(new Record<>(key, value, context.currentSystemTimeMs()));
        }
    }

    private static String shortened(String foreign) {
        return foreign.substring(0, Math.min(foreign.length(), Names.MAX_ID_CHARS));
    }
}
