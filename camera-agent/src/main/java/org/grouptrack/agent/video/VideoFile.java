package org.grouptrack.agent.video;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.core.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The frames of a video file. A corrupt frame keeps its number, so a detection file stays in step. */
final class VideoFile implements FrameSource {
    private static final Logger LOG = LoggerFactory.getLogger(VideoFile.class);

    /** A longer jump is a damaged timestamp, not a run of lost frames. */
    private static final int LONGEST_LOSS = 1000;

    private final Path file;
    private final Decoder decoder;
    private final StreamClock clock;
    private final OptionalLong frameCount;
    private final double rate;
    private long soundFrames;
    private long number;
    private long reportedBefore;
    private double lastTimestamp = Double.NaN;
    private boolean ended;

    VideoFile(Path file, OptionalDouble fps) {
        if (!Files.exists(file)) {
            throw BadInputException.in(file, "no such file");
        }
        this.file = file;
        try {
            decoder = Decoder.ofFile(file);
        } catch (DecodingException e) {
            throw unreadable(e);
        }
        clock = new StreamClock(fps, decoder.statedFps());
        frameCount = decoder.statedFrameCount();
        rate = fps.orElse(decoder.statedFps());
    }

    @Override
    public Optional<VideoFrame> next() {
        try {
            if (!ended && decoder.advance()) {
                soundFrames++;
                number += framesSinceLast();
                double seconds = clock.seconds(number, decoder.timestampSeconds());
                return Optional.of(new VideoFrame(number, seconds, decoder.picture()));
            }
        } catch (DecodingException e) {
            throw unreadable(e);
        }
        if (!ended) {
            ended = true;
            checkEnd();
        }
        return Optional.empty();
    }

    /** After damage a decoder also drops, without a word, the frames that depend on it. The timestamps show how many. */
    private long framesSinceLast() {
        long reported = decoder.corruptFrames() - reportedBefore;
        long elapsed = Math.round((decoder.timestampSeconds() - lastTimestamp) * decoder.statedFps());
        reportedBefore = decoder.corruptFrames();
        lastTimestamp = decoder.timestampSeconds();
        return reportedBefore > 0 && elapsed >= 1 && elapsed <= LONGEST_LOSS ? elapsed : reported + 1;
    }

    private void checkEnd() {
        if (soundFrames == 0) {
            throw BadInputException.in(file, "no frame could be decoded with its codec " + decoder.codecName());
        }
        long read = soundFrames + corruptFrames();
        // Headers count a few frames that an edit list then leaves out.
        if (read < 0.95 * frameCount.orElse(0)) {
            LOG.warn("{}: ends after {} of the {} frames that its header states", file, read, frameCount.orElse(0));
        }
    }

    private BadInputException unreadable(DecodingException e) {
        return BadInputException.in(file, "cannot be read as a video: " + e.getMessage());
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return frameCount.stream().mapToDouble(count -> count / rate).findFirst();
    }

    @Override
    public OptionalLong frameCount() {
        return frameCount;
    }

    @Override
    public long corruptFrames() {
        return number - soundFrames + decoder.corruptFrames() - reportedBefore;
    }

    @Override
    public void close() {
        ended = true;
        decoder.close();
    }
}
