package org.grouptrack.agent.detections;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions;

/**
 * One file of detections, read whole.
 *
 * @param inShares whether its boxes are still in shares of the image
 * @param countsFromZero whether its header says that the first frame is 0
 * @param isStandard whether it has MOTChallenge's layout
 * @param ownRate the frame rate that its times show, when they are to be used
 */
record BoxFile(
        DetectionTable table, boolean inShares, boolean countsFromZero, boolean isStandard, OptionalDouble ownRate) {
    /** Rows that are dated within a millisecond are one frame. */
    private static final double TICKS_PER_SECOND = 1000;

    /** One camera sees few of a detector's classes. More values than this count something else. */
    private static final int MOST_CLASSES = 20;

    /**
     * Reads a file.
     *
     * @param rateIsKnown whether frame numbers are enough, so that times beside them are passed over
     * @param needsNumbers whether frames must have numbers of their own, to meet those of a video
     */
    static BoxFile read(Path file, Conventions conventions, boolean rateIsKnown, boolean needsNumbers) {
        DetectionTable table = new DetectionTable();
        // CVAT lists the classes beside its gt.txt, from 1.
        PersonClasses classes = new PersonClasses(List.of(file.resolveSibling("labels.txt")), 1);
        try (BoxRows rows = new BoxRows(file, conventions)) {
            if (!rows.next()) {
                return new BoxFile(table, false, false, true, OptionalDouble.empty());
            }
            BoxColumns columns = rows.columns();
            boolean numbered = columns.frame() >= 0 || needsNumbers;
            boolean dated = columns.time() >= 0 && !(numbered && rateIsKnown);
            Set<Integer> possibleClasses = new TreeSet<>();
            do {
                rows.requireOneCamera();
                possibleClasses.add(rows.possibleClassId());
                long frame = numbered ? rows.frame() : Math.round(rows.time() * TICKS_PER_SECOND);
                // Unless stated, MOTChallenge's ids are none: detectors write -1, 0, a class or a running number alike.
                long id = rows.track();
                long track = columns.isStandard() && !conventions.keepsIds() ? -1 : id;
                Box box = rows.box();
                int kind = classes.see(rows.classId(), rows.className(), box);
                table.add(frame, new DetectionTable.Row(box, rows.score(), track, kind), file, rows.lineNumber());
                dated = dated && date(table, frame, rows);
            } while (rows.next());
            table.keep(classes.choose(file, conventions.classes(), false));
            if (conventions.classes().isEmpty()
                    && !possibleClasses.contains(-1)
                    && possibleClasses.size() > 1
                    && possibleClasses.size() <= MOST_CLASSES) {
                table.doubt("its eighth column may hold several classes, " + possibleClasses
                        + ", and all are taken for people; choose with --class, or class in a site file");
            }
            if (!numbered) {
                numberByTime(table);
            }
            return new BoxFile(
                    table,
                    rows.form().isInShares(),
                    rows.namesAnIndex(),
                    columns.isStandard(),
                    dated ? rate(table) : OptionalDouble.empty());
        }
    }

    /** Beside frame numbers, times that cannot be read are done without. */
    private static boolean date(DetectionTable table, long frame, BoxRows rows) {
        try {
            table.date(frame, rows.time());
            return true;
        } catch (BadInputException e) {
            table.doubt("its times are not used (" + e.getMessage() + ")");
            return false;
        }
    }

    /** The usual gap between times is one frame. */
    private static void numberByTime(DetectionTable table) {
        long[] ticks = table.numbers().stream().mapToLong(Long::longValue).toArray();
        long[] gaps = IntStream.range(1, ticks.length)
                .mapToLong(i -> ticks[i] - ticks[i - 1])
                .sorted()
                .toArray();
        Map<Long, Long> numbers = new HashMap<>();
        long number = 1;
        for (int i = 0; i < ticks.length; i++) {
            number += i == 0 ? 0 : Math.max(1, Math.round((ticks[i] - ticks[i - 1]) / (double) gaps[gaps.length / 2]));
            numbers.put(ticks[i], number);
        }
        table.renumber(tick -> Objects.requireNonNull(numbers.get(tick)));
    }

    /** The mean rate. Times that are too coarse to tell frames apart are spread evenly; ones that fall are no clock. */
    private static OptionalDouble rate(DetectionTable table) {
        long first = table.numbers().first();
        long last = table.numbers().last();
        double[] times = table.numbers().stream().mapToDouble(table::seconds).toArray();
        double rate = (last - first) / (times[times.length - 1] - times[0]);
        if (!Double.isFinite(rate) || IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
            return OptionalDouble.empty();
        }
        if (IntStream.range(1, times.length).anyMatch(i -> times[i] == times[i - 1])) {
            table.redate(frame -> times[0] + (frame - first) / rate);
        }
        if (rate < 0.5) {
            table.doubt(String.format(
                    Locale.ROOT,
                    "its times put frames %.0f s apart; if they are not seconds, state their unit with --time-unit,"
                            + " or time-unit in a site file",
                    1 / rate));
        }
        return OptionalDouble.of(rate);
    }
}
