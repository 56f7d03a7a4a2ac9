package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.grouptrack.wire.SiteCluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Readies a site's existing topics for a linker. */
final class LinkerTopics {
    private static final Logger LOG = LoggerFactory.getLogger(LinkerTopics.class);

    private LinkerTopics() {}

    /** Applies the site's retention, which may have changed, and describes the observations topic. */
    static TopicDescription prepare(SiteCluster cluster) throws InterruptedException {
        Admin admin = Admin.create(cluster.clientProperties());
        try {
            TopicDescription observations = describe(admin, cluster.topics().observations());
            applySettings(admin, cluster);
            return observations;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static TopicDescription describe(Admin admin, String topic) throws InterruptedException {
        while (true) {
            try {
                return Objects.requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic));
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof RetriableException)) {
                    throw new KafkaException("cannot describe " + topic, e.getCause());
                }
                // A topic that was just created takes a moment to reach every broker.
                Thread.sleep(50);
            }
        }
    }

    private static void applySettings(Admin admin, SiteCluster cluster) throws InterruptedException {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        for (NewTopic topic : cluster.settings().topics(cluster.topics())) {
            changes.put(resource(topic.name()), setting(topic.configs()));
        }
        for (String changelog : LinkerTopology.changelogs(cluster.topics())) {
            changes.put(resource(changelog), setting(cluster.settings().compacted()));
        }
        changes.put(
                resource(LinkerTopology.repartition(cluster.topics())),
                setting(cluster.settings().purgedByReader()));
        for (var result : admin.incrementalAlterConfigs(changes).values().entrySet()) {
            try {
                result.getValue().get();
            } catch (ExecutionException e) {
                // The internal topics are absent on the first start, and Streams then creates them with these settings.
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    LOG.warn(
                            "cannot apply the site's retention to {}: {}",
                            result.getKey().name(),
                            e.getMessage());
                }
            }
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private static List<AlterConfigOp> setting(Map<String, String> values) {
        return values.entrySet().stream()
                .map(value ->
                        new AlterConfigOp(new ConfigEntry(value.getKey(), value.getValue()), AlterConfigOp.OpType.SET))
                .toList();
    }
}
