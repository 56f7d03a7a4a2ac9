package org.grouptrack.linker.streams;

import com.google.protobuf.MessageLite;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.linker.ZoneInput;
import org.grouptrack.wire.ProtoSerde;
import org.grouptrack.wire.Topics;

/** The linker as a Kafka Streams topology: a stage keyed by camera, a repartition, and a stage keyed by zone. */
public final class LinkerTopology {
    private static final String REPARTITION = "by-zone";

    private LinkerTopology() {}

    /** Builds the topology. Every node that names a topic or a store is named here, so that upgrades keep them. */
    public static Topology of(LinkerSetup setup) {
        Topics topics = setup.topics();
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(store(CameraStage.STORE, setup))
                .addStateStore(store(ZoneStage.STORE, setup))
                .addStateStore(CommitHook.named(CameraStage.HOOK))
                .addStateStore(CommitHook.named(ZoneStage.HOOK));
        KStream<String, MessageLite> checked = builder.stream(
                        List.of(topics.observations(), topics.erasures()),
                        Consumed.with(Serdes.String(), Serdes.ByteArray())
                                .withTimestampExtractor((record, latest) -> Math.max(0, record.timestamp())))
                .process(() -> new CameraStage(setup), Named.as("camera-stage"), CameraStage.STORE, CameraStage.HOOK);
        only(RejectedRecord.class, checked)
                .to(topics.rejected(), Produced.with(Serdes.String(), ProtoSerde.of(RejectedRecord.parser())));
        only(ZoneInput.class, checked)
                .repartition(Repartitioned.with(Serdes.String(), ProtoSerde.of(ZoneInput.parser()))
                        .withName(REPARTITION))
                .process(() -> new ZoneStage(setup), Named.as("zone-stage"), ZoneStage.STORE, ZoneStage.HOOK)
                .to(
                        (key, value, context) -> value.topic(),
                        Produced.with(Serdes.String(), Outgoing.serde(), LinkerTopology::partitions));
        return builder.build();
    }

    /** The changelog topics of a site's linker. */
    static List<String> changelogs(Topics topics) {
        return Stream.of(CameraStage.STORE, ZoneStage.STORE)
                .map(store -> changelog(topics, store))
                .toList();
    }

    static String changelog(Topics topics, String store) {
        return topics.linkerApplication() + "-" + store + "-changelog";
    }

    /** The topic between the two stages of a site's linker. */
    static String repartition(Topics topics) {
        return topics.linkerApplication() + "-" + REPARTITION + "-repartition";
    }

    private static <T> KStream<String, T> only(Class<T> type, KStream<String, MessageLite> mixed) {
        return mixed.filter((key, value) -> type.isInstance(value)).mapValues(value -> type.cast(value));
    }

    /** The stages write each record once in a transaction, so a cache would save nothing. */
    private static StoreBuilder<KeyValueStore<String, byte[]>> store(String name, LinkerSetup setup) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withCachingDisabled()
                .withLoggingEnabled(setup.settings().compacted());
    }

    private static Optional<Set<Integer>> partitions(String topic, String key, Outgoing value, int count) {
        return key.equals(Topics.SEGMENT_ROLL_KEY)
                ? Optional.of(IntStream.range(0, count).boxed().collect(Collectors.toSet()))
                : Optional.empty();
    }
}
