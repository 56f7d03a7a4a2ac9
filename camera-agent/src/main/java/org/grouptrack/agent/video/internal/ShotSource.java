package org.grouptrack.agent.video.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.site.VideoOptions;

/** A source that spares the work on frames that nobody wants. */
public interface ShotSource extends FrameSource {
    /** Is asked about the frames in order, once each, perhaps on another thread. */
    @FunctionalInterface
    interface Choice {
        boolean wants(long number, double seconds);

        /** A guess about a frame some way ahead. One that is not expected to be wanted may never be offered. */
        default boolean mayWant(double seconds, double frameSeconds) {
            return true;
        }
    }

    /** Opens a video file, clips, a folder of images or a stream's address. */
    static ShotSource open(String location, OptionalDouble fps, VideoOptions options) {
        if (Pattern.matches("(?is)(rtsp|http)s?://.+", location)) {
            return new LiveStream(location, fps, options);
        }
        if (FrameSource.isAddress(location)) {
            throw BadInputException.in(
                    Credentials.hide(location), "a stream's address must be rtsp://HOST/PATH or http://HOST/PATH");
        }
        List<Path> clips = ClipFiles.of(location, options);
        return clips.isEmpty()
                ? new ImageFolder(Path.of(location), fps)
                : new VideoFiles(location, clips, fps, options);
    }

    /** The next wanted frame of any source. */
    static Optional<Shot> next(FrameSource frames, Choice choice) {
        if (frames instanceof ShotSource shots) {
            return shots.nextShot(choice);
        }
        Optional<VideoFrame> next = frames.next();
        while (next.isPresent() && !choice.wants(next.get().number(), next.get().seconds())) {
            next = frames.next();
        }
        return next.map(Shot::of);
    }

    /** The next wanted frame, as from {@link #next()}. A live source keeps to the first choice that it is given. */
    Optional<Shot> nextShot(Choice choice);

    /** What is amiss and is no {@link #problems() problem}; empty when all is well. Any thread may ask. */
    default String warning() {
        return "";
    }

    @Override
    default Optional<VideoFrame> next() {
        return nextShot((number, seconds) -> true).map(Shot::toFrame);
    }
}
