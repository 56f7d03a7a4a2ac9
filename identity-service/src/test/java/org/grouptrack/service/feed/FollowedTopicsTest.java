package org.grouptrack.service.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.junit.jupiter.api.Test;

class FollowedTopicsTest {
    private static final TopicPartition VISITS = new TopicPartition("visits", 0);
    private static final Map<TopicPartition, OffsetAndMetadata> READ =
            Map.of(VISITS, new OffsetAndMetadata(7, Optional.of(3), ""));

    private final FollowedTopics topics = new FollowedTopics(Map.of(VISITS, "first"), Duration.ofMillis(100));
    private final ReadPositions stored = topics.positions(READ, 1_000);

    @Test
    void positionsAreCarriedOnFromUntilATombstoneMayHaveGone() {
        assertThat(topics.offsetsIn(stored)).isEqualTo(READ);
        assertThat(topics.objectionTo(stored, Map.of(VISITS, 7L), 1_099)).isEmpty();
        assertThat(topics.objectionTo(stored, Map.of(VISITS, 7L), 1_100))
                .get()
                .asString()
                .contains("tombstones");
    }

    @Test
    void theUsualTimeBetweenChecksIsNoGapHoweverShortTombstonesLast() {
        assertThat(topics.isTooLongAGap(10_000)).isFalse();
        assertThat(topics.isTooLongAGap(60_000)).isTrue();
        assertThat(new FollowedTopics(Map.of(), Duration.ofDays(1)).isTooLongAGap(60_000))
                .isFalse();
    }

    @Test
    void aLogThatEndsBeforeThemHasLostRecords() {
        assertThat(topics.objectionTo(stored, Map.of(VISITS, 6L), 1_000))
                .get()
                .asString()
                .contains("lost");
    }

    @Test
    void aTopicMadeAnewUnderTheSameNameIsAnother() {
        FollowedTopics anew = new FollowedTopics(Map.of(VISITS, "second"), Duration.ofMillis(100));
        assertThat(anew.objectionTo(stored, Map.of(VISITS, 9L), 1_000))
                .get()
                .asString()
                .contains("other topics");
    }
}
