package org.grouptrack.linker.zone;

import java.util.HashMap;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.v1.linker.ErasedVisitRecord;

/** The visits, erased or left behind, that their cameras could still add to. What follows goes on under a new id. */
final class ErasedVisits {
    static final String PREFIX = "e/";

    /** Longer than level one lets a visit last. */
    private static final double KEPT_SECONDS = 900;

    private final Changes changes;
    private final Map<String, Marker> markers = new HashMap<>();

    private static final class Marker extends Stored {
        ErasedVisitRecord record;

        Marker(ErasedVisitRecord record) {
            this.record = record;
        }

        @Override
        public String key() {
            return PREFIX + record.getVisitId();
        }

        @Override
        protected ErasedVisitRecord toMessage() {
            return record;
        }
    }

    ErasedVisits(ZoneRecords saved, Changes changes) {
        this.changes = changes;
        saved.erased().forEach(record -> markers.put(record.getVisitId(), new Marker(record)));
        if (saved.migrated()) {
            markers.values().forEach(changes::changed);
        }
    }

    void add(String visitId, double lastSeen) {
        Marker marker = new Marker(ErasedVisitRecord.newBuilder()
                .setVisitId(visitId)
                .setUntilSeconds(lastSeen + KEPT_SECONDS)
                .build());
        markers.put(visitId, marker);
        changes.created(marker);
    }

    /** The id under which a camera's visit goes on. If it has not gone on since it was erased, it does so now. */
    String continueWith(String visitId, Observation next) {
        String id = visitId;
        for (int erasures = 1; markers.containsKey(id); erasures++) {
            Marker marker = markers.get(id);
            if (marker.record.getSuccessorId().isEmpty()) {
                marker.record = marker.record.toBuilder()
                        .setSuccessorId(Ids.ofVisitAfterErasure(next, erasures))
                        .build();
                changes.changed(marker);
            }
            id = marker.record.getSuccessorId();
        }
        return id;
    }

    /** The id that a camera's visit has now; empty when it was erased and has not gone on. */
    String currentId(String visitId) {
        String id = visitId;
        while (markers.containsKey(id)) {
            id = markers.get(id).record.getSuccessorId();
        }
        return id;
    }

    void forget(double now) {
        markers.values().removeIf(marker -> {
            boolean over = marker.record.getUntilSeconds() < now;
            if (over) {
                changes.deleted(marker);
            }
            return over;
        });
    }
}
