package org.grouptrack.agent.video.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The frames of a video file, or of several clips as one recording. A corrupt frame keeps its number, so a detection file
 * stays in step. A clip whose timestamps begin anew follows the one before without a gap.
 */
final class VideoFiles implements ShotSource {
    private static final Logger LOG = LoggerFactory.getLogger(VideoFiles.class);

    /** A longer jump is a damaged timestamp, not a run of lost frames. */
    private static final int LONGEST_LOSS = 1000;

    private final List<Path> files;
    private final HardwareDecoding hardware;
    private final Converter converter;
    private final StreamClock clock;
    private final double frameSeconds;

    /** True seconds in a second of the timestamps. */
    private final double stretch;

    /** The timestamps of frames that the decoder may leave out, and has not yet passed. */
    private final Queue<Double> unneeded = new PriorityQueue<>();

    private boolean leavesOut;
    private double seconds;
    private OptionalLong frameCount = OptionalLong.of(0);
    private double lengthSeconds;
    private int index;
    private Decoder decoder;
    private @Nullable DecodedShot shot;
    private long soundFrames;
    private long number;
    private long numberBeforeFile;
    private long reportedBefore;
    private double lastTimestamp = Double.NaN;
    private boolean ended;

    /** Every file's header is read here, so that a broken one is refused before any work is done. */
    VideoFiles(String name, List<Path> files, OptionalDouble fps, VideoOptions options) {
        this.files = files;
        hardware = new HardwareDecoding(name, options.hardwareDecoding());
        for (Path later : files.subList(1, files.size())) {
            try (Decoder tried = open(later)) {
                count(tried.input(), fps);
            }
        }
        decoder = open(files.get(0));
        count(decoder.input(), fps);
        clock = new StreamClock(fps, decoder.input().statedFps());
        frameSeconds = 1 / fps.orElse(decoder.input().statedFps());
        stretch = frameSeconds * decoder.input().statedFps();
        leavesOut = decoder.canLeaveOutFrames();
        converter = new Converter(name);
    }

    private Decoder open(Path file) {
        if (!Files.exists(file)) {
            throw BadInputException.in(file, "no such file");
        }
        try {
            return Decoder.of(Input.ofFile(Input.Kind.FILE, file), hardware);
        } catch (DecodingException e) {
            throw unreadable(file, e);
        }
    }

    private void count(Input input, OptionalDouble fps) {
        OptionalLong stated = input.statedFrameCount();
        frameCount = stated.isPresent() && frameCount.isPresent()
                ? OptionalLong.of(frameCount.getAsLong() + stated.getAsLong())
                : OptionalLong.empty();
        lengthSeconds += stated.orElse(0) / fps.orElse(input.statedFps());
    }

    @Override
    public Optional<Shot> nextShot(Choice choice) {
        release();
        try {
            while (!ended) {
                if (!decoder.advance(timestamp -> need(timestamp, choice))) {
                    endFile();
                    continue;
                }
                long leftOut = leftOutBefore(decoder.timestampSeconds());
                soundFrames += leftOut + 1;
                number += framesSinceLast(leftOut);
                seconds = clock.seconds(number, decoder.timestampSeconds());
                if (choice.wants(number, seconds)) {
                    shot = decoder.shot(number, seconds, converter);
                    return Optional.of(shot);
                }
            }
        } catch (DecodingException e) {
            throw unreadable(files.get(index), e);
        }
        return Optional.empty();
    }

    private Decoder.Need need(double timestamp, Choice choice) {
        double ahead = timestamp - lastTimestamp;
        if (!(leavesOut && ahead > 0) || choice.mayWant(seconds + ahead * stretch, frameSeconds)) {
            return Decoder.Need.WANTED;
        }
        unneeded.add(timestamp);
        return Decoder.Need.AS_REFERENCE;
    }

    /** How many of the frames before a timestamp the decoder has left out, as it was allowed to. */
    private long leftOutBefore(double timestamp) {
        long count = 0;
        while (!unneeded.isEmpty() && unneeded.element() <= timestamp) {
            count += unneeded.remove() < timestamp ? 1 : 0;
        }
        return count;
    }

    /** After damage a decoder also drops, without a word, the frames that depend on it. The timestamps show how many. */
    private long framesSinceLast(long leftOut) {
        long reported = decoder.corruptFrames() - reportedBefore;
        double elapsedSeconds = decoder.timestampSeconds() - lastTimestamp;
        reportedBefore = decoder.corruptFrames();
        lastTimestamp = decoder.timestampSeconds();
        long elapsed =
                reportedBefore > 0 ? Math.round(elapsedSeconds * decoder.input().statedFps()) : 0;
        return elapsed > leftOut && elapsed <= LONGEST_LOSS ? elapsed : leftOut + reported + 1;
    }

    private void endFile() {
        Path file = files.get(index);
        ended = true;
        if (number == numberBeforeFile) {
            throw BadInputException.in(file, "no frame could be decoded with its codec " + decoder.codecName());
        }
        long leftOut = leftOutBefore(Double.POSITIVE_INFINITY);
        soundFrames += leftOut;
        number += leftOut + decoder.corruptFrames() - reportedBefore;
        reportedBefore = decoder.corruptFrames();
        long read = number - numberBeforeFile;
        long stated = decoder.input().statedFrameCount().orElse(0);
        // Headers count a few frames that an edit list then leaves out.
        if (read < 0.95 * stated) {
            LOG.warn("{}: ends after {} of the {} frames that its header states", file, read, stated);
        }
        if (index + 1 == files.size()) {
            frameCount = OptionalLong.of(number);
            return;
        }
        decoder.close();
        decoder = open(files.get(++index));
        leavesOut = decoder.canLeaveOutFrames();
        numberBeforeFile = number;
        reportedBefore = 0;
        lastTimestamp = Double.NaN;
        ended = false;
    }

    private static BadInputException unreadable(Path file, DecodingException e) {
        return BadInputException.in(file, "cannot be read as a video: " + e.getMessage());
    }

    private void release() {
        if (shot != null) {
            shot.close();
        }
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return frameCount.isPresent() && lengthSeconds > 0 ? OptionalDouble.of(lengthSeconds) : OptionalDouble.empty();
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
    public String warning() {
        return hardware.warning();
    }

    @Override
    public void close() {
        ended = true;
        release();
        converter.close();
        decoder.close();
    }
}
