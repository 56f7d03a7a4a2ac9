package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;
import org.grouptrack.wire.internal.TopicKeeper;
import org.grouptrack.wire.internal.TopicShortfalls;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Readies a site's topics for a linker. */
final class LinkerTopics {
    private static final Logger LOG = LoggerFactory.getLogger(LinkerTopics.class);

    /** @param batchBytes the least {@code max.message.bytes} of the topics for identities, visits and events */
    record Prepared(TopicDescription observations, int batchBytes) {}

    private LinkerTopics() {}

    /**
     * Makes the linker's own topics, applies the site's retention, which may have changed, and describes the
     * observations topic. Streams would make its topics too, but gives up when the cluster's policy refuses a setting.
     */
    static Prepared prepare(SiteCluster cluster) throws InterruptedException {
        Admin admin = Admin.create(cluster.clientProperties());
        try {
            while (true) {
                try {
                    return prepare(admin, cluster);
                } catch (RetriableException e) {
                    // A topic that was just created takes a moment to reach every broker.
                    Thread.sleep(50);
                }
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Prepared prepare(Admin admin, SiteCluster cluster) throws InterruptedException {
        Topics names = cluster.topics();
        TopicDescription observations = describe(admin, names.observations());
        // Streams gives a stage as many tasks as the widest of its inputs has partitions.
        int tasks = Math.max(
                observations.partitions().size(),
                describe(admin, names.erasures()).partitions().size());
        List<NewTopic> topics = new ArrayList<>(internal(names, cluster.settings(), tasks));
        TopicKeeper keeper = new TopicKeeper(admin);
        keeper.createMissing(topics);
        topics.addAll(0, cluster.settings().topics(names));
        TopicShortfalls shortfalls = new TopicShortfalls();
        Set<String> results = Set.of(names.identities(), names.visits(), names.identityEvents());
        int batchBytes = Topics.MAX_BATCH_BYTES;
        for (NewTopic topic : topics) {
            Optional<Map<String, String>> inForce = keeper.align(topic);
            shortfalls.add(topic, inForce);
            if (results.contains(topic.name())) {
                batchBytes = Math.min(
                        batchBytes,
                        inForce.map(settings -> settings.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
                                .map(Integer::parseInt)
                                .orElse(batchBytes));
            }
        }
        shortfalls.sentences(names).forEach(LOG::warn);
        return new Prepared(observations, batchBytes);
    }

    /** The changelogs, and the topic between the two stages. */
    static List<NewTopic> internal(Topics names, TopicSettings settings, int partitions) {
        Map<String, Map<String, String>> topics = new LinkedHashMap<>();
        LinkerTopology.changelogs(names).forEach(changelog -> topics.put(changelog, settings.compacted()));
        topics.put(LinkerTopology.repartition(names), settings.purgedByReader());
        return topics.entrySet().stream()
                .map(topic -> new NewTopic(topic.getKey(), Optional.of(partitions), settings.replicas())
                        .configs(topic.getValue()))
                .toList();
    }

    private static TopicDescription describe(Admin admin, String topic) throws InterruptedException {
        try {
            return Objects.requireNonNull(
                    admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic));
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RetriableException again
                    ? again
                    : new KafkaException("cannot describe " + topic, e.getCause());
        }
    }
}
