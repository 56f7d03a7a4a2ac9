package org.grouptrack.evaluation.scale;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.grouptrack.agent.publishing.KafkaPublisher;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.streams.LinkerJob;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.wire.ProtoSerde;
import org.grouptrack.wire.SiteCluster;

/**
 * The linker against a Streams job that only decodes each record and writes it to another topic. Both read the same
 * backlog with the same settings, exactly once. Each is timed from when it runs until all its work is committed.
 */
public record Throughput(long observations, double linkerSeconds, double passThroughSeconds) {
    private static final long POLL_MS = 20;

    /** Measures on a site whose topics are new and have one partition. */
    public static Throughput measure(Site site, Linker linker, Load load, int windows, SiteCluster cluster, Path state)
            throws InterruptedException {
        long observations = 0;
        try (KafkaPublisher publisher = new KafkaPublisher(cluster, Clock.systemUTC())) {
            publisher.publish(load.greetings());
            for (int i = 0; i < windows; i++) {
                Load.Window window = load.next();
                for (List<CameraRecord> batch : load.records(window)) {
                    publisher.publish(batch);
                    observations += batch.size() - 1;
                }
            }
            publisher.flush();
        }
        try (Admin admin = Admin.create(cluster.clientProperties())) {
            return new Throughput(
                    observations, link(site, linker, cluster, state, admin), passThrough(cluster, state, admin));
        } catch (ExecutionException e) {
            throw new IllegalStateException("cannot follow the jobs' progress", e);
        }
    }

    private static double link(Site site, Linker linker, SiteCluster cluster, Path state, Admin admin)
            throws InterruptedException, ExecutionException {
        String application = cluster.topics().linkerApplication();
        try (LinkerJob job =
                LinkerJob.start(site, linker, cluster, state, LinkerJob.DEFAULT_THREADS, new SimpleMeterRegistry())) {
            Progress progress =
                    new Progress(admin, application, () -> job.failure().isDone());
            long start = progress.await(job::isReady);
            progress.awaitAllOf(cluster.topics().observations());
            // What the first stage wrote is now all in the repartition topic, and the second stage must commit that
            // too.
            String repartition = admin.listTopics().names().get().stream()
                    .filter(name -> name.startsWith(application + "-") && name.endsWith("-repartition"))
                    .findFirst()
                    .orElseThrow();
            return (progress.awaitAllOf(repartition) - start) / 1e9;
        }
    }

    private static double passThrough(SiteCluster cluster, Path state, Admin admin)
            throws InterruptedException, ExecutionException {
        String application = cluster.topics().prefix() + ".pass-through";
        admin.createTopics(List.of(new NewTopic(application, 1, (short) 1)))
                .all()
                .get();
        long end = endOf(admin, cluster.topics().observations());
        StreamsBuilder builder = new StreamsBuilder();
        ProtoSerde<CameraRecord> serde = ProtoSerde.of(CameraRecord.parser());
        builder.stream(cluster.topics().observations(), Consumed.with(Serdes.String(), serde))
                .process(() -> new CommitAtEnd(end))
                .to(application, Produced.with(Serdes.String(), serde));
        Properties properties = LinkerJob.properties(cluster, state);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        try (KafkaStreams streams = new KafkaStreams(builder.build(), properties)) {
            streams.start();
            Progress progress = new Progress(admin, application, () -> streams.state() == KafkaStreams.State.ERROR);
            long start = progress.await(() -> streams.state() == KafkaStreams.State.RUNNING);
            return (progress.awaitAllOf(cluster.topics().observations()) - start) / 1e9;
        }
    }

    private static long endOf(Admin admin, String topic) throws InterruptedException, ExecutionException {
        TopicPartition partition = new TopicPartition(topic, 0);
        return admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                .partitionResult(partition)
                .get()
                .offset();
    }

    /** The linker commits as soon as its input runs out, so the other job must not be left to wait for the interval. */
    private static final class CommitAtEnd extends ContextualProcessor<String, CameraRecord, String, CameraRecord> {
        private final long end;

        CommitAtEnd(long end) {
            this.end = end;
        }

        @Override
        public void process(Record<String, CameraRecord> record) {
            context().forward(record);
            if (context().recordMetadata().orElseThrow().offset() >= end - 1) {
                context().commit();
            }
        }
    }

    /** Waits on one job; each wait returns the time at which it ended. */
    private record Progress(Admin admin, String group, BooleanSupplier failed) {
        long await(BooleanSupplier condition) throws InterruptedException {
            while (!condition.getAsBoolean()) {
                if (failed.getAsBoolean()) {
                    throw new IllegalStateException(group + " has failed");
                }
                Thread.sleep(POLL_MS);
            }
            return System.nanoTime();
        }

        /** Until the job has committed what the topic holds now. Its last offset may be a transaction's marker. */
        long awaitAllOf(String topic) throws InterruptedException, ExecutionException {
            TopicPartition partition = new TopicPartition(topic, 0);
            long end = endOf(admin, topic);
            return await(() -> {
                OffsetAndMetadata committed = admin.listConsumerGroupOffsets(group)
                        .partitionsToOffsetAndMetadata()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join()
                        .get(partition);
                return committed != null && committed.offset() >= end - 1;
            });
        }
    }
}
