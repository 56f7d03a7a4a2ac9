package org.grouptrack.agent.detections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;

/**
 * All the detections of a recording, in any order of arrival, at 48 bytes each. Reading everything first means that a
 * wrong line is refused before any result exists.
 */
final class DetectionTable {
    /**
     * After this many empty frames, and {@link #LONGEST_LULL_SECONDS}, the rest of a lull is passed over: no track or
     * look-ahead lasts so long, and one stray frame number must not cost hours.
     */
    private static final int LONGEST_LULL_FRAMES = 2000;

    private static final double LONGEST_LULL_SECONDS = 120;
    private static final int VALUES = 6;
    /** The heap that the table may take, as a share of all there is. */
    private static final double HEAP_SHARE = 0.5;

    private static final int BYTES_PER_FRAME = 120;

    private final NavigableMap<Long, Rows> frames = new TreeMap<>();
    private final double mostBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    private long bytes;

    private static final class Rows {
        private double[] values = new double[2 * VALUES];
        private int count;
    }

    /** @param track the source's own id of the person; negative for none */
    void add(long frame, Box box, double score, long track, Object file, long line) {
        Rows rows = frames.computeIfAbsent(frame, number -> new Rows());
        if (rows.count == DetectionFrame.MOST_DETECTIONS) {
            throw BadInputException.at(
                    file,
                    line,
                    "frame " + frame + " has more than the limit of " + DetectionFrame.MOST_DETECTIONS + " detections");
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
        double[] row = {box.left(), box.top(), box.width(), box.height(), score, (double) track};
        System.arraycopy(row, 0, rows.values, rows.count++ * VALUES, VALUES);
    }

    /**
     * The frames from 1 (or 0, if the table has it) to the last with a detection or the stated length, whichever is
     * later. The first is at time 0.
     *
     * @param fromOne whether a table that counts from 0 is renumbered
     */
    DetectionSource replay(double framesPerSecond, ImageSize size, long length, boolean fromOne) {
        long first = frames.containsKey(0L) ? 0 : 1;
        long last = Math.max(length + first - 1, frames.isEmpty() ? 0 : frames.lastKey());
        long added = fromOne ? 1 - first : 0;
        long lull = Math.max(LONGEST_LULL_FRAMES, (long) (LONGEST_LULL_SECONDS * framesPerSecond));
        return new DetectionSource() {
            private long number = first;
            private long lastFilled = first;

            @Override
            public Optional<SourceFrame> next() {
                if (hasEnded()) {
                    return Optional.empty();
                }
                if (number - lastFilled > lull) {
                    Map.Entry<Long, Rows> following = frames.ceilingEntry(number);
                    number = following == null ? last : following.getKey();
                }
                Rows rows = frames.remove(number);
                lastFilled = rows == null ? lastFilled : number;
                DetectionFrame frame = new DetectionFrame(
                        number + added,
                        (number - first) / framesPerSecond,
                        size,
                        rows == null ? List.of() : detections(rows));
                number++;
                return Optional.of(SourceFrame.withoutPixels(frame));
            }

            @Override
            public boolean hasEnded() {
                return number > last;
            }

            @Override
            public OptionalLong frameCount() {
                return OptionalLong.of(last + added);
            }
        };
    }

    private static List<Detection> detections(Rows rows) {
        List<Detection> detections = new ArrayList<>(rows.count);
        double[] values = rows.values;
        for (int i = 0; i < rows.count * VALUES; i += VALUES) {
            Detection detection =
                    Detection.of(new Box(values[i], values[i + 1], values[i + 2], values[i + 3]), values[i + 4]);
            long track = (long) values[i + 5];
            detections.add(track < 0 ? detection : detection.withSourceTrack(Long.toString(track)));
        }
        return detections;
    }
}
