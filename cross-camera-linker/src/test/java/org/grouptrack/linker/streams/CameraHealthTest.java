package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraProblem.Kind;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.linker.ZoneCameraState;
import org.grouptrack.v1.linker.ZoneState;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CameraHealthTest {
    private final Rig rig = new Rig("a", "b");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aCameraWithoutPicturesIsIdleThoughItsTimeMovesAndLosesNobodyOnItsReturn() {
        rig.send(walk("a", "before", 0, 0, 0));
        for (int time = 5; time <= 120; time += 5) {
            rig.send(heartbeat("a", time).setLive(true));
            rig.send(heartbeat("b", time - 5).setLive(true).addProblems(problem(Kind.NO_PICTURES, "no pictures")));
            rig.listen(5);
        }
        assertThat(status("b").getState()).isEqualTo(State.IDLE);
        assertThat(status("b").getWarning()).isEqualTo("no pictures");
        assertThat(rig.gauge("idle.cameras")).isEqualTo(1);
        assertThat(rig.stateOf("before")).isEqualTo(Identity.State.FINAL);

        rig.send(heartbeat("a", 140).setLive(true));
        rig.send(walk("b", "back", 115, 0, 1));
        rig.send(heartbeat("b", 120).setLive(true));
        rig.tend();

        assertThat(status("b").getState()).isEqualTo(State.LIVE);
        assertThat(status("b").getProblemsList()).isEmpty();
        assertThat(status("b").getWarning()).isEmpty();
        assertThat(rig.rejected).isEmpty();
        assertThat(rig.links()).containsKey("back");
    }

    @Test
    void aRefusedPasswordShowsAtOnceAndDoesNotStallTheZone() {
        Heartbeat.Builder refused =
                Heartbeat.newBuilder().setCamera("b").setLive(true).addProblems(problem(Kind.PASSWORD_REFUSED, "401"));
        rig.send(refused);
        rig.tend();
        assertThat(status("b").getState()).isEqualTo(State.IDLE);

        rig.send(walk("a", "seen", 0, 0, 0));
        for (int time = 5; time <= 120; time += 5) {
            rig.send(heartbeat("a", time).setLive(true));
            rig.send(refused);
            rig.listen(5);
        }

        assertThat(status("b").getProblemsList()).containsExactly(problem(Kind.PASSWORD_REFUSED, "401"));
        assertThat(rig.stateOf("seen")).isEqualTo(Identity.State.FINAL);
    }

    @Test
    void lesserProblemsLeaveACameraLiveAndLapseWithItsAgent() {
        rig.send(heartbeat("a", 5)
                .setLive(true)
                .setWarning("too fast")
                .addProblems(problem(Kind.RATE_LOWERED, "slower"))
                .addProblems(problem(Kind.VIEW_CHANGED, "moved")));
        rig.tend();
        assertThat(status("a").getState()).isEqualTo(State.LIVE);
        assertThat(status("a").getWarning()).isEqualTo("slower; moved; too fast");

        rig.listen(45);

        assertThat(status("a").getState()).isEqualTo(State.IDLE);
        assertThat(status("a").getProblemsList()).isEmpty();
    }

    @Test
    void aForeignAgentsProblemsAreKeptSmallWhateverTheirKinds() {
        Heartbeat.Builder heartbeat = heartbeat("a", 5);
        for (int i = 0; i < 200; i++) {
            heartbeat.addProblems(
                    CameraProblem.newBuilder().setKindValue(100 + i / 2).setDetail("x".repeat(5000)));
        }
        rig.send(heartbeat);
        rig.tend();

        assertThat(status("a").getProblemsList())
                .extracting(CameraProblem::getKindValue)
                .startsWith(100, 101);
        assertThat(status("a").getSerializedSize()).isLessThan(12_000);
    }

    @Test
    void aCameraThatLeftTheSiteGoesAwayButOneThatChangedZoneStays() throws ReflectiveOperationException {
        rig.send(heartbeat("a", 5));
        rig.tend();
        assertThat(rig.storedKeys(ZoneStage.STORE, "c/main/")).containsExactly("c/main/a", "c/main/b");
        Shelf store = rig.store(ZoneStage.STORE);
        store.under("z").put("old", ZoneState.getDefaultInstance());
        for (String key : new String[] {"main/gone", "old/gone-too", "old/a"}) {
            store.under("c").put(key, ZoneCameraState.getDefaultInstance());
        }
        rig.cameras.put("gone", CameraStatus.getDefaultInstance());
        rig.cameras.put("gone-too", CameraStatus.getDefaultInstance());

        rig.reinitialise();
        rig.listen(5);

        assertThat(rig.cameras).containsOnlyKeys("a", "b");
    }

    private CameraStatus status(String camera) {
        return rig.cameras.get(camera);
    }

    private static CameraProblem problem(Kind kind, String detail) {
        return CameraProblem.newBuilder().setKind(kind).setDetail(detail).build();
    }
}
