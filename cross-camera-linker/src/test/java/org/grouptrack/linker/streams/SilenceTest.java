package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.time.Duration;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SilenceTest {
    private final Rig rig = new Rig("a", "b");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aSilentCameraHoldsItsZoneOnlyUntilTheLimit() {
        rig.send(heartbeat("b", 0));
        rig.send(walk("a", "first", 0, 0, 0));
        keepSending("a", 5, 25);
        assertThat(rig.stateOf("first")).isEqualTo(Identity.State.PROVISIONAL);
        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.LIVE);

        keepSending("a", 1000, 25);

        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.IDLE);
        assertThat(rig.cameras.get("b").getWarning()).contains("no progress");
        assertThat(rig.gauge("idle.cameras")).isEqualTo(1);
        assertThat(rig.stateOf("first")).isEqualTo(Identity.State.FINAL);
    }

    @Test
    void whatACameraSendsOfTheTimeItMissedIsLateAndTheRestIsTaken() {
        rig.send(heartbeat("b", 0));
        keepSending("a", 1000, 50);

        rig.send(walk("b", "missed", 10, 0, 0));
        rig.send(heartbeat("b", 1100));
        rig.send(walk("b", "back", 1100, 0, 0));
        rig.end("a", "b");

        assertThat(rig.links()).containsOnlyKeys("back");
        assertThat(rig.reasons()).containsExactly(Reason.LATE);
        assertThat(rig.cameras.get("b").getRejectedCount()).isEqualTo(1);
    }

    @Test
    void theNightsLastGroupIsFinalisedThoughNothingFollows() {
        rig.send(heartbeat("b", 0));
        rig.send(walk("a", "last", 0, 0, 0));

        rig.listen(45);

        assertThat(rig.stateOf("last")).isEqualTo(Identity.State.FINAL);
        assertThat(rig.visits.values()).noneMatch(Visit::getOpen);
        assertThat(rig.cameras.values()).hasSize(2).allMatch(CameraStatus::getFinalised);
    }

    @Test
    void afterAllWereSilentTheFirstCameraBackDoesNotMakeTheOthersLate() {
        rig.send(heartbeat("a", 0));
        rig.send(heartbeat("b", 0));
        rig.listen(45);

        rig.send(heartbeat("a", 600));
        rig.listen(10);
        rig.send(walk("b", "spooled", 5, 0, 0));
        rig.end("a", "b");

        assertThat(rig.rejected).isEmpty();
        assertThat(rig.stateOf("spooled")).isEqualTo(Identity.State.FINAL);
    }

    @Test
    void agentsMayStartLongAfterTheLinkerAndOneAfterAnother() {
        rig.listen(100);
        rig.send(walk("a", "early", 500, 0, 0));
        rig.end("a");
        rig.listen(20);
        assertThat(rig.cameras.get("a").getFinalised()).isFalse();

        rig.send(walk("b", "earlier", 0, 0, 0));
        rig.end("b");

        assertThat(rig.links()).containsOnlyKeys("early", "earlier");
        assertThat(rig.cameras.get("a").getFinalised()).isTrue();
    }

    @Test
    void aCameraThatNeverStartsIsReportedAndGivenUp() {
        rig.send(walk("a", "only", 0, 0, 0));
        rig.end("a");

        rig.listen(45);

        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.IDLE);
        assertThat(rig.cameras.get("b").getWarning()).isEqualTo("it has not started");
        assertThat(rig.stateOf("only")).isEqualTo(Identity.State.FINAL);
    }

    @Test
    void timeInWhichTheLinkerCouldNotListenIsNoSilence() {
        keepSending("a", 0, 10);
        rig.send(heartbeat("b", 0));

        rig.skip(Duration.ofMinutes(10));
        rig.listen(5);

        assertThat(rig.cameras.values()).hasSize(2).allMatch(status -> status.getState() == State.LIVE);
    }

    @Test
    void aLiveAgentWhosePictureHasStoppedIsIdleThoughItSendsHeartbeats() {
        for (int i = 0; i < 10; i++) {
            rig.send(heartbeat("a", Rig.START).setLive(true));
            rig.send(heartbeat("b", Rig.START));
            rig.listen(5);
        }

        assertThat(rig.cameras.get("a").getState()).isEqualTo(State.IDLE);
        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.LIVE);
    }

    @Test
    void heartbeatsThatAreNotLiveAndStandStillHoldTheZoneForMinutesOnly() {
        rig.send(heartbeat("a", 0));
        rig.send(heartbeat("b", 0));
        rig.send(walk("a", "first", 0, 0, 0));
        standStill(heartbeat("b", 0), 5, 290);
        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.LIVE);
        assertThat(rig.gauge("held.updates")).isPositive();

        standStill(heartbeat("b", 0), 295, 60);

        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.IDLE);
        assertThat(rig.stateOf("first")).isEqualTo(Identity.State.FINAL);
        assertThat(rig.gauge("held.updates")).isZero();

        rig.send(heartbeat("b", 355));
        assertThat(rig.cameras.get("b").getState()).isEqualTo(State.LIVE);
    }

    @Test
    void aRecordingThatIsSlowToReadIsWaitedFor() {
        rig.send(heartbeat("a", 0));
        standStill(heartbeat("b", 0), 5, 200);
        standStill(heartbeat("b", 5), 205, 200);
        standStill(heartbeat("b", 10).setInputDigest("named"), 405, 400);

        rig.send(walk("b", "slow", 10, 0, 5));
        rig.end("a", "b");

        assertThat(rig.rejected).isEmpty();
        assertThat(rig.links()).containsKey("slow");
    }

    /** One camera repeats a heartbeat, while camera a goes on and sees somebody now and then. */
    private void standStill(Heartbeat.Builder same, int from, int seconds) {
        for (int time = from; time < from + seconds; time += 5) {
            rig.send(same);
            rig.send(heartbeat("a", time));
            if (time % 50 == 0) {
                rig.send(walk("a", "o" + time, time, 0, 0));
            }
            rig.listen(5);
        }
    }

    private void keepSending(String camera, double from, int seconds) {
        for (int passed = 0; passed < seconds; passed += 5) {
            rig.send(heartbeat(camera, from + passed));
            rig.listen(5);
        }
    }
}
