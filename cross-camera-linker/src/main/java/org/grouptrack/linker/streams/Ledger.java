package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.linker.LedgerEntry;

/**
 * Notes which identities and visits are on their topics, and since when. A state machine forgets them within minutes
 * of event time, so it is by this record that they are expired and erased.
 */
final class Ledger {
    /** An entry is refreshed only this often in a retention period, which makes expiry early by as much at most. */
    private static final int REFRESHES = 1000;

    /** Twice what a thousand cameras have in view. */
    private static final int MAX_RECENT = 50_000;

    /** What an entry stands for. The names are part of the stored keys. */
    enum Kind {
        IDENTITY,
        VISIT
    }

    /** One identity or visit. */
    record Item(String zone, Kind kind, String id) {
        private String key() {
            return zone + "/" + kind + "/" + id;
        }

        private static Item ofKey(String key) {
            String[] parts = key.split("/", 3);
            return new Item(parts[0], Kind.valueOf(parts[1]), parts[2]);
        }
    }

    private final Shelf shelf;
    private final long retentionMs;
    /** The entries that were noted lately. A group in view is published anew for each of its observations. */
    private final Map<Item, LedgerEntry> recent = new HashMap<>();

    private String sweepFrom = "";
    private long oldestInRoundMs = Long.MAX_VALUE;
    private long nextRoundMs;

    Ledger(Shelf store, Duration retention) {
        shelf = store.under("p");
        retentionMs = retention.toMillis();
    }

    /** Notes a publication. The owner is a visit's identity, a retired identity's survivor, or else empty. */
    void note(Item item, String ownerId, long nowMs) {
        LedgerEntry known = recent.get(item);
        if (known != null
                && known.getOwnerId().equals(ownerId)
                && nowMs - known.getPublishedMs() <= retentionMs / REFRESHES) {
            return;
        }
        if (recent.size() == MAX_RECENT) {
            recent.clear();
        }
        LedgerEntry entry = LedgerEntry.newBuilder()
                .setPublishedMs(nowMs)
                .setOwnerId(ownerId)
                .build();
        recent.put(item, entry);
        shelf.put(item.key(), entry);
    }

    void remove(Item item) {
        recent.remove(item);
        shelf.delete(item.key());
    }

    /**
     * Looks at so many further entries, and returns those that are due. It goes round and round the ledger, and rests
     * between rounds until the oldest entry will be due.
     */
    List<Item> sweep(int entries, long nowMs) {
        List<Item> due = new ArrayList<>();
        if (nowMs < nextRoundMs) {
            return due;
        }
        // Entries that are written behind the sweep are no older than its start.
        oldestInRoundMs = Math.min(oldestInRoundMs, nowMs);
        sweepFrom = shelf.scan(sweepFrom, entries, (key, value) -> {
            long publishedMs = Shelf.parse(value, LedgerEntry.parser()).getPublishedMs();
            if (nowMs - publishedMs >= retentionMs) {
                due.add(Item.ofKey(key));
            } else {
                oldestInRoundMs = Math.min(oldestInRoundMs, publishedMs);
            }
        });
        if (sweepFrom.isEmpty()) {
            nextRoundMs = Math.max(oldestInRoundMs + retentionMs, nowMs + retentionMs / REFRESHES);
            oldestInRoundMs = Long.MAX_VALUE;
        }
        return due;
    }

    /**
     * What an erasure covers and is still published: what it names, and what has come to belong to that since the
     * service looked. It reads the zone's whole ledger.
     */
    List<Item> coveredBy(Erasure erasure) {
        Set<String> identities = new HashSet<>(erasure.getRetiredIdsList());
        identities.add(erasure.getIdentityId());
        List<Item> covered = new ArrayList<>(find(erasure.getZone(), Kind.IDENTITY, identities, identities));
        covered.forEach(identity -> identities.add(identity.id()));
        covered.addAll(find(erasure.getZone(), Kind.VISIT, new HashSet<>(erasure.getVisitIdsList()), identities));
        return covered;
    }

    private List<Item> find(String zone, Kind kind, Set<String> ids, Set<String> ownerIds) {
        List<Item> found = new ArrayList<>();
        shelf.under(zone).under(kind.name()).scan("", Integer.MAX_VALUE, (id, value) -> {
            String owner = Shelf.parse(value, LedgerEntry.parser()).getOwnerId();
            if (ids.contains(id) || (!owner.isEmpty() && ownerIds.contains(owner))) {
                found.add(new Item(zone, kind, id));
            }
        });
        return found;
    }
}
