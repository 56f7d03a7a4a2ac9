package org.grouptrack.agent.source;

import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.domain.DetectionWindows;
import org.jspecify.annotations.Nullable;

/**
 * Yields a recorded source's windows as a live camera would: each when it ends by a clock, the empty ones too.
 * Windows from before the clock started come at once.
 */
public final class PacedSource implements ObservationSource {
    private final ObservationSource recorded;
    private final ReplayClock clock;
    private @Nullable ObservationWindow waiting;
    private double nextStart;

    public PacedSource(ObservationSource recorded, ReplayClock clock) {
        this.recorded = recorded;
        this.clock = clock;
        this.nextStart = DetectionWindows.startOf(clock.originSeconds());
    }

    @Override
    public Optional<ObservationWindow> next() throws InterruptedException {
        ObservationWindow window = waiting != null ? waiting : recorded.next().orElse(null);
        if (window == null) {
            return Optional.empty();
        }
        waiting = window.start() > nextStart ? window : null;
        ObservationWindow due = waiting != null ? new ObservationWindow(nextStart, List.of()) : window;
        clock.awaitSeconds(due.end());
        nextStart = Math.max(nextStart, due.end());
        return Optional.of(due);
    }

    @Override
    public List<Problem> problems() {
        return recorded.problems();
    }

    @Override
    public String warning() {
        return recorded.warning();
    }

    @Override
    public void close() {
        recorded.close();
    }
}
