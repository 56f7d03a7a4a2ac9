package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.grouptrack.linker.streams.Ledger.Item;
import org.grouptrack.linker.streams.Ledger.Kind;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.linker.LedgerEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
    private static final Duration WEEK = Duration.ofDays(7);
    private static final long NOW_MS = Rig.START * 1000;

    private final CountingStore store = CountingStore.inMemory();
    private Ledger ledger = reopened();

    private Ledger reopened() {
        return new Ledger(Shelf.of(store.counted()), WEEK);
    }

    static Item identity(String id) {
        return new Item("main", Kind.IDENTITY, id);
    }

    static Item visit(String id) {
        return new Item("main", Kind.VISIT, id);
    }

    static Erasure erasure(String identityId) {
        return Erasure.newBuilder().setZone("main").setIdentityId(identityId).build();
    }

    /** Writes an entry as GroupTrack 0.1.0 did. */
    static void noteUnindexed(Shelf store, Item item, String ownerId, long nowMs) {
        store.under("p")
                .put(
                        item.key(),
                        LedgerEntry.newBuilder()
                                .setPublishedMs(nowMs)
                                .setOwnerId(ownerId)
                                .build());
    }

    private void noteGroups(int count) {
        for (int i = 0; i < count; i++) {
            ledger.note(identity("g" + i), "", NOW_MS);
            ledger.note(visit("v" + i), "g" + i, NOW_MS);
            ledger.save();
        }
    }

    @Test
    void anErasureReadsOnlyWhatItCovers() {
        noteGroups(2000);
        ledger = reopened();
        long before = store.reads;

        assertThat(ledger.coveredBy(erasure("g1234"))).containsExactly(identity("g1234"), visit("v1234"));
        assertThat(store.reads - before).isLessThan(10);
    }

    @Test
    void aNewGroupCostsTwoWritesItsFurtherObservationsNoneAndItsExpiryTwo() {
        ledger.save();
        long before = store.writes;

        noteGroups(100);
        noteGroups(100);
        assertThat(store.writes - before).isEqualTo(200);

        ledger.sweep(1000, NOW_MS + WEEK.toMillis()).forEach(ledger::remove);
        ledger.save();
        assertThat(store.writes - before).isEqualTo(400);
    }

    @Test
    void anErasureMayNameAnything() {
        ledger.note(visit("v1"), "g1", NOW_MS);

        assertThat(ledger.coveredBy(erasure("g1/VISIT"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void afterAnyChangesAndRestartsAnOldLedgerIsIndexedExactly(int seed) {
        Random random = new Random(seed);
        Map<Item, String> owners = new HashMap<>();
        for (int i = 0; i < 150; i++) {
            Item item = anyItem(random);
            owners.put(item, anyOwner(item, random));
            noteUnindexed(Shelf.of(store.counted()), item, owners.get(item), NOW_MS);
        }
        ledger = reopened();
        assertThat(ledger.isIndexed()).isFalse();

        for (int step = 0; step < 2000; step++) {
            Item item = anyItem(random);
            switch (random.nextInt(12)) {
                case 0 -> ledger.buildIndex(2);
                case 1 -> {
                    ledger.save();
                    ledger = reopened();
                }
                case 2, 3 -> {
                    owners.remove(item);
                    ledger.remove(item);
                }
                default -> {
                    owners.put(item, anyOwner(item, random));
                    ledger.note(item, owners.get(item), NOW_MS);
                }
            }
            if (ledger.isIndexed() && step % 10 == 0) {
                String id = "g" + random.nextInt(20);
                assertThat(ledger.coveredBy(erasure(id))).containsExactlyInAnyOrderElementsOf(belongingTo(id, owners));
            }
        }
        assertThat(ledger.isIndexed()).isTrue();

        ledger.sweep(1000, NOW_MS + WEEK.toMillis()).forEach(ledger::remove);
        ledger.save();
        assertThat(store.keys()).containsExactly("i/state");
    }

    private static Item anyItem(Random random) {
        return random.nextInt(5) == 0 ? identity("g" + random.nextInt(20)) : visit("v" + random.nextInt(200));
    }

    /** A few identities own most items, so that their entries overflow. */
    private static String anyOwner(Item item, Random random) {
        String owner = "g" + random.nextInt(random.nextBoolean() ? 3 : 20);
        return item.kind() == Kind.IDENTITY && (owner.equals(item.id()) || random.nextBoolean()) ? "" : owner;
    }

    private static Set<Item> belongingTo(String id, Map<Item, String> owners) {
        Set<Item> found = new HashSet<>(List.of(identity(id)));
        for (int before = 0; before < found.size(); ) {
            before = found.size();
            owners.forEach((item, owner) -> {
                if (found.contains(identity(owner))) {
                    found.add(item);
                }
            });
        }
        found.retainAll(owners.keySet());
        return found;
    }
}
