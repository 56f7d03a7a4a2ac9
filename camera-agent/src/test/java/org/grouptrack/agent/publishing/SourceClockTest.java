package org.grouptrack.agent.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SourceClockTest {
    private static final double NOW = 1.8e9;

    private final SourceClock clock = new SourceClock();

    @Test
    void theUsualDelayIsNoOffset() {
        clock.windowCompleted(NOW, NOW + 2);
        clock.windowCompleted(NOW + 5, NOW + 11);

        assertThat(clock.offsetSeconds()).isZero();
    }

    @Test
    void aSourceThatStaysBehindIsOff() {
        clock.windowCompleted(NOW - 10, NOW);
        clock.windowCompleted(NOW - 5, NOW + 5);

        assertThat(clock.offsetSeconds()).isEqualTo(-10);
    }

    @Test
    void aBacklogIsNot() {
        clock.windowCompleted(NOW - 300, NOW);
        clock.windowCompleted(NOW - 295, NOW + 0.1);

        assertThat(clock.offsetSeconds()).isZero();
    }

    @Test
    void aSourceIn1970OrInTheFutureIsOffFromItsFirstWindow() {
        clock.windowCompleted(5, NOW);
        assertThat(clock.offsetSeconds()).isEqualTo(5 - NOW);

        SourceClock ahead = new SourceClock();
        ahead.windowCompleted(NOW + 10, NOW);
        assertThat(ahead.offsetSeconds()).isEqualTo(10);
    }
}
