package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.grouptrack.v1.Identity;
import org.jspecify.annotations.Nullable;

/** The identities' records, their order, and which retired ids lead where. */
final class IdentityTable {
    /** Far beyond any real chain of retirements; it only keeps a circular one from hanging a query. */
    private static final int LONGEST_CHAIN = 1_000;

    private final Records<StoredIdentity> records = new Records<>(StoredIdentity::new);
    private final TimeOrder<StoredIdentity> byFirstSeen = new TimeOrder<>(records);
    private final HashIndex bySurvivor = new HashIndex();
    private final AtomicLong living = new AtomicLong();

    /** No identity has lasted longer, so a search by time can stop this far before its start. */
    private volatile double longestSeconds;

    void put(Identity identity, long writtenMillis) {
        StoredIdentity stored = StoredIdentity.of(identity);
        longestSeconds = Math.max(longestSeconds, Math.ceil(stored.end() - stored.start()) + 1);
        int slot = records.slotOf(identity.getId());
        if (slot == Records.ABSENT) {
            records.add(stored, writtenMillis, fresh -> index(stored, fresh));
            return;
        }
        StoredIdentity old = records.held(slot);
        if (!old.retired() && !stored.retired() && old.position().equals(stored.position())) {
            records.replace(slot, stored, writtenMillis);
        } else {
            index(stored, slot);
            records.replace(slot, stored, writtenMillis);
            unindex(old, slot);
        }
    }

    void remove(String id) {
        int slot = records.slotOf(id);
        if (slot != Records.ABSENT) {
            removeAt(slot);
        }
    }

    void removeWrittenBy(long limitMillis) {
        records.forEachWrittenBy(limitMillis, this::removeAt);
    }

    private void removeAt(int slot) {
        unindex(records.held(slot), slot);
        records.remove(slot);
    }

    private void index(StoredIdentity identity, int slot) {
        if (identity.retired()) {
            bySurvivor.add(identity.survivorId().hashCode(), slot);
        } else {
            byFirstSeen.add(identity.position(), slot);
            living.incrementAndGet();
        }
    }

    private void unindex(StoredIdentity identity, int slot) {
        if (identity.retired()) {
            bySurvivor.remove(identity.survivorId().hashCode(), slot);
        } else {
            byFirstSeen.remove(identity.position());
            living.decrementAndGet();
        }
    }

    /** The identity that an id stands for now. */
    @Nullable
    StoredIdentity resolve(String id) {
        StoredIdentity identity = records.get(id);
        for (int step = 0; identity != null && identity.retired(); step++) {
            identity = step < LONGEST_CHAIN ? records.get(identity.survivorId()) : null;
        }
        return identity;
    }

    /** The retired ids that lead to an id, directly or not. */
    List<String> retiredInto(String id) {
        List<String> ids = new ArrayList<>(List.of(id));
        for (int i = 0; i < ids.size(); i++) {
            String survivor = ids.get(i);
            for (StoredIdentity retired : records.among(
                    bySurvivor.candidates(survivor.hashCode()),
                    candidate -> candidate.retired() && candidate.survivorId().equals(survivor))) {
                String retiredId = retired.id();
                if (!ids.contains(retiredId)) {
                    ids.add(retiredId);
                }
            }
        }
        return ids.subList(1, ids.size());
    }

    /** The living identities that may have been seen in an interval, in list order, from just after a position. */
    Stream<StoredIdentity> around(double start, double end, Position after) {
        double earliest = start - longestSeconds;
        return byFirstSeen
                .after(after.atOrBelow(end))
                .takeWhile(identity -> identity.start() >= earliest)
                .filter(identity -> !identity.retired());
    }

    /** The number of records, retired ones included. */
    int count() {
        return records.count();
    }

    long livingCount() {
        return living.get();
    }
}
