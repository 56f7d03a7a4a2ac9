package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.time.Duration;
import java.util.function.IntToLongFunction;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.CameraStatus.State;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WrongClocksTest {
    private static final int WINDOWS = 20;
    private static final long YEAR = 365 * 86_400L;

    private final Rig rig = new Rig("good", "odd");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aClockTenSecondsBehindIsReportedAndLosesNothing() {
        run(window -> -10);

        assertThat(odd().getClockOffsetSeconds()).isCloseTo(-10, within(0.1));
        assertThat(odd().getWarning()).isEqualTo("its clock is 10 s behind the broker's");
        assertThat(rig.rejected).isEmpty();
    }

    @Test
    void aClockTenSecondsAheadIsReportedAndLosesNothing() {
        run(window -> 10);

        assertThat(odd().getWarning()).isEqualTo("its clock is 10 s ahead of the broker's");
        assertThat(rig.rejected).isEmpty();
    }

    @Test
    void aClockThatStepsBackALittleLosesOnlyTheRepeatedTime() {
        run(window -> window < 5 ? 0 : -15);

        assertThat(rig.rejected.stream()
                        .filter(record -> !record.getObservationId().isEmpty()))
                .hasSize(3)
                .allMatch(record -> record.getReason() == Reason.LATE);
        assertThat(odd().getState()).isEqualTo(State.LIVE);
    }

    @Test
    void aClockThatStepsBackAnHourIsNoLongerWaitedFor() {
        run(window -> window < 5 ? 0 : -3600);

        assertThat(odd().getState()).isEqualTo(State.WRONG_CLOCK);
        assertThat(odd().getWarning()).contains("3600 s behind");
    }

    @Test
    void aClockThatStartsIn1970IsRefusedUntilItIsSet() {
        run(window -> window < 10 ? -Rig.START : 0);

        assertThat(rig.reasons()).contains(Reason.WRONG_CLOCK);
        assertThat(odd().getState()).isEqualTo(State.LIVE);
        assertThat(odd().getWarning()).isEmpty();
        assertThat(rig.links()).containsKey("odd" + rig.nowSeconds() / 5 * 5);
    }

    @Test
    void oneWindowDatedNextYearIsRejectedAndLeavesNoTrace() {
        run(window -> window == 8 ? YEAR : 0);

        assertThat(rig.reasons()).containsExactly(Reason.FAR_FUTURE, Reason.FAR_FUTURE);
        assertThat(odd().getRejectedCount()).isEqualTo(2);
        assertThat(odd().getWatermarkSeconds()).isLessThanOrEqualTo(rig.nowSeconds());
    }

    @Test
    void aSourceIn1970BehindAnAgentWithTheRightTimeIsRefusedToo() {
        rig.send(heartbeat("odd", 5)
                .setLive(true)
                .setSendTime(OutputMessages.timestamp(1000 * rig.nowSeconds()))
                .setSourceOffsetSeconds(5 - rig.nowSeconds()));
        rig.send(walk("odd", "o", 5, 0, 0));

        assertThat(rig.reasons()).containsExactly(Reason.WRONG_CLOCK, Reason.WRONG_CLOCK);
    }

    @Test
    void aHeartbeatThatSatOutAnOutageIsNoWrongClock() {
        for (int window = 0; window < 4; window++) {
            rig.listen(5);
            rig.liveWindow("odd", 0);
        }
        rig.skip(Duration.ofMinutes(5));
        rig.liveWindow("odd", 5 - 300);
        rig.tend();

        assertThat(rig.rejected).isEmpty();
        assertThat(odd().getWarning()).isEmpty();
    }

    @Test
    void inOldFootageARecordAYearAheadOfItsCameraIsRejected() {
        rig.send(heartbeat("odd", 100));
        rig.send(walk("odd", "misdated", 100 + YEAR, 0, 0));

        assertThat(rig.reasons()).containsExactly(Reason.FAR_FUTURE);
    }

    @Test
    void aRecordingFarBehindItsZoneDoesNotStopIt() {
        rig.send(heartbeat("good", 5000));
        rig.send(heartbeat("odd", 5000));
        rig.end("odd");
        rig.send(heartbeat("good", 9000));
        rig.send(heartbeat("odd", 5100));
        rig.send(heartbeat("good", 9500));
        rig.tend();

        assertThat(rig.gauge("zone.watermark")).isGreaterThan(9400);
        assertThat(odd().getWarning()).contains("behind its zone");
    }

    /** Runs both cameras live, and checks that the good one did not suffer. */
    private void run(IntToLongFunction oddOffset) {
        for (int window = 0; window < WINDOWS; window++) {
            rig.listen(5);
            rig.liveWindow("odd", oddOffset.applyAsLong(window));
            rig.liveWindow("good", 0);
        }
        rig.tend();
        assertThat(rig.cameras.get("good").getRejectedCount()).isZero();
        assertThat(rig.cameras.get("good").getWarning()).isEmpty();
        assertThat(rig.links().keySet().stream().filter(id -> id.startsWith("good")))
                .hasSize(WINDOWS);
        assertThat(rig.gauge("zone.watermark")).isBetween(rig.nowSeconds() - 45.0, (double) rig.nowSeconds());
    }

    private CameraStatus odd() {
        return rig.cameras.get("odd");
    }
}
