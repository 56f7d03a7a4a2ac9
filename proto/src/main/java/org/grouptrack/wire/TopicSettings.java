package org.grouptrack.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.grouptrack.wire.internal.TopicKeeper;

/**
 * How a site's topics are laid out, and how long they keep their bytes.
 *
 * <p>Kafka deletes and compacts closed segments only, so every topic also rolls its segments by age. Without that, a
 * quiet site's records would stay for a week beyond their retention, and an erased one for ever.
 *
 * @param partitions the number of partitions of each topic
 * @param replicas the replication factor; empty for the cluster's default
 * @param descriptors how long records that hold appearance descriptors are kept
 * @param identities how long events, rejected records and erasures are kept
 * @param alerts whether the site has alert rules, and so needs their topics
 */
public record TopicSettings(
        int partitions, Optional<Short> replicas, Duration descriptors, Duration identities, boolean alerts) {
    /** Bounds how long bytes outlive their record, however long the retention. */
    private static final Duration LONGEST_SEGMENT = Duration.ofHours(1);

    /** Rolling faster than this makes more files than it is worth. */
    private static final Duration SHORTEST_SEGMENT = Duration.ofSeconds(1);

    /** The topics of a site without alert rules. */
    public TopicSettings(int partitions, Optional<Short> replicas, Duration descriptors, Duration identities) {
        this(partitions, replicas, descriptors, identities, false);
    }

    public TopicSettings withAlerts() {
        return new TopicSettings(partitions, replicas, descriptors, identities, true);
    }

    /** The site's topics, but for the linker's own. */
    public List<NewTopic> topics(Topics names) {
        List<NewTopic> topics = new ArrayList<>(List.of(
                topic(names.tracklets(), deletedAfter(descriptors)),
                topic(names.observations(), deletedAfter(descriptors)),
                topic(names.identities(), compacted()),
                topic(names.visits(), compacted()),
                topic(names.cameras(), compacted()),
                topic(names.identityEvents(), deletedAfter(identities)),
                topic(names.rejected(), deletedAfter(identities)),
                topic(names.erasures(), deletedAfter(identities))));
        if (alerts) {
            // The service deletes what expires. Retention does it for a site whose rules have since been taken out.
            Map<String, String> settings = compacted();
            settings.put(
                    TopicConfig.CLEANUP_POLICY_CONFIG,
                    TopicConfig.CLEANUP_POLICY_COMPACT + "," + TopicConfig.CLEANUP_POLICY_DELETE);
            settings.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(identities.toMillis()));
            topics.add(topic(names.alerts(), settings));
            topics.add(topic(names.alertProgress(), settings));
        }
        return List.copyOf(topics);
    }

    /** Creates those of the site's public topics that do not exist. Any number of processes may do so at once. */
    public void createMissing(Admin admin, Topics names) {
        new TopicKeeper(admin).createMissing(topics(names));
    }

    /** The settings of a topic that keeps the latest value of each key. */
    public Map<String, String> compacted() {
        Duration shortest = shortestRetention();
        Map<String, String> settings = common(shortest);
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
        settings.put(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, Long.toString(segmentMs(shortest)));
        return settings;
    }

    /** The settings of a topic that keeps every record for a time. */
    public Map<String, String> deletedAfter(Duration retention) {
        Map<String, String> settings = common(retention);
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
        settings.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
        return settings;
    }

    /** The settings of a topic whose reader deletes what it has read. */
    public Map<String, String> purgedByReader() {
        Map<String, String> settings = common(shortestRetention());
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
        settings.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
        return settings;
    }

    /** How long a segment of a compacted topic stays open, provided that a record then comes to close it. */
    public Duration compactedSegment() {
        return Duration.ofMillis(segmentMs(shortestRetention()));
    }

    private Duration shortestRetention() {
        return descriptors.compareTo(identities) < 0 ? descriptors : identities;
    }

    private static Map<String, String> common(Duration retention) {
        Map<String, String> settings = new HashMap<>();
        // The broker's clock dates every record, so that no sender's clock can bring on or put off its deletion.
        settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topics.MAX_BATCH_BYTES));
        settings.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(segmentMs(retention)));
        return settings;
    }

    private static long segmentMs(Duration retention) {
        return Math.max(SHORTEST_SEGMENT.toMillis(), Math.min(LONGEST_SEGMENT.toMillis(), retention.toMillis() / 4));
    }

    private NewTopic topic(String name, Map<String, String> settings) {
        return new NewTopic(name, Optional.of(partitions), replicas).configs(settings);
    }
}
