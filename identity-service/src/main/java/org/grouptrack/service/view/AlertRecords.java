package org.grouptrack.service.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.service.view.TimeIndex.Category;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.service.internal.StoredAlert;

/**
 * The alerts in the database: one step's changes to them, and the searches. An alert that expires or is erased leaves a
 * stub until its tombstone is read, so that whichever replica raises alerts knows what the topic still holds.
 */
final class AlertRecords {

    private static final StoredAlert ABSENT = StoredAlert.getDefaultInstance();

    private final Database.Snapshot snapshot;
    private final Map<String, StoredAlert> changed = new HashMap<>();

    AlertRecords(Database.Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    private static Key key(String id) {
        return Table.ALERTS.key().last(id);
    }

    private StoredAlert stored(String id) {
        return Objects.requireNonNullElseGet(changed.get(id), () -> snapshot.get(key(id), ABSENT));
    }

    void put(Alert alert, long writtenMillis) {
        changed.put(
                alert.getId(),
                StoredAlert.newBuilder()
                        .setAlert(alert)
                        .setWrittenMs(writtenMillis)
                        .build());
    }

    /** Leaves a stub, whose time only keeps it from being empty. */
    void drop(String id, boolean erased) {
        changed.put(
                id, StoredAlert.newBuilder().setWrittenMs(1).setErased(erased).build());
    }

    /** Drops an alert that was last written at or before a time, and says whether it did. */
    boolean expire(String id, long limitMillis) {
        boolean due = stored(id).hasAlert() && stored(id).getWrittenMs() <= limitMillis;
        if (due) {
            drop(id, false);
        }
        return due;
    }

    /** Removes an alert or its stub, and says whether there was an alert. */
    boolean remove(String id) {
        boolean held = stored(id).hasAlert();
        changed.put(id, ABSENT);
        return held;
    }

    /** Drops the alerts that name this very id. */
    void erase(String identityId) {
        Set<String> ids = new HashSet<>(naming(identityId));
        ids.addAll(changed.keySet());
        ids.stream()
                .filter(id -> stored(id).getAlert().getIdentityId().equals(identityId))
                .forEach(id -> drop(id, true));
    }

    void finish(Writes writes) {
        changed.forEach((id, stored) -> {
            writes.reindex(indexKeys(id, snapshot.get(key(id), ABSENT)), indexKeys(id, stored));
            writes.putUnlessEmpty(key(id), stored);
        });
    }

    private static Set<Key> indexKeys(String id, StoredAlert stored) {
        if (!stored.hasAlert()) {
            return stored.equals(ABSENT)
                    ? Set.of()
                    : Set.of(Table.DROPPED_ALERTS.key().last(id));
        }
        Alert alert = stored.getAlert();
        Set<Key> keys = new HashSet<>(Set.of(IndexKeys.age(stored.getWrittenMs(), key(id))));
        Category category = Category.of("", 0, 0, !alert.hasEndSeconds(), end(alert) - alert.getRaisedSeconds());
        for (String scope : List.of(scope("", ""), scope(alert.getRule(), ""), scope("", alert.getCamera()))) {
            keys.add(TimeIndex.ALERTS.key(scope, category, Position.of(alert)));
        }
        if (!alert.getIdentityId().isEmpty()) {
            keys.add(Table.ALERTS_BY_IDENTITY.key().text(alert.getIdentityId()).last(id));
        }
        return keys;
    }

    private static String scope(String rule, String camera) {
        return rule.isEmpty() ? TimeIndex.scope(camera, "") : "r" + rule;
    }

    private static double end(Alert alert) {
        return alert.hasEndSeconds() ? alert.getEndSeconds() : Double.POSITIVE_INFINITY;
    }

    private List<String> naming(String identityId) {
        Key prefix = Table.ALERTS_BY_IDENTITY.key().text(identityId).build();
        return snapshot.keys(prefix).stream()
                .map(key -> key.partsAfter(prefix).last())
                .toList();
    }

    /** Some of the stubs' ids, each with whether it was erased. */
    Map<String, Boolean> dropped(int most) {
        Key prefix = Table.DROPPED_ALERTS.key().build();
        return snapshot.keys(prefix, prefix, most).stream()
                .map(key -> key.parts().last())
                .collect(Collectors.toMap(id -> id, id -> stored(id).getErased()));
    }

    /** A version of an alert as it may be told now: with its identity resolved, and not at all once either has gone. */
    Optional<Alert> remainsOf(Alert alert) {
        if (alert.getState() == Alert.State.ERASED) {
            return Optional.of(Alert.newBuilder()
                    .setId(alert.getId())
                    .setState(Alert.State.ERASED)
                    .build());
        }
        if (!stored(alert.getId()).hasAlert()) {
            return Optional.empty();
        }
        return alert.getIdentityId().isEmpty()
                ? Optional.of(alert)
                : Optional.ofNullable(Records.of(snapshot).resolve(alert.getIdentityId()))
                        .map(identity -> alert.toBuilder()
                                .setIdentityId(identity.getId())
                                .clearIdentityLabel()
                                .build());
    }

    /** The alerts that pass the filters, from just after a position. An alert lasts from when it was raised. */
    Stream<Alert> search(String rule, String identityId, VisitFilter filter, Position after) {
        Stream<Alert> candidates = identityId.isEmpty()
                ? TimeIndex.ALERTS
                        .search(
                                snapshot,
                                scope(rule, filter.camera()),
                                category -> filter.open().orElse(category.open()) == category.open(),
                                filter,
                                after)
                        .map(position -> stored(position.id()).getAlert())
                : of(identityId).filter(alert -> Position.of(alert).compareTo(after) > 0);
        return candidates
                .filter(alert -> (rule.isEmpty() || rule.equals(alert.getRule()))
                        && filter.test(alert.getCamera(), alert.getRaisedSeconds(), end(alert), !alert.hasEndSeconds()))
                .flatMap(alert -> remainsOf(alert).stream());
    }

    private Stream<Alert> of(String identityId) {
        Records records = Records.of(snapshot);
        return Stream.ofNullable(records.resolve(identityId))
                .flatMap(identity ->
                        Stream.concat(Stream.of(identity.getId()), records.retiredInto(identity.getId()).stream()))
                .flatMap(id -> naming(id).stream())
                .map(id -> stored(id).getAlert())
                .sorted(Comparator.comparing(Position::of));
    }
}
