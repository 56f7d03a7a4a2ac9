package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;

/**
 * All the detections of a recording, in any order of arrival, at 56 bytes each. Reading everything first means that a
 * wrong line is refused before any result exists.
 */
final class DetectionTable {
    private static final int VALUES = 7;
    /** The heap that the table may take, as a share of all there is. */
    private static final double HEAP_SHARE = 0.5;

    private static final int BYTES_PER_FRAME = 128;

    /**
     * One detection.
     *
     * @param track the source's own id of the person; negative for none
     * @param kind the index of its class
     */
    record Row(Box box, double score, long track, int kind) {}

    private static final class Rows {
        private double[] values = new double[2 * VALUES];
        private int count;
        private double seconds = Double.NaN;

        Row get(int index) {
            int at = index * VALUES;
            return new Row(
                    new Box(values[at], values[at + 1], values[at + 2], values[at + 3]),
                    values[at + 4],
                    (long) values[at + 5],
                    (int) values[at + 6]);
        }

        void append(Row row) {
            Box box = row.box();
            double[] numbers = {
                box.left(), box.top(), box.width(), box.height(), row.score(), (double) row.track(), row.kind()
            };
            System.arraycopy(numbers, 0, values, count++ * VALUES, VALUES);
        }
    }

    private final double mostBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    private final List<String> doubts = new ArrayList<>();
    private NavigableMap<Long, Rows> frames = new TreeMap<>();
    private long bytes;

    void add(long frame, Row row, Object file, long line) {
        Rows rows = frames.computeIfAbsent(frame, number -> new Rows());
        if (rows.count == DetectionFrame.MOST_DETECTIONS) {
            throw BadInputException.at(
                    file,
                    line,
                    "its frame has more than the limit of " + DetectionFrame.MOST_DETECTIONS + " detections");
        }
        if (rows.count == 0) {
            bytes += BYTES_PER_FRAME + Double.BYTES * 2L * VALUES;
        } else if (rows.count * VALUES == rows.values.length) {
            int added = (rows.count + 1) / 2 * VALUES;
            rows.values = Arrays.copyOf(rows.values, rows.values.length + added);
            bytes += (long) Double.BYTES * added;
        }
        if (bytes > mostBytes) {
            throw BadInputException.at(
                    file, line, "the detections do not fit in memory; split the file, or raise Java's -Xmx");
        }
        rows.append(row);
    }

    /** Notes that a frame was looked at, even if nothing was found in it. */
    void mark(long frame) {
        frames.computeIfAbsent(frame, number -> new Rows());
    }

    /** Gives a frame its own time; of several, the earliest. */
    void date(long frame, double seconds) {
        Rows rows = frames.computeIfAbsent(frame, number -> new Rows());
        rows.seconds = rows.seconds < seconds ? rows.seconds : seconds;
    }

    void redate(LongToDoubleFunction seconds) {
        frames.forEach((number, rows) -> rows.seconds = seconds.applyAsDouble(number));
    }

    /** A frame's own time; NaN when it has none. */
    double seconds(long frame) {
        Rows rows = frames.get(frame);
        return rows == null ? Double.NaN : rows.seconds;
    }

    /** Replaces each row by what a function makes of it, if anything. */
    void revise(Function<Row, Optional<Row>> edit) {
        for (Rows rows : frames.values()) {
            int count = rows.count;
            rows.count = 0;
            for (int i = 0; i < count; i++) {
                edit.apply(rows.get(i)).ifPresent(rows::append);
            }
        }
    }

    void keep(PersonClasses.Choice choice) {
        revise(row -> Optional.of(row).filter(one -> choice.people().contains(one.kind())));
        doubt(choice.doubt());
    }

    void scale(double across, double down) {
        revise(row -> Optional.of(new Row(
                new Box(
                        row.box().left() * across,
                        row.box().top() * down,
                        row.box().width() * across,
                        row.box().height() * down),
                row.score(),
                row.track(),
                row.kind())));
    }

    /** Gives the frames new numbers, in rising order. */
    void renumber(LongUnaryOperator rising) {
        NavigableMap<Long, Rows> renumbered = new TreeMap<>();
        frames.forEach((number, rows) -> renumbered.put(rising.applyAsLong(number), rows));
        frames = renumbered;
    }

    /** Refuses ids that cannot be people's tracks. */
    void requireTracks(Path file) {
        long boxes = 0;
        long withoutId = 0;
        for (Map.Entry<Long, Rows> frame : frames.entrySet()) {
            Set<Long> ids = new HashSet<>();
            for (int i = 0; i < frame.getValue().count; i++) {
                long id = frame.getValue().get(i).track();
                boxes++;
                if (id < 0) {
                    withoutId++;
                } else if (!ids.add(id)) {
                    throw BadInputException.in(
                            file,
                            "keep-ids takes each id for one person, but frame " + frame.getKey() + " has id " + id
                                    + " twice");
                }
            }
        }
        if (boxes > 0 && withoutId == boxes) {
            throw BadInputException.in(file, "keep-ids needs a track id beside each box, but none has one");
        }
        doubt(withoutId == 0 ? "" : withoutId + " of its " + boxes + " boxes have no id, so keep-ids skips them");
    }

    NavigableSet<Long> numbers() {
        return frames.navigableKeySet();
    }

    /** Takes a frame's detections out of the table. */
    List<Detection> take(long frame) {
        Rows rows = frames.remove(frame);
        List<Detection> detections = new ArrayList<>();
        for (int i = 0; rows != null && i < rows.count; i++) {
            Row row = rows.get(i);
            Detection detection = Detection.of(row.box(), row.score());
            detections.add(row.track() < 0 ? detection : detection.withSourceTrack(Long.toString(row.track())));
        }
        return detections;
    }

    /** Notes a guess that the user should know of, unless the text is empty. */
    void doubt(String text) {
        if (!text.isEmpty()) {
            doubts.add(text);
        }
    }

    List<String> doubts() {
        return doubts;
    }
}
