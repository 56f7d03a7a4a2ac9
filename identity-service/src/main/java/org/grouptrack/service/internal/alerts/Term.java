package org.grouptrack.service.internal.alerts;

import com.google.protobuf.Message;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.grouptrack.core.site.Retention;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.service.internal.kafka.TopicReader;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.service.internal.AlertProgress;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * One replica's time as the one that raises alerts. Starting it shuts out every earlier writer, and each transaction holds
 * alerts together with the progress that led to them. After any failure it must be closed, and a new one started.
 */
final class Term implements AutoCloseable {

    /** Without an alert, progress is saved only to shorten the work after a restart. */
    private static final Duration SAVE_PERIOD = Duration.ofSeconds(10);

    private static final int MOST_DELETIONS = 1_000;

    private final Replica replica;
    private final Producer<String, byte[]> producer;
    private final Duration segment;
    private final Map<String, ZoneAlerts> zones = new TreeMap<>();
    private final List<Alert> unsent = new ArrayList<>();
    private final Set<String> unsaved = new HashSet<>();
    private Instant saveDue = Instant.MIN;
    private Instant rollDue = Instant.MIN;

    Term(Replica replica) {
        this.replica = replica;
        Retention retention = replica.site().retention();
        segment = new TopicSettings(1, Optional.empty(), retention.descriptors(), retention.identities())
                .compactedSegment();
        producer = new Clients(replica.kafka()).transactional(replica.topics().alerts());
    }

    /** Takes over from the last writer. */
    void start() {
        producer.initTransactions();
        Map<String, Optional<AlertProgress>> saved = new HashMap<>();
        replica.site().zones().keySet().forEach(zone -> saved.put(zone, Optional.empty()));
        try (TopicReader reader =
                new TopicReader(replica.kafka(), replica.topics().alertProgress())) {
            reader.seek(List.of(), Long.MAX_VALUE);
            while (!reader.hasCaughtUp()) {
                reader.poll(Duration.ofMillis(100), AlertProgress.parser())
                        .forEach(entry -> saved.put(entry.key(), entry.message()));
            }
        }
        saved.forEach((id, progress) -> {
            zones.put(
                    id,
                    new ZoneAlerts(replica.site(), id, progress, replica.queries(), Clock.systemUTC(), unsent::add));
            progress.ifPresent(some -> unsaved.add(id));
        });
    }

    /** Does a portion of what there is to do, and says whether there was nothing. */
    boolean work() throws InterruptedException {
        List<String> due = zones.entrySet().stream()
                .filter(zone -> zone.getValue().aim())
                .map(Map.Entry::getKey)
                .toList();
        boolean deleting = !replica.queries().droppedAlerts(1).isEmpty();
        boolean idle = due.isEmpty() && !deleting;
        Map<String, Boolean> dropped = Map.of();
        if (!idle) {
            if ((deleting || zones.values().stream().anyMatch(ZoneAlerts::hasNewGoal)) && !replica.catchUp()) {
                return false;
            }
            dropped = deleting ? replica.queries().droppedAlerts(MOST_DELETIONS) : dropped;
            for (Map.Entry<String, ZoneAlerts> zone : zones.entrySet()) {
                if (zone.getValue().forget(dropped.keySet())) {
                    unsaved.add(zone.getKey());
                }
                zone.getValue().work();
            }
            unsaved.addAll(due);
            if (!replica.follower().isReady()) {
                throw new KafkaException("the view was emptied while the rules read it");
            }
        }
        Instant now = Instant.now();
        if (!unsent.isEmpty()
                || !dropped.isEmpty()
                || now.isAfter(rollDue)
                || (!unsaved.isEmpty() && now.isAfter(saveDue))) {
            commit(dropped, now);
        }
        return idle;
    }

    private void commit(Map<String, Boolean> dropped, Instant now) {
        Topics topics = replica.topics();
        producer.beginTransaction();
        unsent.forEach(alert -> send(topics.alerts(), alert.getId(), Annotations.addTo(alert)));
        dropped.forEach((id, erased) -> {
            if (erased) {
                send(
                        topics.alerts(),
                        id,
                        Alert.newBuilder()
                                .setId(id)
                                .setState(Alert.State.ERASED)
                                .build());
            }
            send(topics.alerts(), id, null);
        });
        zones.forEach((id, zone) -> {
            if (unsaved.contains(id)) {
                send(topics.alertProgress(), id, zone.save().orElse(null));
            }
        });
        if (now.isAfter(rollDue)) {
            rollDue = now.plus(segment);
            for (String topic : List.of(topics.alerts(), topics.alertProgress())) {
                producer.partitionsFor(topic)
                        .forEach(each ->
                                send(new ProducerRecord<>(topic, each.partition(), Topics.SEGMENT_ROLL_KEY, null)));
            }
        }
        producer.commitTransaction();
        replica.meters().counter("grouptrack.alerts.raised").increment((double)
                unsent.stream().filter(alert -> !alert.hasEndSeconds()).count());
        unsent.clear();
        unsaved.clear();
        saveDue = now.plus(SAVE_PERIOD);
    }

    private void send(String topic, String key, @Nullable Message value) {
        send(new ProducerRecord<>(topic, key, value == null ? null : value.toByteArray()));
    }

    /** A record that fails makes the commit fail. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(ProducerRecord<String, byte[]> record) {
        producer.send(record);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
