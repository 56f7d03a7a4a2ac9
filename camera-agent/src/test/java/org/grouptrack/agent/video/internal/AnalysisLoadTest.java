package org.grouptrack.agent.video.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AnalysisLoadTest {
    private double now;
    private final AnalysisLoad load = new AnalysisLoad(() -> now);

    @Test
    void ratesFallByOneFactorUntilTheWorkFitsAndThenComeBack() {
        // Two cameras ask for 15 frames a second, of a machine that manages 9.
        double longestWait = run(120, 9);
        assertThat(longestWait).as("within a queue's length").isLessThan(3);
        assertThat(load.allowed(5) + load.allowed(10)).isBetween(5.0, 12.0);
        assertThat(load.allowed(10) / load.allowed(5)).isCloseTo(2, within(1e-9));
        run(60, 30);
        assertThat(load.allowed(5)).isEqualTo(5);
    }

    @Test
    void theRateNeverFallsBelowOneFrameASecond() {
        run(60, 0.5);
        assertThat(load.allowed(5)).isEqualTo(1);
        assertThat(load.allowed(0.5)).isEqualTo(0.5);
        run(45, 30);
        assertThat(load.allowed(10)).as("soon after the machine is free").isEqualTo(10);
    }

    private double run(double seconds, double framesPerSecond) {
        double backlog = 0;
        double longest = 0;
        for (int step = 0; step < 10 * seconds; step++) {
            now += 0.1;
            backlog = Math.max(0, backlog + 0.1 * (load.allowed(5) + load.allowed(10) - framesPerSecond));
            load.waited(backlog / framesPerSecond);
            longest = Math.max(longest, backlog / framesPerSecond);
        }
        return longest;
    }
}
