package org.grouptrack.agent.source;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;

/** One camera's observations, a detection window at a time, under the same rules as a {@link TrackletSource}. */
public interface ObservationSource extends AutoCloseable {
    /** A recorded source of the given observations, whose order is kept within each window. */
    static ObservationSource of(List<Observation> observations) {
        Map<Double, List<Observation>> byStart = new TreeMap<>();
        for (Observation observation : observations) {
            byStart.computeIfAbsent(DetectionWindows.startOf(observation.start()), start -> new ArrayList<>())
                    .add(observation);
        }
        Iterator<ObservationWindow> windows = byStart.entrySet().stream()
                .map(window -> new ObservationWindow(window.getKey(), window.getValue()))
                .iterator();
        return () -> windows.hasNext() ? Optional.of(windows.next()) : Optional.empty();
    }

    /**
     * Waits for the next window to be complete.
     *
     * @return empty once the source has ended
     */
    Optional<ObservationWindow> next() throws InterruptedException;

    /** Whether event time is this machine's wall clock, so that the source cannot be paused or read again. */
    default boolean isLive() {
        return false;
    }

    /** What is wrong with the input just now, for the camera's status; empty when all is well. Any thread may ask. */
    default String warning() {
        return "";
    }

    /** What is wrong with the camera just now, for its status. Any thread may ask. */
    default List<Problem> problems() {
        return List.of();
    }

    @Override
    default void close() {}
}
