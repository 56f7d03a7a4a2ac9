package org.grouptrack.service.feed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.grouptrack.wire.Topics;

/**
 * The topics that fill the view, as the cluster has them now, and whether stored positions can be carried on from.
 *
 * @param topicIds Kafka's id of each partition's topic
 * @param tombstoneLife how long a tombstone is sure to stay in the compacted ones
 */
record FollowedTopics(Map<TopicPartition, String> topicIds, Duration tombstoneLife) {
    /** Kafka's default, for a replica that may not read the topics' settings. */
    private static final Duration USUAL_TOMBSTONE_LIFE = Duration.ofDays(1);

    /** A replica checks itself every few seconds, and would rebuild for ever if that counted as being away. */
    private static final Duration SHORTEST_GAP = Duration.ofMinutes(1);

    private static final int PATIENCE_MILLIS = (int) Clients.PATIENCE.toMillis();

    static FollowedTopics describe(Admin admin, Topics topics, boolean withAlerts) {
        List<String> compacted = new ArrayList<>(List.of(topics.identities(), topics.visits(), topics.cameras()));
        if (withAlerts) {
            compacted.add(topics.alerts());
        }
        List<String> names = new ArrayList<>(compacted);
        names.add(topics.erasures());
        Map<TopicPartition, String> ids = new LinkedHashMap<>();
        for (TopicDescription topic : await(
                        admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(PATIENCE_MILLIS))
                                .allTopicNames())
                .values()) {
            topic.partitions()
                    .forEach(partition -> ids.put(
                            new TopicPartition(topic.name(), partition.partition()),
                            topic.topicId().toString()));
        }
        return new FollowedTopics(ids, tombstoneLife(admin, compacted));
    }

    private static Duration tombstoneLife(Admin admin, List<String> topics) {
        List<ConfigResource> resources = topics.stream()
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        try {
            return await(admin.describeConfigs(resources, new DescribeConfigsOptions().timeoutMs(PATIENCE_MILLIS))
                            .all())
                    .values()
                    .stream()
                    .map(FollowedTopics::tombstoneLife)
                    .min(Duration::compareTo)
                    .orElse(USUAL_TOMBSTONE_LIFE);
        } catch (AuthorizationException e) {
            return USUAL_TOMBSTONE_LIFE;
        }
    }

    private static Duration tombstoneLife(Config topic) {
        ConfigEntry entry = topic.get(TopicConfig.DELETE_RETENTION_MS_CONFIG);
        return entry == null || entry.value() == null
                ? USUAL_TOMBSTONE_LIFE
                : Duration.ofMillis(Long.parseLong(entry.value()));
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    List<TopicPartition> partitions() {
        return List.copyOf(topicIds.keySet());
    }

    /** Why a view with these positions must be built anew, if it must. {@code ends} are the partitions' end offsets. */
    Optional<String> objectionTo(ReadPositions stored, Map<TopicPartition, Long> ends, long nowMillis) {
        if (stored.getPartitionsCount() == 0) {
            return Optional.empty();
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = offsetsIn(stored);
        if (offsets.size() < stored.getPartitionsCount()) {
            return Optional.of("it was read from other topics");
        }
        if (offsets.entrySet().stream().anyMatch(at -> at.getValue().offset() > ends.getOrDefault(at.getKey(), 0L))) {
            return Optional.of("it holds records that Kafka has lost");
        }
        if (nowMillis - stored.getCompleteMs() >= tombstoneLife.toMillis()) {
            return Optional.of("it was away for longer than Kafka keeps tombstones");
        }
        return Optional.empty();
    }

    /** Whether a running replica may have missed a tombstone between two moments at which it was up to date. */
    boolean isTooLongAGap(long millis) {
        return millis >= Math.max(tombstoneLife.toMillis(), SHORTEST_GAP.toMillis());
    }

    /** Those of the stored positions that lie in these topics. */
    Map<TopicPartition, OffsetAndMetadata> offsetsIn(ReadPositions stored) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        topicIds.forEach((partition, topicId) -> {
            for (ReadPositions.Partition at : stored.getPartitionsList()) {
                if (at.getTopicId().equals(topicId) && at.getPartition() == partition.partition()) {
                    Optional<Integer> epoch = at.hasLeaderEpoch() ? Optional.of(at.getLeaderEpoch()) : Optional.empty();
                    offsets.put(partition, new OffsetAndMetadata(at.getOffset(), epoch, ""));
                }
            }
        });
        return offsets;
    }

    ReadPositions positions(Map<TopicPartition, OffsetAndMetadata> offsets, long completeMillis) {
        ReadPositions.Builder positions = ReadPositions.newBuilder().setCompleteMs(completeMillis);
        topicIds.forEach((partition, topicId) -> {
            OffsetAndMetadata offset = offsets.get(partition);
            if (offset != null) {
                ReadPositions.Partition.Builder at = positions
                        .addPartitionsBuilder()
                        .setTopicId(topicId)
                        .setPartition(partition.partition())
                        .setOffset(offset.offset());
                offset.leaderEpoch().ifPresent(at::setLeaderEpoch);
            }
        });
        return positions.build();
    }
}
