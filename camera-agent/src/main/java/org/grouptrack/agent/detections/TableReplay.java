package org.grouptrack.agent.detections;

import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;

/** A table's frames in order, the empty ones too. The first is at time 0. It empties the table as it goes. */
final class TableReplay implements DetectionSource {
    /**
     * After this many empty frames, and {@link #LONGEST_LULL_SECONDS}, the rest of a lull is passed over: no track or
     * look-ahead lasts so long, and one stray frame number must not cost hours.
     */
    private static final int LONGEST_LULL_FRAMES = 2000;

    private static final double LONGEST_LULL_SECONDS = 120;

    private final DetectionTable table;
    private final double framesPerSecond;
    private final ImageSize size;
    private final long first;
    private final long last;
    private final int step;
    private final OptionalDouble startSeconds;
    private long number;
    private long lastFilled;
    private double lastFilledSeconds;

    /**
     * The frames from 1 (or 0, if the table has it) to the last in the table or the stated length, whichever is later.
     *
     * @param stride the distance between the frames that were looked at
     * @param dated whether frames keep their own times, with the frame rate only for those before and after them
     */
    TableReplay(DetectionTable table, double framesPerSecond, ImageSize size, long length, int stride, boolean dated) {
        NavigableSet<Long> numbers = table.numbers();
        this.table = table;
        this.framesPerSecond = framesPerSecond;
        this.size = size;
        first = numbers.contains(0L) ? 0 : 1;
        last = Math.max(length + first - 1, numbers.isEmpty() ? 0 : numbers.last());
        step = stride;
        number = first + (numbers.isEmpty() ? 0 : (numbers.first() - first) % step);
        lastFilled = first;
        startSeconds = dated
                ? OptionalDouble.of(table.seconds(numbers.first()) - (numbers.first() - first) / framesPerSecond)
                : OptionalDouble.empty();
    }

    @Override
    public Optional<SourceFrame> next() {
        if (hasEnded()) {
            return Optional.empty();
        }
        Long following = table.numbers().ceiling(number);
        if (number - lastFilled > Math.max(LONGEST_LULL_FRAMES, LONGEST_LULL_SECONDS * framesPerSecond)) {
            number = following == null ? last : following;
        }
        double seconds = seconds(following);
        if (following != null && following == number) {
            lastFilled = number;
            lastFilledSeconds = seconds;
        }
        DetectionFrame frame = new DetectionFrame(number, seconds, size, table.take(number));
        number += step;
        return Optional.of(SourceFrame.withoutPixels(frame));
    }

    private double seconds(@Nullable Long following) {
        if (startSeconds.isEmpty()) {
            return (number - first) / framesPerSecond;
        }
        if (following == null) {
            return lastFilledSeconds + (number - lastFilled) / framesPerSecond;
        }
        double then = table.seconds(following) - startSeconds.getAsDouble();
        return following == number
                ? then
                : lastFilledSeconds + (then - lastFilledSeconds) * (number - lastFilled) / (following - lastFilled);
    }

    @Override
    public boolean hasEnded() {
        return number > last;
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return OptionalDouble.of((last - first + 1) / framesPerSecond);
    }

    @Override
    public OptionalLong frameCount() {
        return OptionalLong.of(last);
    }

    @Override
    public int frameStep() {
        return step;
    }

    @Override
    public OptionalDouble startSeconds() {
        return startSeconds;
    }

    @Override
    public String warning() {
        return String.join("; ", table.doubts());
    }
}
