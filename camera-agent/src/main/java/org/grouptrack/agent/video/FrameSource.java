package org.grouptrack.agent.video;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.video.internal.ShotSource;
import org.grouptrack.core.site.VideoOptions;

/** One camera's pictures in order of time. It is read by one thread. */
public interface FrameSource extends AutoCloseable {
    /**
     * Opens a video file, a folder or pattern of clips, a folder of images, or an RTSP or HTTP address.
     *
     * @param fps the true frame rate, which replaces the stream's timestamps
     */
    static FrameSource open(String location, OptionalDouble fps) {
        return ShotSource.open(location, fps, VideoOptions.USUAL);
    }

    /** Whether a location names a stream and not a file. */
    static boolean isAddress(String location) {
        return Pattern.matches("(?is)[a-z][a-z0-9+.-]+://.*", location);
    }

    /** The next frame. A live source waits for a second at most, so nothing may also mean not yet. */
    Optional<VideoFrame> next();

    /** Whether {@link #next()} has reached the end. A live source never does. */
    boolean hasEnded();

    default boolean isLive() {
        return false;
    }

    /** The number of the last frame, when the source states it or has ended. */
    default OptionalLong frameCount() {
        return OptionalLong.empty();
    }

    /** The time from a recording's first frame to the end of its last, when that is known beforehand. */
    default OptionalDouble lengthSeconds() {
        return OptionalDouble.empty();
    }

    /** How many frames were left out so far because the reader could not keep up. */
    default long droppedFrames() {
        return 0;
    }

    /** How many frames were skipped so far because they could not be decoded. */
    long corruptFrames();

    /** What is wrong with the camera just now, for its status. Any thread may ask. */
    default List<Problem> problems() {
        return List.of();
    }

    @Override
    void close();
}
