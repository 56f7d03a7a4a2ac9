package org.grouptrack.service.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PacingTest {
    private static final TopicPartition IDENTITIES = new TopicPartition("identities", 0);
    private static final TopicPartition VISITS = new TopicPartition("visits", 0);

    private final MockConsumer<String, byte[]> consumer = new MockConsumer<>("earliest");
    private final Pacing pacing = new Pacing();

    @BeforeEach
    void letIdentitiesRunAhead() {
        consumer.assign(List.of(IDENTITIES, VISITS));
        consumer.updateBeginningOffsets(Map.of(IDENTITIES, 0L, VISITS, 0L));
        consumer.updateEndOffsets(Map.of(IDENTITIES, 9L, VISITS, 9L));
        add(IDENTITIES, 0, 500);
        add(VISITS, 0, 100);
        assertPausedAfterAPoll(IDENTITIES);
    }

    private void add(TopicPartition to, long offset, long millis) {
        consumer.addRecord(new ConsumerRecord<>(
                to.topic(),
                0,
                offset,
                millis,
                TimestampType.LOG_APPEND_TIME,
                0,
                0,
                "",
                new byte[0],
                new RecordHeaders(),
                Optional.empty()));
    }

    private void assertPausedAfterAPoll(TopicPartition... paused) {
        pacing.after(consumer.poll(Duration.ZERO), consumer);
        assertThat(consumer.paused()).containsExactly(paused);
    }

    @Test
    void thePartitionThatIsAheadWaits() {
        add(VISITS, 1, 600);
        assertPausedAfterAPoll(VISITS);
    }

    @Test
    void aPartitionThatWasReadToItsEndHoldsNoneBack() {
        add(VISITS, 8, 200);
        assertPausedAfterAPoll();
    }

    @Test
    void aPartitionThatGivesNothingHoldsNoneBack() {
        assertPausedAfterAPoll();
    }
}
