package org.grouptrack.agent.detections;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.agent.health.Problem;

/** One camera's frames of detections in order of time, the empty ones too. It is read by one thread. */
public interface DetectionSource extends AutoCloseable {
    /**
     * The next frame. A live source waits for about a second at most, so nothing may also mean not yet: see {@link
     * #hasEnded()}.
     */
    Optional<SourceFrame> next();

    /** Whether the last frame has been returned. A live source never ends. */
    boolean hasEnded();

    /** Whether frames arrive as they happen, so that a restart cannot read them again. */
    default boolean isLive() {
        return false;
    }

    /** Whether a live source's silence means that there is nothing to see, and not that frames are held up. */
    default boolean isUpToDate() {
        return true;
    }

    /** The number of the last frame, when that is known beforehand. */
    default OptionalLong frameCount() {
        return OptionalLong.empty();
    }

    /** How far apart the numbers of the frames are, when only every so many were looked at. */
    default int frameStep() {
        return 1;
    }

    /** The width over the height of the pixels that the boxes are in. It is known once a frame has been read. */
    default double pixelAspect() {
        return 1;
    }

    /** When a recording's time 0 was, if it says so itself. */
    default OptionalDouble startSeconds() {
        return OptionalDouble.empty();
    }

    /** The time from a recording's first frame to the end of its last, when that is known beforehand. */
    default OptionalDouble lengthSeconds() {
        return OptionalDouble.empty();
    }

    /** How many frames were left out so far because the reader could not keep up. */
    default long droppedFrames() {
        return 0;
    }

    /** How many frames or messages were skipped so far because they could not be decoded. */
    default long corruptFrames() {
        return 0;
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
