package org.grouptrack.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.internals.Topic;
import org.junit.jupiter.api.Test;

class TopicsTest {
    @Test
    void aPlainSiteNameShowsInItsTopics() {
        assertThat(Topics.of("campus").identityEvents()).isEqualTo("grouptrack.campus.identity-events");
    }

    @Test
    void anySiteNameGivesLegalTopicsOfItsOwn() {
        List<String> sites =
                List.of("a b", "a-b", "a.b", "a_b", "Zürich", "Zurich", "校园", "大学", "x".repeat(300), "x".repeat(301));
        List<String> topics = sites.stream()
                .map(site -> Topics.of(site).linkerApplication() + "-cameras-changelog")
                .toList();

        topics.forEach(Topic::validate);
        assertThat(topics).doesNotHaveDuplicates();
    }

    @Test
    void descriptorsAreKeptFarShorterThanEvents() {
        Topics names = Topics.of("campus");
        Map<String, Map<String, String>> settings = new TopicSettings(
                        1, Optional.empty(), Duration.ofHours(1), Duration.ofDays(7))
                .topics(names).stream().collect(Collectors.toMap(NewTopic::name, NewTopic::configs));

        assertThat(settings.get(names.observations()))
                .containsEntry("retention.ms", "3600000")
                .containsEntry("segment.ms", "900000");
        assertThat(settings.get(names.tracklets())).containsEntry("retention.ms", "3600000");
        assertThat(settings.get(names.identityEvents())).containsEntry("retention.ms", "604800000");
        assertThat(settings.get(names.visits()))
                .containsEntry("cleanup.policy", "compact")
                .containsEntry("max.compaction.lag.ms", "900000");
    }
}
