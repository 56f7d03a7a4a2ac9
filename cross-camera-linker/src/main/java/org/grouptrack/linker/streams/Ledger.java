package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.linker.LedgerEntry;
import org.jspecify.annotations.Nullable;

/**
 * Notes which identities and visits are on their topics, and since when. A state machine forgets them within minutes
 * of event time, so it is by this record that they are expired and erased.
 *
 * <p>An erasure costs a few reads for each item that it covers, however long the ledger is. For that, an identity's
 * entry lists the first items that it owns, which seldom takes a write of its own, since an identity is published with
 * its visits. The {@link OwnerIndex} has all other owned items.
 */
final class Ledger {
    /** An entry is refreshed only this often in a retention period, which makes expiry early by as much at most. */
    private static final int REFRESHES = 1000;

    /** Twice what a thousand cameras have in view. */
    private static final int MAX_RECENT = 50_000;

    /** Enough for a walk past eight cameras, each of which adds a visit and a retired id. */
    private static final int MAX_LISTED = 16;

    /** What an entry stands for. The names are part of the stored keys. */
    enum Kind {
        IDENTITY,
        VISIT
    }

    /** One identity or visit. */
    record Item(String zone, Kind kind, String id) {
        String key() {
            return zone + "/" + name();
        }

        /** Tells it from the other items of its zone. */
        String name() {
            return kind + "/" + id;
        }

        Item owner(String ownerId) {
            return new Item(zone, Kind.IDENTITY, ownerId);
        }

        static Item ofKey(String key) {
            String[] parts = key.split("/", 3);
            return new Item(parts[0], Kind.valueOf(parts[1]), parts[2]);
        }
    }

    private final Shelf shelf;
    private final OwnerIndex index;
    private final long retentionMs;

    /** The entries that were used lately. A group in view is published anew for each of its observations. */
    private final Map<Item, LedgerEntry> recent = new HashMap<>();

    /** Those of the recent entries that the store does not have yet. */
    private Set<Item> unsaved = new HashSet<>();

    private String sweepFrom = "";
    private long oldestInRoundMs = Long.MAX_VALUE;
    private long nextRoundMs;

    Ledger(Shelf store, Duration retention) {
        shelf = store.under("p");
        index = new OwnerIndex(store, shelf);
        retentionMs = retention.toMillis();
    }

    /** Notes a publication. The owner is a visit's identity, a retired identity's survivor, or else empty. */
    void note(Item item, String ownerId, long nowMs) {
        LedgerEntry known = Objects.requireNonNullElse(entry(item), LedgerEntry.getDefaultInstance());
        boolean sameOwner = known.getOwnerId().equals(ownerId);
        if (sameOwner && known.getPublishedMs() != 0 && nowMs - known.getPublishedMs() <= retentionMs / REFRESHES) {
            return;
        }
        set(item, known.toBuilder().setPublishedMs(nowMs).setOwnerId(ownerId).build());
        if (!sameOwner) {
            unlist(item, known.getOwnerId());
            list(item, ownerId);
        }
    }

    void remove(Item item) {
        LedgerEntry known = entry(item);
        if (known == null) {
            return;
        }
        recent.remove(item);
        unsaved.remove(item);
        shelf.delete(item.key());
        unlist(item, known.getOwnerId());
        listedBy(item, known).forEach(owned -> index.add(owned, item.id()));
    }

    /** Stores what has changed. It ends every transaction. */
    void save() {
        index.save();
        if (!unsaved.isEmpty()) {
            unsaved.forEach(item -> shelf.put(item.key(), Objects.requireNonNull(recent.get(item))));
            unsaved = new HashSet<>();
        }
        if (recent.size() >= MAX_RECENT) {
            recent.clear();
        }
    }

    /**
     * Looks at so many further entries, and returns those that are due. It goes round and round the ledger, and rests
     * between rounds until the oldest entry will be due.
     */
    List<Item> sweep(int entries, long nowMs) {
        if (nowMs < nextRoundMs) {
            return List.of();
        }
        save();
        Set<Item> due = new LinkedHashSet<>();
        // Entries that are written behind the sweep are no older than its start.
        oldestInRoundMs = Math.min(oldestInRoundMs, nowMs);
        sweepFrom = shelf.scan(sweepFrom, entries, (key, value) -> {
            LedgerEntry entry = Shelf.parse(value, LedgerEntry.parser());
            if (isDue(entry, nowMs)) {
                Item item = Item.ofKey(key);
                // What goes before its owner need not be moved to the index.
                listedBy(item, entry).stream()
                        .filter(owned -> isDue(entry(owned), nowMs))
                        .forEach(due::add);
                due.add(item);
            } else {
                oldestInRoundMs = Math.min(oldestInRoundMs, entry.getPublishedMs());
            }
        });
        if (sweepFrom.isEmpty()) {
            nextRoundMs = Math.max(oldestInRoundMs + retentionMs, nowMs + retentionMs / REFRESHES);
            oldestInRoundMs = Long.MAX_VALUE;
        }
        return List.copyOf(due);
    }

    /** Whether every item can be found by its owner. That is not so at first in a ledger that GroupTrack 0.1.0 wrote. */
    boolean isIndexed() {
        return index.isComplete();
    }

    /** Adds so many further entries of a ledger that GroupTrack 0.1.0 wrote to the index. */
    void buildIndex(int entries) {
        save();
        index.build(entries);
    }

    /**
     * What an erasure covers and is still published: what it names, and what has come to belong to that since the
     * service looked. Until the ledger {@linkplain #isIndexed is indexed}, some of the latter may be missing.
     */
    List<Item> coveredBy(Erasure erasure) {
        Deque<Item> open = new ArrayDeque<>();
        open.add(new Item(erasure.getZone(), Kind.IDENTITY, erasure.getIdentityId()));
        erasure.getRetiredIdsList().forEach(id -> open.add(new Item(erasure.getZone(), Kind.IDENTITY, id)));
        erasure.getVisitIdsList().forEach(id -> open.add(new Item(erasure.getZone(), Kind.VISIT, id)));
        Set<Item> seen = new HashSet<>();
        List<Item> covered = new ArrayList<>();
        for (Item item = open.poll(); item != null; item = open.poll()) {
            if (!seen.add(item)) {
                continue;
            }
            LedgerEntry entry = entry(item);
            if (entry != null) {
                covered.add(item);
                open.addAll(listedBy(item, entry));
            }
            if (item.kind() == Kind.IDENTITY) {
                open.addAll(index.ownedBy(item));
            }
        }
        return covered;
    }

    private boolean isDue(@Nullable LedgerEntry entry, long nowMs) {
        return entry != null && nowMs - entry.getPublishedMs() >= retentionMs;
    }

    private void list(Item item, String ownerId) {
        if (ownerId.isEmpty() || !index.hasReached(item)) {
            return;
        }
        Item owner = item.owner(ownerId);
        LedgerEntry entry = entry(owner);
        if (entry != null && entry.getOwnedCount() < MAX_LISTED) {
            set(owner, entry.toBuilder().addOwned(item.name()).build());
        } else {
            index.add(item, ownerId);
        }
    }

    private void unlist(Item item, String ownerId) {
        if (ownerId.isEmpty() || !index.hasReached(item)) {
            return;
        }
        Item owner = item.owner(ownerId);
        LedgerEntry entry = entry(owner);
        List<String> rest = new ArrayList<>(entry == null ? List.of() : entry.getOwnedList());
        if (entry != null && rest.remove(item.name())) {
            set(owner, entry.toBuilder().clearOwned().addAllOwned(rest).build());
        } else {
            index.remove(item, ownerId);
        }
    }

    private static List<Item> listedBy(Item owner, LedgerEntry entry) {
        return entry.getOwnedList().stream()
                .map(name -> Item.ofKey(owner.zone() + "/" + name))
                .toList();
    }

    private @Nullable LedgerEntry entry(Item item) {
        return recent.computeIfAbsent(
                item, absent -> shelf.get(item.key(), LedgerEntry.parser()).orElse(null));
    }

    private void set(Item item, LedgerEntry entry) {
        recent.put(item, entry);
        unsaved.add(item);
    }
}
