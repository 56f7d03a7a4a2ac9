package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.time.Duration;
import org.grouptrack.v1.IdentityEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReinitialisationTest {
    private final Rig rig = new Rig("a", "b");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aZoneThatWasCatchingUpLosesNoHeldUpdate() throws Exception {
        rig.send(heartbeat("b", 0));
        rig.send(heartbeat("a", 0));
        rig.tend();
        for (int window = 0; window < 150; window++) {
            for (int lane = 0; lane < 8; lane++) {
                rig.send(walk("a", lane + "." + window, 5.0 * window, 6.25 * window, lane));
            }
            rig.send(heartbeat("a", 5.0 * window + 5));
        }
        rig.send(heartbeat("b", 750));
        assertThat(rig.storedKeys(ZoneStage.STORE, "h/")).isNotEmpty();

        rig.reinitialise();
        for (int turn = 0; turn < 10; turn++) {
            rig.skip(Duration.ofMillis(50));
        }
        rig.end("a", "b");

        assertThat(rig.links()).hasSize(1200);
    }

    @Test
    void updatesThatWereOnlyJournalledAreFinalisedAndNotAnnouncedTwice() throws Exception {
        rig.send(walk("a", "one", 0, 0, 0));
        assertThat(rig.storedKeys(ZoneStage.STORE, "j/")).isNotEmpty();

        rig.reinitialise();
        rig.end("a", "b");

        assertThat(rig.events)
                .extracting(IdentityEvent::getType)
                .containsExactly(IdentityEvent.Type.CREATED, IdentityEvent.Type.FINALISED);
    }
}
