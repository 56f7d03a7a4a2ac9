package org.grouptrack.linker.streams;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndContinueExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.streams.internal.StoreTuning;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running linker: one member of the site's Kafka Streams application, with exactly-once processing. */
public final class LinkerJob implements AutoCloseable {
    /** One for each stage, so that observations are taken while a zone solves a window. */
    public static final int DEFAULT_THREADS = 2;

    private static final Logger LOG = LoggerFactory.getLogger(LinkerJob.class);
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(15);

    private final KafkaStreams streams;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();

    private LinkerJob(KafkaStreams streams) {
        this.streams = streams;
    }

    /**
     * Starts a linker on a site whose topics exist. It returns at once, and the job works on threads of its own.
     *
     * @param stateFolder holds the local copy of the stores, which the changelogs can rebuild
     */
    public static LinkerJob start(
            Site site, Linker linker, SiteCluster cluster, Path stateFolder, int threads, MeterRegistry meters)
            throws InterruptedException {
        LinkerTopics.Prepared topics = LinkerTopics.prepare(cluster);
        TopicDescription observations = topics.observations();
        int partitions = observations.partitions().size();
        LinkerSetup setup = new LinkerSetup(
                site, linker, cluster.topics(), cluster.settings(), partitions, meters, topics.batchBytes());
        // Stores that were built from an earlier cluster, or an earlier topic of the same name, must not be taken up.
        Properties properties =
                properties(cluster, stateFolder.resolve(observations.topicId().toString()));
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        LinkerJob job = new LinkerJob(new KafkaStreams(LinkerTopology.of(setup), properties));
        job.streams.setUncaughtExceptionHandler(job::handle);
        job.streams.start();
        return job;
    }

    /** The topics that a site's linkers need beside the public ones, for an administrator who makes them. */
    public static List<NewTopic> internalTopics(Topics names, TopicSettings settings) {
        return LinkerTopics.internal(names, settings, settings.partitions());
    }

    /**
     * A model with all that a site's zones have learned laid over it; empty when they have stored nothing.
     *
     * @param start the model that the site's linkers run with
     */
    public static Optional<LinkerModel> learned(Site site, LinkerModel start, SiteCluster cluster) {
        LevelTwo rules = LevelTwo.of(start, site.ground(), site.linking());
        Map<String, Map<String, byte[]>> zones = StoredLessons.read(cluster);
        zones.keySet().retainAll(site.zones().keySet());
        LinkerModel model = start;
        for (Map<String, byte[]> records : zones.values()) {
            model = new SiteLearner(rules, records, new Changes()).over(model);
        }
        return zones.isEmpty() ? Optional.empty() : Optional.of(model);
    }

    /** The job's Streams settings. The site's Kafka properties can change the tuning, but not the guarantees. */
    public static Properties properties(SiteCluster cluster, Path stateFolder) {
        Properties properties = new Properties();
        // The stages ask for earlier commits, unless they are working off a backlog.
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, CommitPace.LONGEST.toMillis());
        properties.put(StreamsConfig.POLL_MS_CONFIG, CommitPace.CHECKING.toMillis());
        // These two bound how long a linker that was killed holds up its zones.
        properties.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 20_000);
        properties.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        // A transaction's first batch is often told to retry, and the broker logs an error for each batch behind it.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreTuning.class);
        properties.putAll(cluster.clientProperties());
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().linkerApplication());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(
                StreamsConfig.STATE_DIR_CONFIG, stateFolder.toAbsolutePath().toString());
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        // Order between observations and erasures means nothing, so neither waits for the other.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.put(
                StreamsConfig.DESERIALIZATION_EXCEPTION_HANDLER_CLASS_CONFIG, LogAndContinueExceptionHandler.class);
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_BATCH_BYTES);
        cluster.settings()
                .replicas()
                .ifPresent(count -> properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) count));
        // These reach the repartition topic, should Streams ever have to make it.
        cluster.settings()
                .purgedByReader()
                .forEach((key, value) -> properties.put(StreamsConfig.topicPrefix(key), value));
        return properties;
    }

    /** Whether the job has its share of the partitions, and has restored their state. */
    public boolean isReady() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Completes, with the cause, if the job stops on a fault that it cannot recover from. */
    public CompletableFuture<Void> failure() {
        return failure.copy();
    }

    /** Commits, and leaves the group, so that another linker takes over without waiting for a time-out. */
    @Override
    public void close() {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_LIMIT));
    }

    private StreamThreadExceptionResponse handle(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException) {
                LOG.warn("lost touch with Kafka, and goes on from the last commit: {}", cause.getMessage());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        failure.completeExceptionally(fault);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
}
