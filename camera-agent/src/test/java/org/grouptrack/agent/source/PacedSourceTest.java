package org.grouptrack.agent.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.junit.jupiter.api.Test;

class PacedSourceTest {
    @Test
    void windowsFromBeforeTheClockStartedComeWithoutTheGapsBetweenThem() throws InterruptedException {
        ObservationSource paced =
                new PacedSource(ObservationSource.of(List.of(at(1), at(62))), ReplayClock.startingAt(1000));

        assertThat(paced.next().orElseThrow().start()).isEqualTo(0);
        assertThat(paced.next().orElseThrow().start()).isEqualTo(60);
        assertThat(paced.next()).isEmpty();
    }

    @Test
    void anEmptyWindowComesWhenItEndsAndNoSooner() throws InterruptedException {
        long startNanos = System.nanoTime();
        ObservationSource paced = new PacedSource(ObservationSource.of(List.of(at(62))), ReplayClock.startingAt(9.8));

        assertThat(paced.next()).contains(new ObservationWindow(5, List.of()));
        assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isGreaterThan(Duration.ofMillis(190));
    }

    private static Observation at(double seconds) {
        Trajectory path = Trajectory.of(new double[] {seconds}, new double[1], new double[1]);
        return new Observation("o" + seconds, "gate", 1, path, Appearance.NONE, List.of());
    }
}
