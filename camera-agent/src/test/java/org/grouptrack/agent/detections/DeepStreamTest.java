package org.grouptrack.agent.detections;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Timestamp;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeepStreamTest {
    private static final String UNTRACKED = "18446744073709551615";
    private static final Box BOX = new Box(10, 20, 30, 80);
    private static final TopicPartition PARTITION = new TopicPartition("ds", 0);

    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    private long nowMs = 1;
    private final InstantSource clock = () -> Instant.ofEpochMilli(nowMs);

    @Test
    void readsThePeopleOfMinimalJson() throws IOException {
        DeepStreamMessage message = DeepStreamMessage.parse(json(
                "gate",
                5,
                1.25,
                "957|10|20|40|100|Vehicle|#|sedan|Bugatti|M|blue|CA 444|California|0.8",
                "9223372036854775808|10|20|40|100|Person|#|||||45|0.75|#|pose2D|nose,1,2,0,0.5",
                UNTRACKED + "|10|20|40|100|person"));

        assertThat(message)
                .isEqualTo(new DeepStreamMessage(
                        "gate",
                        "5",
                        1.25,
                        List.of(
                                Detection.of(BOX, 0.75).withSourceTrack("9223372036854775808"),
                                Detection.of(BOX, DeepStreamMessage.UNSCORED))));
    }

    @Test
    void readsThePeopleOfAProtobufFrame() throws IOException {
        DeepStreamMessage message = DeepStreamMessage.parse(protobuf());

        assertThat(message.sensor()).isEqualTo("gate");
        assertThat(message.seconds()).isEqualTo(1_700_000_000.5);
        assertThat(message.people()).extracting(Detection::box).containsExactly(BOX, BOX);
        assertThat(message.people()).extracting(Detection::sourceTrack).containsExactly("7", null);
        assertThat(message.people().get(0).score()).isEqualTo(0.75);
        assertThat(message.people().get(0).appearance().embeddings().get(0)).containsExactly(0.6f, 0.8f);
    }

    @Test
    void damagedMessagesAreReadOrRefusedAndNeverCrash() throws IOException {
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            byte[] bytes = trial % 2 == 0 ? protobuf() : json("gate", 1, 1, "7|10|20|40|100|Person|#|0.5");
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                assertThat(DeepStreamMessage.parse(bytes).seconds()).isFinite();
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1999);
    }

    @Test
    void skipsOtherSensorsRubbishRepeatsAndALoneWildTime() {
        DetectionSource source = source(
                OptionalDouble.empty(),
                json("gate", 1, 100),
                json("yard", 1, 100.1),
                null,
                "hello".getBytes(UTF_8),
                json("gate", 2, 100.25),
                json("gate", 3, 4e7),
                json("gate", 4, 100.5),
                json("gate", 2, 100.25),
                json("gate", 5, 100.75));

        assertThat(drain(source)).extracting(DetectionFrame::seconds).containsExactly(100.0, 100.25, 100.5, 100.75);
        assertThat(source.corruptFrames()).isEqualTo(3);
        assertThat(source.droppedFrames()).isEqualTo(1);
    }

    @Test
    void believesAStepThatTheNextMessageBearsOutAndNumbersFramesItself() {
        List<DetectionFrame> frames =
                drain(source(OptionalDouble.empty(), json("gate", 900, 100), json("gate", 0, 50), json("gate", 1, 51)));

        assertThat(frames).extracting(DetectionFrame::seconds).containsExactly(100.0, 50.0, 51.0);
        assertThat(frames).extracting(DetectionFrame::number).containsExactly(1L, 2L, 3L);
    }

    @Test
    void joinsTheMessagesOfOneFrameAndGivesUnscoredBoxesTheUsualScore() {
        List<DetectionFrame> frames = drain(source(
                OptionalDouble.empty(),
                json("gate", 1, 100, "1|10|20|40|100|Person|#|0.5"),
                json("gate", 1, 100.001, "2|50|20|80|100|Person|#|-0.1")));

        assertThat(frames).hasSize(1);
        assertThat(frames.get(0).detections()).extracting(Detection::score).containsExactly(0.5, 0.5);
    }

    @Test
    void aFrameRateTimesFramesByTheirNumbers() {
        List<DetectionFrame> frames =
                drain(source(OptionalDouble.of(4), json("gate", 8, 100), json("gate", 10, 100.01)));

        assertThat(frames).extracting(DetectionFrame::seconds).containsExactly(100.0, 100.5);
    }

    @Test
    void skipsAheadWhenItCannotKeepUp() {
        DetectionSource source = source(OptionalDouble.empty(), json("gate", 1, 100));
        consumer.updateEndOffsets(Map.of(PARTITION, 500_001L));
        assertThat(source.isUpToDate()).isFalse();

        drain(source);

        assertThat(source.droppedFrames()).isEqualTo(500_000);
        assertThat(source.isUpToDate()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "|#|||||||0.42|#|embedding|3,4|",
                "|#|male|45|black|none|formal|#|pose2D|nose,120.0,210.0,0.9||0.42",
                "|#|male|45|black|none|formal|#|pose3D|nose,1,2,3,0.9||0.42|#|embedding|3,4|#|SV3DT|1.0|1,2|1,2|1,2|",
                "|#|||||||0.42#|SV3DT|1.000000|130.0,380.0|1.0,2.0|1,2,3,4|"
            })
    void findsTheConfidenceAndTheEmbeddingAmongFurtherSections(String sections) throws IOException {
        Detection person = DeepStreamMessage.parse(json("gate", 1, 1, "7|10|20|40|100|Person" + sections))
                .people()
                .get(0);

        assertThat(person.score()).isEqualTo(0.42);
        assertThat(person.appearance().embeddings())
                .containsExactlyElementsOf(
                        sections.contains("embedding") ? List.<float[]>of(new float[] {0.6f, 0.8f}) : List.of());
    }

    @Test
    void gathersTheFullSchemasObjectsIntoFrames() {
        List<DetectionFrame> frames = drain(source(
                OptionalDouble.empty(),
                full(100, "1", "person", 10),
                full(100.001, "9", "vehicle", 300),
                full(100.002, "2", "Person", 60),
                full(100.004, "1", "person", 12),
                full(100.005, "2", "person", 62),
                full(100.1, UNTRACKED, "person", 14),
                full(100.1, UNTRACKED, "person", 64)));

        assertThat(frames)
                .extracting(frame -> frame.detections().stream()
                        .map(one -> (int) one.box().left())
                        .toList())
                .containsExactly(List.of(10, 60), List.of(12, 62), List.of(14, 64));
        Detection first = frames.get(0).detections().get(0);
        assertThat(first.withAppearance(Appearance.NONE))
                .isEqualTo(Detection.of(BOX, 0.75).withSourceTrack("1"));
        assertThat(first.appearance().embeddings().get(0)).containsExactly(0.6f, 0.8f);
    }

    @Test
    void twoFramesWithOneTimestampStayTwoFrames() {
        List<DetectionFrame> frames = drain(source(
                OptionalDouble.empty(),
                json("gate", 1, 100, "1|10|20|40|100|Person"),
                json("gate", 2, 100.04, "1|12|20|42|100|Person"),
                json("gate", 3, 100.04, "1|14|20|44|100|Person"),
                json("gate", 4, 100.12, "1|16|20|46|100|Person")));

        assertThat(frames).extracting(frame -> frame.detections().size()).containsExactly(1, 1, 1, 1);
        assertThat(frames).extracting(DetectionFrame::seconds).isSorted().doesNotHaveDuplicates();
        assertThat(frames.get(3).seconds()).isEqualTo(100.12);
    }

    @Test
    void mergesABacklogThatComesOnePartitionAtATime() {
        DetectionSource source =
                spread(IntStream.range(0, 500).mapToDouble(i -> 100 + i / 8.0).toArray());

        assertThat(drain(source))
                .extracting(DetectionFrame::seconds)
                .isEqualTo(IntStream.range(0, 500).mapToObj(i -> 100 + i / 8.0).toList());
        assertThat(source.droppedFrames() + source.corruptFrames()).isZero();
    }

    @Test
    void mergesAcrossAWildTimeAndAClockThatIsSetBack() {
        DetectionSource source = spread(100, 101, 102, 4e7, 104, 105, 106, 107, 108, 50, 51, 52, 53, 54, 55);

        assertThat(drain(source))
                .extracting(frame -> (int) frame.seconds())
                .containsExactly(100, 101, 102, 104, 105, 106, 107, 108, 50, 51, 52, 53, 54, 55);
        assertThat(source.corruptFrames()).isEqualTo(1);
    }

    @Test
    void aPartitionThatGivesNothingIsWaitedForOnlyAWhileAndIsThenLate() {
        PartitionMerge merge = new PartitionMerge();
        merge.report(0, true, true, 0);
        merge.report(1, false, false, 0);
        merge.add(0, new DeepStreamMessage("gate", "9", 150, List.of()), 0);

        assertThat(merge.take(PartitionMerge.PATIENCE_MS - 1)).isEmpty();
        assertThat(merge.take(PartitionMerge.PATIENCE_MS)).isPresent();

        merge.add(1, new DeepStreamMessage("gate", "1", 100, List.of()), PartitionMerge.PATIENCE_MS);

        assertThat(merge.take(3 * PartitionMerge.PATIENCE_MS)).isEmpty();
        assertThat(merge.late()).isEqualTo(1);
    }

    @Test
    void saysThatItsTopicIsMissingAndThenWhyItSkipsMessages() {
        DetectionSource source =
                new DeepStreamSource(() -> consumer, "ds", "gate", OptionalDouble.empty(), ImageSize.UNKNOWN, clock);
        drain(source);
        assertThat(source.warning()).contains("topic ds is missing");

        source(OptionalDouble.empty(), "{\"hello\": 1}".getBytes(UTF_8));
        drain(source);
        assertThat(source.warning()).contains("skips messages", "minimal schema");

        consumer.addRecord(new ConsumerRecord<>("ds", 0, 1, null, json("gate", 1, 100)));
        drain(source);
        assertThat(source.warning()).isEmpty();
        assertThat(source.problems())
                .as("a good message does not hide a skipped one")
                .extracting(Problem::kind)
                .containsExactly(Problem.Kind.MESSAGES_SKIPPED);
    }

    /** Frames dealt out to three partitions, of which each poll gives one. */
    private DetectionSource spread(double... seconds) {
        List<TopicPartition> partitions =
                IntStream.range(0, 3).mapToObj(i -> new TopicPartition("ds", i)).toList();
        consumer.assign(partitions);
        for (TopicPartition partition : partitions) {
            consumer.updateBeginningOffsets(Map.of(partition, 0L));
            consumer.updateEndOffsets(Map.of(partition, (seconds.length + 2L - partition.partition()) / 3));
            consumer.schedulePollTask(() -> {
                for (int i = partition.partition(); i < seconds.length; i += 3) {
                    consumer.addRecord(new ConsumerRecord<>("ds", i % 3, i / 3, null, json("gate", i, seconds[i])));
                }
            });
        }
        return new DeepStreamSource(() -> consumer, "ds", "gate", OptionalDouble.empty(), ImageSize.UNKNOWN, clock);
    }

    private static byte[] full(double seconds, String id, String type, int left) {
        return """
                {"messageid": "m", "mdsversion": "1.0", "@timestamp": "%s", "sensor": {"id": "gate", "type": "Camera"},
                 "object": {"id": "%s", "speed": 0, "%s": {"confidence": 0.75}, "embedding": {"embedding_vector": [3, 4]},
                  "bbox": {"topleftx": %d, "toplefty": 20, "bottomrightx": %d, "bottomrighty": 100}}}
                """.formatted(Instant.ofEpochMilli(Math.round(1000 * seconds)), id, type, left, left + 30)
                .getBytes(UTF_8);
    }

    private DetectionSource source(OptionalDouble fps, byte[]... messages) {
        consumer.assign(List.of(PARTITION));
        consumer.updateBeginningOffsets(Map.of(PARTITION, 0L));
        for (int i = 0; i < messages.length; i++) {
            consumer.addRecord(new ConsumerRecord<>("ds", 0, i, null, messages[i]));
        }
        return new DeepStreamSource(() -> consumer, "ds", "gate", fps, ImageSize.UNKNOWN, clock);
    }

    private List<DetectionFrame> drain(DetectionSource source) {
        List<DetectionFrame> frames = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            nowMs += 10;
            Optional<SourceFrame> next = source.next();
            next.ifPresent(frame -> frames.add(frame.frame()));
        }
        return frames;
    }

    private static byte[] json(String sensor, int frame, double seconds, String... objects) {
        return "{\"version\":\"4.0\",\"id\":\"%d\",\"@timestamp\":\"%s\",\"sensorId\":\"%s\",\"objects\":[%s]}"
                .formatted(
                        frame,
                        Instant.ofEpochMilli(Math.round(1000 * seconds)),
                        sensor,
                        objects.length == 0 ? "" : '"' + String.join("\",\"", objects) + '"')
                .getBytes(UTF_8);
    }

    private static byte[] protobuf() throws IOException {
        return encode(out -> {
                    out.writeString(1, "4.0");
                    out.writeString(2, "12");
                    out.writeMessage(
                            3,
                            Timestamp.newBuilder()
                                    .setSeconds(1_700_000_000)
                                    .setNanos(500_000_000)
                                    .build());
                    out.writeString(4, "gate");
                    out.writeBytes(5, object("7", "Person"));
                    out.writeBytes(5, object("8", "Vehicle"));
                    out.writeBytes(5, object(UNTRACKED, "Person"));
                })
                .toByteArray();
    }

    private static ByteString object(String id, String type) throws IOException {
        ByteString vector = encode(out -> {
            out.writeFloatNoTag(3);
            out.writeFloatNoTag(4);
        });
        ByteString box = encode(out -> {
            out.writeFloat(1, 10);
            out.writeFloat(2, 20);
            out.writeFloat(3, 40);
            out.writeFloat(4, 100);
        });
        return encode(out -> {
            out.writeString(1, id);
            out.writeBytes(2, box);
            out.writeString(3, type);
            out.writeFloat(4, 0.75f);
            out.writeBytes(6, encode(embedding -> embedding.writeBytes(1, vector)));
            out.writeFloat(10, 1.3f);
        });
    }

    private interface Fields {
        void write(CodedOutputStream out) throws IOException;
    }

    private static ByteString encode(Fields fields) throws IOException {
        ByteString.Output bytes = ByteString.newOutput();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        fields.write(out);
        out.flush();
        return bytes.toByteString();
    }
}
