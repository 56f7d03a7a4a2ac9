package org.grouptrack.agent.source;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Tracklet;

/**
 * One camera's tracklets, a detection window at a time, in order of time.
 *
 * <p>A live source yields every window, empty ones too, since each advances the camera's watermark. A recorded source
 * may leave out empty windows, and yields the same windows on every reading.
 */
public interface TrackletSource extends AutoCloseable {
    /** A recorded source of one camera's whole tracks. */
    static TrackletSource of(List<Tracklet> tracks) {
        Iterator<TrackletWindow> windows = DetectionWindows.cut(tracks).entrySet().stream()
                .map(window -> new TrackletWindow(window.getKey(), window.getValue()))
                .iterator();
        return () -> windows.hasNext() ? Optional.of(windows.next()) : Optional.empty();
    }

    /**
     * Waits for the next window to be complete.
     *
     * @return empty once the source has ended
     */
    Optional<TrackletWindow> next() throws InterruptedException;

    /** Whether event time is this machine's wall clock, so that the source cannot be paused or read again. */
    default boolean isLive() {
        return false;
    }

    /** The event time at which a recording starts, when that is known beforehand. */
    default OptionalDouble startSeconds() {
        return OptionalDouble.empty();
    }

    /** The event time at which a recording ends, when that is known beforehand. */
    default OptionalDouble endSeconds() {
        return OptionalDouble.empty();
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
