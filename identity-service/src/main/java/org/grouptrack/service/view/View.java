package org.grouptrack.service.view;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The writing side of the view, for one thread. Records of different topics may arrive in any order, and give the same
 * view. A null record is a tombstone; a foreign one throws {@link IllegalArgumentException} and changes nothing.
 *
 * <p>The view enforces erasure and retention itself, so both hold while the linker, whose tombstones do the same for
 * the topics, is down.
 */
public final class View {
    final IdentityTable identities = new IdentityTable();
    final VisitTable visits = new VisitTable();
    final Map<String, CameraStatus> statuses = new ConcurrentHashMap<>();
    final Map<String, Footprint> footprints = new ConcurrentHashMap<>();

    /** When each id was erased. Once that is as old as the retention, all that the erasure hid has expired. */
    private final Map<String, Long> erasedIdentities = new HashMap<>();

    private final Map<String, Long> erasedVisits = new HashMap<>();
    private final long retentionMillis;
    private final InstantSource clock;
    private long nextSweepMillis;

    public View(Duration retention, InstantSource clock) {
        this.retentionMillis = retention.toMillis();
        this.clock = clock;
    }

    public void applyIdentity(String id, @Nullable Identity identity, long writtenMillis) {
        if (identity != null) {
            RecordChecks.check(id, identity);
        }
        if (identity == null || writtenMillis <= oldestKept() || erasedIdentities.containsKey(id)) {
            identities.remove(id);
        } else {
            identities.put(identity, writtenMillis);
        }
    }

    public void applyVisit(String id, @Nullable Visit visit, long writtenMillis) {
        if (visit != null) {
            RecordChecks.check(id, visit);
        }
        if (visit == null
                || writtenMillis <= oldestKept()
                || erasedVisits.containsKey(id)
                || erasedIdentities.containsKey(visit.getIdentityId())) {
            visits.remove(id);
        } else {
            visits.put(visit, writtenMillis);
            footprints
                    .computeIfAbsent(visit.getCamera(), camera -> new Footprint())
                    .add(visit.getPath());
        }
    }

    public void applyStatus(String camera, @Nullable CameraStatus status) {
        if (status == null) {
            statuses.remove(camera);
        } else {
            RecordChecks.check(camera, status);
            statuses.put(camera, status);
        }
    }

    public void applyErasure(Erasure erasure, long writtenMillis) {
        RecordChecks.require(!erasure.getIdentityId().isEmpty() && erasure.hasRequestTime(), "it is no erasure");
        List<String> ids = new ArrayList<>(List.of(erasure.getIdentityId()));
        ids.addAll(erasure.getRetiredIdsList());
        for (String id : ids) {
            erasedIdentities.put(id, writtenMillis);
            identities.remove(id);
            visits.naming(id).forEach(visit -> visits.remove(visit.id()));
        }
        for (String id : erasure.getVisitIdsList()) {
            erasedVisits.put(id, writtenMillis);
            visits.remove(id);
        }
    }

    /** Drops what has outlived the retention. Call it often: it looks once in a hundredth of that, or in a minute. */
    public void expire() {
        if (clock.millis() < nextSweepMillis) {
            return;
        }
        nextSweepMillis = clock.millis() + Math.min(retentionMillis / 100, 60_000);
        long limit = oldestKept();
        identities.removeWrittenBy(limit);
        visits.removeWrittenBy(limit);
        erasedIdentities.values().removeIf(written -> written <= limit);
        erasedVisits.values().removeIf(written -> written <= limit);
    }

    private long oldestKept() {
        return clock.millis() - retentionMillis;
    }
}
