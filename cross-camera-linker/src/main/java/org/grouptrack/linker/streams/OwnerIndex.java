package org.grouptrack.linker.streams;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.linker.streams.Ledger.Item;
import org.grouptrack.v1.linker.LedgerEntry;
import org.grouptrack.v1.linker.OwnerIndexState;

/**
 * Finds items of the {@link Ledger} by their owner, with one record for each item.
 *
 * <p>GroupTrack 0.1.0 kept no such index. For its ledgers the index is built in steps, in order of key, while the linker
 * works. An item that the building has not reached is left to it, so that no item is entered twice.
 */
final class OwnerIndex {
    private static final String STATE = "state";

    private final Shelf entries;
    private final Shelf records;
    private final Shelf states;
    private OwnerIndexState state;
    private boolean unsaved;

    /** Opens the index of a ledger's entries. */
    OwnerIndex(Shelf store, Shelf entries) {
        this.entries = entries;
        records = store.under("o");
        states = store.under("i");
        state = states.get(STATE, OwnerIndexState.parser()).orElse(OwnerIndexState.getDefaultInstance());
        if (!state.getComplete() && entries.isEmpty()) {
            moveTo("");
        }
    }

    boolean isComplete() {
        return state.getComplete();
    }

    boolean hasReached(Item item) {
        return isComplete() || item.key().compareTo(state.getNextKey()) < 0;
    }

    /** Enters so many further stored entries. */
    void build(int count) {
        if (!isComplete()) {
            moveTo(entries.scan(state.getNextKey(), count, (key, value) -> {
                String ownerId = Shelf.parse(value, LedgerEntry.parser()).getOwnerId();
                if (!ownerId.isEmpty()) {
                    add(Item.ofKey(key), ownerId);
                }
            }));
        }
    }

    void add(Item item, String ownerId) {
        of(item.owner(ownerId)).put(item.name(), new byte[0]);
    }

    void remove(Item item, String ownerId) {
        of(item.owner(ownerId)).delete(item.name());
    }

    List<Item> ownedBy(Item owner) {
        List<Item> owned = new ArrayList<>();
        // An erasure can name anything, but the linker's own ids hold no separator.
        if (owner.id().indexOf('/') < 0) {
            of(owner).scan("", Integer.MAX_VALUE, (name, value) -> owned.add(Item.ofKey(owner.zone() + "/" + name)));
        }
        return owned;
    }

    /** Stores how far the building has come, if that has changed. */
    void save() {
        if (unsaved) {
            unsaved = false;
            states.put(STATE, state);
        }
    }

    private Shelf of(Item owner) {
        return records.under(owner.zone()).under(owner.id());
    }

    private void moveTo(String nextKey) {
        state = OwnerIndexState.newBuilder()
                .setNextKey(nextKey)
                .setComplete(nextKey.isEmpty())
                .build();
        unsaved = true;
    }
}
