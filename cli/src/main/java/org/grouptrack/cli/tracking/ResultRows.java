package org.grouptrack.cli.tracking;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/** Writes frames as MOTChallenge rows, with the tracks numbered from 1 in the order of their first box. */
final class ResultRows {
    private final Map<Long, Long> numbers = new HashMap<>();
    private final List<TrackedFrame> kept = new ArrayList<>();
    private final boolean keeps;
    private final int step;
    private @Nullable TrackedFrame last;
    private long boxes;

    /**
     * Rows that are written as their frames come.
     *
     * @param keeps whether to remember the frames as well
     * @param step how far apart the tracked frames are; those between get boxes on a straight line
     */
    ResultRows(boolean keeps, int step) {
        this.keeps = keeps;
        this.step = step;
    }

    void write(List<TrackedFrame> frames, Writer writer) throws IOException {
        List<TrackedFrame> written = new ArrayList<>();
        for (TrackedFrame frame : frames) {
            TrackedFrame next = renumbered(frame);
            for (int i = 1; last != null && next.number() - last.number() == step && i < step; i++) {
                written.add(between(last, next, i));
            }
            written.add(next);
            last = next;
        }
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

    private TrackedFrame between(TrackedFrame before, TrackedFrame after, int offset) {
        double share = offset / (double) step;
        Map<Long, TrackedBox> later = after.boxes().stream().collect(Collectors.toMap(TrackedBox::track, box -> box));
        List<TrackedBox> people = new ArrayList<>();
        for (TrackedBox from : before.boxes()) {
            TrackedBox to = later.get(from.track());
            if (to != null) {
                Box box = new Box(
                        mix(from.box().left(), to.box().left(), share),
                        mix(from.box().top(), to.box().top(), share),
                        mix(from.box().width(), to.box().width(), share),
                        mix(from.box().height(), to.box().height(), share));
                people.add(from.withBox(box));
            }
        }
        return TrackedFrame.of(
                before.number() + offset, mix(before.seconds(), after.seconds(), share), before.size(), people);
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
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
