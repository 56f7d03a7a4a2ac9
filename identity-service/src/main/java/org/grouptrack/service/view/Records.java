package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Records by id, each in a numbered slot that it keeps until it is removed. Indexes hold slots, not references: a
 * reference written at a random place in an old table is work for the next young collection, and a number is not.
 *
 * <p>One thread writes. A slot can be emptied and given to another record after a reader has found it in an index, so
 * the reader must test the record that it gets.
 */
final class Records<R extends StoredRecord> {
    static final int ABSENT = -1;

    private static final int PAGE_SLOTS = 4_096;

    private final Function<byte[], R> reader;
    private final HashIndex byId = new HashIndex();
    private final BitSet taken = new BitSet();
    private final AtomicInteger count = new AtomicInteger();

    private volatile Page[] pages = {};

    /** No slot below this is free. */
    private int firstFree;

    Records(Function<byte[], R> reader) {
        this.reader = reader;
    }

    @Nullable
    R get(String id) {
        for (int slot : byId.candidates(id.hashCode())) {
            R record = at(slot);
            if (record != null && record.id().equals(id)) {
                return record;
            }
        }
        return null;
    }

    /** The slot of an id, or {@link #ABSENT}. */
    int slotOf(String id) {
        for (int slot : byId.candidates(id.hashCode())) {
            R record = at(slot);
            if (record != null && record.id().equals(id)) {
                return slot;
            }
        }
        return ABSENT;
    }

    @Nullable
    R at(int slot) {
        byte[] bytes = pages[slot / PAGE_SLOTS].records.get(slot % PAGE_SLOTS);
        return bytes == null ? null : reader.apply(bytes);
    }

    /** The record in a slot that the caller knows to be taken. */
    R held(int slot) {
        R record = at(slot);
        if (record == null) {
            throw new IllegalStateException("slot " + slot + " is empty");
        }
        return record;
    }

    /** Those of an index's candidates that pass a test. */
    List<R> among(int[] slots, Predicate<R> wanted) {
        List<R> found = new ArrayList<>(slots.length);
        for (int slot : slots) {
            R record = at(slot);
            if (record != null && wanted.test(record)) {
                found.add(record);
            }
        }
        return found;
    }

    /** Adds a record with a new id. It can be had by that id only once {@code index} has been given its slot. */
    void add(R record, long writtenMillis, IntConsumer index) {
        int slot = taken.nextClearBit(firstFree);
        taken.set(slot);
        firstFree = slot + 1;
        if (slot / PAGE_SLOTS == pages.length) {
            Page[] grown = Arrays.copyOf(pages, pages.length + 1);
            grown[grown.length - 1] = new Page();
            pages = grown;
        }
        replace(slot, record, writtenMillis);
        index.accept(slot);
        byId.add(record.id().hashCode(), slot);
        count.incrementAndGet();
    }

    /** Puts a record in the place of the one with the same id, in one step. */
    void replace(int slot, R record, long writtenMillis) {
        Page page = pages[slot / PAGE_SLOTS];
        page.writtenMillis[slot % PAGE_SLOTS] = writtenMillis;
        page.records.set(slot % PAGE_SLOTS, record.bytes());
    }

    /** Lets go of a record, which must have left every {@link TimeOrder} first. */
    void remove(int slot) {
        byId.remove(held(slot).id().hashCode(), slot);
        pages[slot / PAGE_SLOTS].records.set(slot % PAGE_SLOTS, null);
        taken.clear(slot);
        firstFree = Math.min(firstFree, slot);
        count.decrementAndGet();
    }

    /** Gives the slot of each record that Kafka took at or before a time. The action may remove it. */
    void forEachWrittenBy(long limitMillis, IntConsumer action) {
        for (int slot = taken.nextSetBit(0); slot >= 0; slot = taken.nextSetBit(slot + 1)) {
            if (pages[slot / PAGE_SLOTS].writtenMillis[slot % PAGE_SLOTS] <= limitMillis) {
                action.accept(slot);
            }
        }
    }

    int count() {
        return count.get();
    }

    /** The times stand apart from the records, so that a sweep for expired ones reads memory in order. */
    private static final class Page {
        final AtomicReferenceArray<byte @Nullable []> records = new AtomicReferenceArray<>(PAGE_SLOTS);
        final long[] writtenMillis = new long[PAGE_SLOTS];
    }
}
