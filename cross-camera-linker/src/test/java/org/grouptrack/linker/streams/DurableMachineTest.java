package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.zone.ZoneLinker;
import org.junit.jupiter.api.Test;

class DurableMachineTest {
    private static final Linker LINKER = Rig.linker();

    private final Shelf store = Shelf.of(CountingStore.inMemory().counted());
    private final LinkResult out = new LinkResult();
    private final CameraLinker camera = LINKER.camera("a", Map.of());
    private DurableMachine machine = new DurableMachine("main", LINKER, store, out);

    private void observe(int window, int lane, Consumer<VisitUpdate> toZone) throws Rejection {
        camera.observe(
                CameraRecords.observation(Rig.walk("a", lane + "." + window, 5.0 * window, 6.25 * window, lane)
                        .build()),
                toZone);
    }

    private void accept(VisitUpdate update) {
        machine.accept(update, ByteString.copyFrom(update.toBytes()));
    }

    private void restart() {
        machine = new DurableMachine("main", LINKER, store, out);
    }

    @Property(tries = 10, seed = "3", shrinking = ShrinkingMode.OFF)
    void restartsAfterAnyCommitLoseAndRepeatNothing(@ForAll long seed) throws Rejection {
        new DurableMachineTest().runBesideAnUndisturbedMachine(new Random(seed));
    }

    private void runBesideAnUndisturbedMachine(Random random) throws Rejection {
        LinkResult expected = new LinkResult();
        ZoneLinker undisturbed = LINKER.zone("main", Map.of());
        for (int window = 0; window < 60; window++) {
            List<VisitUpdate> updates = new ArrayList<>();
            for (int lane = 0; lane < 5; lane++) {
                if (random.nextInt(3) > 0) {
                    observe(window, lane, updates::add);
                }
            }
            camera.advance(5.0 * window + 5, updates::add);
            for (VisitUpdate update : updates) {
                undisturbed.accept(update, expected);
                accept(update);
                if (random.nextInt(3) == 0) {
                    machine.commit();
                    if (random.nextBoolean()) {
                        restart();
                    }
                }
            }
            if (random.nextBoolean()) {
                undisturbed.advance(camera.watermark(), expected);
                machine.advance(camera.watermark());
            }
        }
        undisturbed.finish(expected);
        machine.finish();
        machine.commit();

        assertThat(out.visits()).hasSizeGreaterThan(5).isEqualTo(expected.visits());
        assertThat(out.identities()).isEqualTo(expected.identities());
        assertThat(out.events()).isEqualTo(expected.events());
        assertThat(store.under("j").all()).isEmpty();
    }

    @Test
    void aBurstIsStoredInAFewPagesUntilItsWindowIsSolved() throws Rejection {
        for (int lane = 0; lane < 1000; lane++) {
            observe(0, lane, this::accept);
        }
        machine.commit();

        assertThat(out.visits()).hasSize(1000);
        assertThat(store.under("j").all()).hasSizeBetween(2, 5);
        assertThat(store.under("m").all()).isEmpty();

        restart();
        machine.advance(5);
        machine.commit();

        assertThat(store.under("j").all()).isEmpty();
        assertThat(store.under("m").under("main").under("v").all()).hasSize(1000);
    }

    @Test
    void theJournalOfAZoneThatSolvesNothingStaysBounded() throws Rejection {
        for (int lane = 0; lane < 300; lane++) {
            observe(0, lane, this::accept);
            machine.commit();
        }
        restart();
        machine.finish();
        int pages = store.under("j").all().size();
        machine.commit();

        assertThat(pages).isBetween(1, 256);
        assertThat(out.visits()).hasSize(300).noneMatch(visit -> visit.open());
    }

    @Test
    void anErasedVisitDoesNotComeBackFromTheJournal() throws Rejection {
        observe(0, 0, this::accept);
        machine.commit();
        var visit = out.visits().get(0);
        machine.erase(visit.identityId(), List.of(visit.id()));
        out.visitRemoved(visit.id());
        machine.commit();

        assertThat(store.under("j").all()).isEmpty();
        restart();
        machine.finish();
        machine.commit();
        assertThat(out.visits()).isEmpty();
    }
}
