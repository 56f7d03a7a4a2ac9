package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.grouptrack.core.input.Names;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Observation;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.Tracklet;
import org.grouptrack.v1.Visit;
import org.grouptrack.wire.Topics;
import org.junit.jupiter.api.Test;

class LargeRecordsTest {
    private static final RecordLimit LIMIT = new RecordLimit(Topics.MAX_BATCH_BYTES);

    @Test
    void largeObservationsFromACameraThatIsAheadFitEveryTopic() throws ReflectiveOperationException {
        try (Rig rig = new Rig("a", "b")) {
            rig.send(heartbeat("a", 0));
            rig.send(heartbeat("b", 0));
            for (int window = 0; window < 9; window++) {
                Observation.Builder large = walk("a", "o" + window, 5 * window, 6.25 * window, 0);
                large.getAppearanceBuilder().setSift(ByteString.copyFrom(new byte[3 << 20]));
                rig.send(large);
                rig.send(heartbeat("a", 5 * window + 5));
            }
            rig.send(heartbeat("b", 5));
            rig.tend();
            rig.reinitialise();
            rig.end("a", "b");

            assertThat(rig.largestRecordBytes).isBetween(3 << 20, LIMIT.maxBytes());
            assertThat(rig.rejected).isEmpty();
            assertThat(rig.visits.values())
                    .singleElement()
                    .satisfies(
                            visit -> assertThat(visit.getObservationIdsList()).hasSize(9));
        }
    }

    @Test
    void aValueOfAnySizeComesBackWholeAndLeavesNothingBehind() {
        CountingStore store = CountingStore.inMemory();
        int part = SplitValues.PART_BYTES;
        for (int size : new int[] {part, part + 1, 12 * part, 2 * part, 1, 3 * part - 1}) {
            byte[] value = new byte[size];
            new Random(size).nextBytes(value);
            Shelf.of(store.counted()).under("m").put("a/b", value);

            assertThat(Shelf.of(store.counted()).under("m").all())
                    .containsOnlyKeys("a/b")
                    .satisfies(all ->
                            assertThat(ByteString.copyFrom(all.get("a/b"))).isEqualTo(ByteString.copyFrom(value)));
            assertThat(store.keys()).hasSize(size <= part ? 1 : 1 + (size + part - 1) / part);
        }
        Shelf.of(store.counted()).under("m").delete("a/b");
        assertThat(store.keys()).isEmpty();
    }

    @Test
    void theLargestErasureThatItsTopicTakesIsCarriedOut() {
        try (Rig rig = new Rig("a")) {
            rig.send(walk("a", "gone", 0, 0, 0));
            Erasure erasure = Erasure.newBuilder()
                    .setZone("main")
                    .setIdentityId(rig.links().get("gone"))
                    .addVisitIds("v".repeat(Topics.MAX_BATCH_BYTES - 200))
                    .build();

            rig.sendRaw(rig.topics.erasures(), "main", erasure.toByteArray());

            assertThat(rig.links()).isEmpty();
            assertThat(rig.largestRecordBytes).isLessThan(LIMIT.maxBytes());
        }
    }

    @Test
    void aVisitThatNoTopicTakesIsShortenedAndReported() throws Rejection {
        Observation.Builder one = walk("a", "o1", 0, 0, 0).setSize(1);
        one.addMembers(
                Tracklet.newBuilder().setTrack("t".repeat(Names.MAX_ID_CHARS)).setPath(one.getPath()));
        var small = Rig.linker()
                .link(List.of(CameraRecords.observation(one.build())))
                .visits()
                .get(0);
        var crowd = new org.grouptrack.linker.identity.Visit(
                small.id(),
                small.identityId(),
                small.camera(),
                small.open(),
                small.size(),
                small.observationIds(),
                Collections.nCopies(80_000, small.members().get(0)),
                small.path(),
                small.handover());
        MockProcessorContext<String, Outgoing> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(1);
        Ledger ledger = new Ledger(Shelf.of(CountingStore.inMemory().counted()), Duration.ofDays(7));

        new ZonePublisher("main", Topics.of("test"), context, ledger, new Rejections(new SimpleMeterRegistry()), LIMIT)
                .visit(crowd);

        List<MessageLite> sent = context.forwarded().stream()
                .map(each -> each.record().value().message())
                .toList();
        assertThat(((RejectedRecord) sent.get(0)).getReason()).isEqualTo(Reason.TOO_LARGE);
        assertThat(((Visit) sent.get(1)).getMembersCount()).isEqualTo(40_000);
        assertThat(((Visit) sent.get(1)).getObservationIdsList()).containsExactly("o1");
    }

    @Test
    void aPathThatNoTopicTakesIsThinned() {
        GroundPath.Builder path = GroundPath.newBuilder();
        IntStream.range(0, 800_000)
                .forEach(i -> path.addTimeSeconds(i).addXMetres(i).addYMetres(0));
        Visit visit = Visit.newBuilder()
                .setId("v1")
                .addObservationIds("o1")
                .setPath(path)
                .build();

        Visit fitted = (Visit) LIMIT.fit(visit);

        assertThat(fitted.getPath().getXMetresCount()).isEqualTo(400_000);
        assertThat(fitted.toBuilder().clearPath().build())
                .isEqualTo(visit.toBuilder().clearPath().build());
    }
}
