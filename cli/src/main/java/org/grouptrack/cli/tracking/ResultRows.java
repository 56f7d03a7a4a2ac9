package org.grouptrack.cli.tracking;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** Writes frames as MOTChallenge rows, with the tracks numbered from 1 in the order of their first box. */
final class ResultRows {
    private final Map<Long, Long> numbers = new HashMap<>();
    private final List<TrackedFrame> kept = new ArrayList<>();
    private final boolean keeps;
    private final SkippedFrames skipped;
    private long boxes;

    /**
     * Rows that are written as their frames come.
     *
     * @param keeps whether to remember the frames as well
     */
    ResultRows(boolean keeps, SkippedFrames skipped) {
        this.keeps = keeps;
        this.skipped = skipped;
    }

    void write(List<TrackedFrame> frames, Writer writer) throws IOException {
        for (TrackedFrame frame : frames) {
            print(skipped.upTo(renumbered(frame)), writer);
        }
    }

    /** Writes the frames after the last tracked one. */
    void finish(long lastNumber, Writer writer) throws IOException {
        print(skipped.toEnd(lastNumber), writer);
    }

    private void print(List<TrackedFrame> written, Writer writer) throws IOException {
        for (TrackedFrame frame : written) {
            for (TrackedBox person : frame.boxes()) {
                Box box = person.box();
                // Boxes in shares of the image need more decimals than boxes in pixels.
                int decimals = Math.min(box.width(), box.height()) < 1 ? 6 : 2;
                writer.write(frame.number() + "," + person.track() + "," + text(box.left(), decimals) + ","
                        + text(box.top(), decimals) + "," + text(box.width(), decimals) + ","
                        + text(box.height(), decimals) + "," + text(person.confidence(), 2) + ",-1,-1,-1\n");
                boxes++;
            }
        }
        if (keeps) {
            kept.addAll(written);
        }
    }

    /** The frames as written: with their new numbers, and without their detections' descriptors. */
    List<TrackedFrame> frames() {
        return kept;
    }

    private TrackedFrame renumbered(TrackedFrame frame) {
        return frame.withBoxes(frame.boxes().stream()
                .map(box -> new TrackedBox(
                        numbers.computeIfAbsent(box.track(), track -> numbers.size() + 1L),
                        box.box(),
                        box.confidence(),
                        box.isInferred() ? null : Detection.of(box.box(), box.confidence())))
                .sorted(Comparator.comparingLong(TrackedBox::track))
                .toList());
    }

    private static String text(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }

    int tracks() {
        return numbers.size();
    }

    long boxes() {
        return boxes;
    }
}
