package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.grouptrack.v1.Identity;
import org.jspecify.annotations.Nullable;

/** The identities' records, their order, and which retired ids lead where. */
final class IdentityTable {
    /** Far beyond any real chain of retirements; it only keeps a circular one from hanging a query. */
    private static final int LONGEST_CHAIN = 1_000;

    private final Map<String, StoredIdentity> byId = new ConcurrentHashMap<>();
    private final NavigableSet<Position> byFirstSeen = new ConcurrentSkipListSet<>();
    private final ListsByKey<StoredIdentity> retiredInto = new ListsByKey<>();
    private final AtomicLong living = new AtomicLong();

    /** No identity has lasted longer, so a search by time can stop this far before its start. */
    private volatile double longestSeconds;

    void put(Identity identity, long writtenMillis) {
        StoredIdentity old = byId.get(identity.getId());
        Position position = new Position(identity.getFirstSeenSeconds(), old == null ? identity.getId() : old.id());
        StoredIdentity stored = new StoredIdentity(
                old != null && old.position().equals(position) ? old.position() : position,
                identity.getZone().intern(),
                identity.getStateValue(),
                identity.getSurvivorId(),
                identity.getSize(),
                identity.getLastSeenSeconds(),
                List.copyOf(identity.getParentIdsList()),
                List.copyOf(identity.getChildIdsList()),
                writtenMillis);
        longestSeconds = Math.max(longestSeconds, Math.ceil(stored.lastSeen() - position.seconds()) + 1);
        if (stored.retired()) {
            retiredInto.swap(stored.survivorId(), old, stored);
        } else {
            byFirstSeen.add(stored.position());
            living.incrementAndGet();
        }
        byId.put(stored.id(), stored);
        if (old != null) {
            unindex(old, !stored.retired() && old.position().equals(position));
        }
    }

    void remove(String id) {
        StoredIdentity old = byId.remove(id);
        if (old != null) {
            unindex(old, false);
        }
    }

    private void unindex(StoredIdentity old, boolean keepsPosition) {
        if (old.retired()) {
            retiredInto.swap(old.survivorId(), old, null);
        } else {
            living.decrementAndGet();
            if (!keepsPosition) {
                byFirstSeen.remove(old.position());
            }
        }
    }

    /** The identity that an id stands for now. */
    @Nullable
    StoredIdentity resolve(String id) {
        StoredIdentity identity = byId.get(id);
        for (int step = 0; identity != null && identity.retired(); step++) {
            identity = step < LONGEST_CHAIN ? byId.get(identity.survivorId()) : null;
        }
        return identity;
    }

    /** The table's own copy of an id, so that an identity and its visits share one string. */
    String share(String id) {
        StoredIdentity identity = byId.get(id);
        return identity == null ? id : identity.id();
    }

    /** The retired ids that lead to an id, directly or not. */
    List<String> retiredInto(String id) {
        if (retiredInto.get(id).isEmpty()) {
            return List.of();
        }
        List<String> ids = new ArrayList<>(List.of(id));
        for (int i = 0; i < ids.size(); i++) {
            for (StoredIdentity retired : retiredInto.get(ids.get(i))) {
                if (!ids.contains(retired.id())) {
                    ids.add(retired.id());
                }
            }
        }
        return ids.subList(1, ids.size());
    }

    /** The living identities that may have been seen in an interval, in list order, from just after a position. */
    Stream<StoredIdentity> around(double start, double end, Position after) {
        double earliest = start - longestSeconds;
        return byFirstSeen.tailSet(after.atOrBelow(end), false).stream()
                .takeWhile(position -> position.seconds() >= earliest)
                .<StoredIdentity>mapMulti((position, found) -> {
                    StoredIdentity identity = byId.get(position.id());
                    if (identity != null
                            && !identity.retired()
                            && identity.position().equals(position)) {
                        found.accept(identity);
                    }
                });
    }

    Collection<StoredIdentity> all() {
        return byId.values();
    }

    long livingCount() {
        return living.get();
    }
}
