package org.grouptrack.service.internal.alerts;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.service.internal.kafka.TopicReader;
import org.grouptrack.v1.Alert;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the alerts topic to the webhook, in order and at least once. The group's offsets say what has been delivered, so the
 * topic is the only queue, and any replica carries on after another.
 */
final class Delivery extends Duty {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

    /** After this an alert is no news, and the API still has it. */
    private static final Duration OLDEST = Duration.ofDays(1);

    /** A receiver that refuses one alert must not keep all later ones from it. */
    private static final int MOST_REFUSALS = 5;

    /** An alert that the view lacks is gone, or newer than the view. The first look can fall inside a later commit. */
    private static final int LOOKS = 2;

    private static final long LONGEST_PAUSE_SECONDS = 60;

    private final WebhookClient webhook;
    private final Deque<ConsumerRecord<String, byte[]>> queue = new ArrayDeque<>();
    private final Set<TopicPartition> unplaced = new HashSet<>();
    private final Instant newsSince = Instant.now().minus(ZoneAlerts.LOOK_BACK);
    private Instant due = Instant.MIN;
    private int failures;
    private int refusals;

    Delivery(Replica replica, WebhookClient webhook) {
        super("webhook", replica, replica.topics().alerts());
        this.webhook = webhook;
        List.of("delivered", "failed", "abandoned").forEach(this::counter);
    }

    @Override
    void take(Collection<TopicPartition> partitions) {
        member.pause(partitions);
        unplaced.addAll(partitions);
    }

    @Override
    void reset() {
        queue.clear();
        unplaced.addAll(member.assignment());
    }

    @Override
    boolean step(boolean awaited) throws InterruptedException {
        place();
        if (queue.isEmpty()) {
            member.resume(member.paused());
        } else {
            member.pause(member.assignment());
        }
        boolean ready = !queue.isEmpty() && Instant.now().isAfter(due);
        member.poll(ready ? Duration.ZERO : REST).forEach(queue::add);
        ConsumerRecord<String, byte[]> next = queue.peek();
        if (next == null) {
            return awaited
                    && unplaced.isEmpty()
                    && member.endOffsets(member.assignment(), Clients.PATIENCE).entrySet().stream()
                            .allMatch(end -> member.position(end.getKey(), Clients.PATIENCE) >= end.getValue());
        }
        if (Instant.now().isAfter(due) && isDoneWith(next)) {
            failures = 0;
            refusals = 0;
            queue.remove();
            member.commitSync(
                    Map.of(
                            new TopicPartition(next.topic(), next.partition()),
                            new OffsetAndMetadata(next.offset() + 1)),
                    Clients.PATIENCE);
        }
        return false;
    }

    /** Goes to where the group left off. A webhook that is new to a site is not sent its history. */
    private void place() {
        unplaced.retainAll(member.assignment());
        for (TopicPartition partition : List.copyOf(unplaced)) {
            OffsetAndMetadata place =
                    member.committed(Set.of(partition), Clients.PATIENCE).get(partition);
            if (place == null) {
                long end =
                        member.endOffsets(Set.of(partition), Clients.PATIENCE).getOrDefault(partition, 0L);
                OffsetAndTimestamp news = member.offsetsForTimes(
                                Map.of(partition, newsSince.toEpochMilli()), Clients.PATIENCE)
                        .get(partition);
                place = new OffsetAndMetadata(news == null ? end : news.offset());
                member.commitSync(Map.of(partition, place), Clients.PATIENCE);
            }
            member.seek(partition, place);
            unplaced.remove(partition);
        }
    }

    private boolean isDoneWith(ConsumerRecord<String, byte[]> record) throws InterruptedException {
        Optional<Alert> written = TopicReader.parse(record, Alert.parser());
        Alert alert = written.flatMap(replica.queries()::remainsOfAlert).orElse(null);
        for (int look = 0; look < LOOKS && written.isPresent() && alert == null; look++) {
            if (!replica.catchUp()) {
                due = Instant.now().plusSeconds(1);
                return false;
            }
            alert = written.flatMap(replica.queries()::remainsOfAlert).orElse(null);
        }
        if (alert == null) {
            return true;
        }
        if (Instant.ofEpochMilli(record.timestamp()).plus(OLDEST).isBefore(Instant.now())) {
            return abandon(alert, "it is over a day old");
        }
        WebhookClient.Failure failure = webhook.send(alert).orElse(null);
        if (failure == null) {
            counter("delivered").increment();
            return true;
        }
        counter("failed").increment();
        if (failure.isRefusal() && ++refusals == MOST_REFUSALS) {
            return abandon(alert, failure.reason());
        }
        if (Integer.bitCount(++failures) == 1) {
            LOG.warn("The webhook at {} failed: {}; trying again", webhook, failure.reason());
        }
        due = Instant.now().plusSeconds(Math.min(LONGEST_PAUSE_SECONDS, 1L << Math.min(failures - 1, 10)));
        return false;
    }

    private boolean abandon(Alert alert, String reason) {
        counter("abandoned").increment();
        LOG.error("The webhook at {} will not get alert {}: {}", webhook, alert.getId(), reason);
        return true;
    }

    private Counter counter(String outcome) {
        return replica.meters().counter("grouptrack.alerts.webhook", "outcome", outcome);
    }
}
