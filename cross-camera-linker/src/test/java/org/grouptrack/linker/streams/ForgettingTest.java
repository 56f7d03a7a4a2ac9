package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.IdentityEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ForgettingTest {
    private final Rig rig = new Rig("a");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void identitiesExpireByTheWallClockHoweverOldTheFootage() {
        rig.send(walk("a", "monday", 0, 0, 0));
        rig.end("a");
        String monday = rig.links().get("monday");
        rig.skip(Duration.ofDays(3));
        rig.send(heartbeat("a", 1e7));
        rig.send(walk("a", "thursday", 1e7, 0, 1));
        rig.end("a");
        assertThat(rig.links()).containsOnlyKeys("monday", "thursday");

        rig.skip(Duration.ofDays(4));
        assertThat(rig.links()).containsOnlyKeys("thursday");
        assertThat(idsOf(IdentityEvent.Type.EXPIRED)).containsExactly(monday);

        rig.skip(Duration.ofDays(3));
        assertThat(rig.identities).isEmpty();
        assertThat(rig.visits).isEmpty();
        assertThat(rig.storedKeys(ZoneStage.STORE, "p/")).isEmpty();
        // The machine keeps its watermark, and the ids that it must not use again.
        assertThat(rig.storedKeys(ZoneStage.STORE, "m/")).allMatch(key -> key.matches("m/main/(watermark|e/.*)"));
    }

    @Test
    void anErasureRemovesVisitsThatItDoesNotNameAndNothingElse() {
        rig.send(walk("a", "gone", 0, 0, 0));
        rig.send(walk("a", "kept", 0, 0, 5));
        rig.send(heartbeat("a", 3000));
        String erased = rig.links().get("gone");

        erase(erased);
        erase(erased);

        assertThat(rig.links()).containsOnlyKeys("kept");
        assertThat(rig.identities).containsOnlyKeys(rig.links().get("kept"));
        assertThat(idsOf(IdentityEvent.Type.ERASED)).containsExactly(erased);
    }

    @Test
    void aGroupErasedWhileInViewGoesOnUnderNewIds() {
        rig.send(walk("a", "before", 0, 0, 0));
        rig.send(heartbeat("a", 5));
        String erased = rig.links().get("before");
        Set<String> erasedVisits = Set.copyOf(rig.visits.keySet());

        erase(erased);
        rig.send(walk("a", "after", 5, 6.25, 0));
        rig.end("a");

        assertThat(rig.links()).containsOnlyKeys("after");
        assertThat(rig.identities).doesNotContainKey(erased);
        assertThat(rig.visits.keySet()).doesNotContainAnyElementsOf(erasedVisits);
    }

    @Test
    void anErasureThatComesWhileAnOldLedgerIsIndexedIsCompletedAfterwards() throws ReflectiveOperationException {
        rig.send(walk("a", "gone", 0, 0, 0));
        rig.send(walk("a", "kept", 0, 0, 5));
        rig.send(heartbeat("a", 3000));
        rig.tend();
        String erased = rig.links().get("gone");
        Shelf store = rig.store(ZoneStage.STORE);
        long nowMs = rig.nowSeconds() * 1000;
        store.delete("i/state");
        rig.identities
                .values()
                .forEach(one -> LedgerTest.noteUnindexed(store, LedgerTest.identity(one.getId()), "", nowMs));
        for (int i = 0; i < 2 * ZoneStage.ENTRIES_PER_INDEXING; i++) {
            LedgerTest.noteUnindexed(store, LedgerTest.identity("other" + i), "", nowMs);
        }
        rig.reinitialise();

        erase(erased);
        rig.tend();
        assertThat(rig.identities).doesNotContainKey(erased);
        assertThat(rig.links()).as("one step does not read the whole ledger").containsKey("gone");
        rig.reinitialise();
        rig.listen(10);

        assertThat(rig.links()).containsOnlyKeys("kept");
        assertThat(idsOf(IdentityEvent.Type.ERASED)).containsExactly(erased);
        assertThat(rig.storedKeys(ZoneStage.STORE, "")).noneMatch(key -> key.contains(erased));
    }

    @Test
    void anErasureTakesTheLastPathsOfASilentCamera() {
        rig.send(walk("a", "last", 0, 0, 0));
        rig.listen(45);
        assertThat(lastPaths(rig)).hasSize(1);

        erase(rig.links().get("last"));

        assertThat(lastPaths(rig)).isEmpty();
    }

    @Test
    void aSilentCameraDropsItsLastPathsWithinMinutesAndFootageThatFollowsOnKeepsItsIdentity() {
        rig.send(walk("a", "before", 0, 0, 0));
        rig.end("a");
        rig.listen(280);
        assertThat(lastPaths(rig)).hasSize(1);

        rig.listen(30);
        assertThat(lastPaths(rig)).isEmpty();

        rig.send(walk("a", "after", 5, 6.25, 0));
        rig.end("a");
        assertThat(rig.links().get("after")).isEqualTo(rig.links().get("before"));
    }

    @Test
    void theLastPathsExpireWithTheirIdentityThoughNobodyListened() {
        rig.send(walk("a", "last", 0, 0, 0));
        rig.end("a");

        rig.skip(Duration.ofDays(7));

        assertThat(rig.identities).isEmpty();
        assertThat(lastPaths(rig)).isEmpty();
    }

    private static List<String> lastPaths(Rig rig) {
        return rig.storedKeys(CameraStage.STORE, "m/a/c/");
    }

    private void erase(String identity) {
        rig.sendRaw(
                rig.topics.erasures(),
                "main",
                Erasure.newBuilder()
                        .setZone("main")
                        .setIdentityId(identity)
                        .build()
                        .toByteArray());
    }

    private List<String> idsOf(IdentityEvent.Type type) {
        return rig.events.stream()
                .filter(event -> event.getType() == type)
                .map(IdentityEvent::getIdentityId)
                .toList();
    }
}
