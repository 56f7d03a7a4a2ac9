package org.grouptrack.cli.internal;

import java.time.Duration;
import java.util.Optional;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;

/** One picture of a camera, for commands that must not wait for ever as an agent does. */
public final class FirstFrame {
    /** Covers the handshake and the wait for a key frame. */
    static final Duration PATIENCE = Duration.ofSeconds(8);

    private FirstFrame() {}

    /** The first picture. A live camera that sends none in time is bad input. */
    public static Picture of(FootageSettings footage) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (FrameSource frames = Footage.frames(footage)) {
            Optional<VideoFrame> first = frames.next();
            while (first.isEmpty() && !frames.hasEnded() && System.nanoTime() - deadline < 0) {
                first = frames.next();
            }
            return first.map(VideoFrame::picture)
                    .orElseThrow(() ->
                            BadInputException.in(footage, "sent no picture within " + PATIENCE.toSeconds() + " s"));
        }
    }
}
