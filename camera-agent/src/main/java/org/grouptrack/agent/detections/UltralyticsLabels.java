package org.grouptrack.agent.detections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.detections.DetectionTable.Row;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.internal.Columns;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/**
 * Reads the folder that Ultralytics writes with {@code save_txt}: a file per frame, and none for an empty frame. It is
 * named after its image, or with the frame's number at the end. A row is {@code class x y width height [confidence]
 * [id]}, with the box's centre and size as shares of the image.
 */
final class UltralyticsLabels {
    private static final Pattern NAME = Pattern.compile("(.*?)(\\d{1,18})\\.txt", Pattern.CASE_INSENSITIVE);
    /** A pose model adds 17 key points of two or three values each between the box and the confidence. */
    private static final int KEY_POINTS = 17;

    private static final double MOST_SHARE = 2;

    private static final Columns NO_HEADER =
            new Columns("class x y width height [confidence] [id]", present -> List.of("a header is never whole"));

    /** The track of a row whose one extra field, 0 or 1, could be a confidence or an id. */
    private static final long UNDECIDED = -2;

    private final DetectionTable table = new DetectionTable();
    private final PersonClasses classes;
    /** A row that is no box matters only if its class turns out to be people. */
    private final Map<Integer, BadInputException> faults = new HashMap<>();

    private boolean loneExtrasAreIds;

    private UltralyticsLabels(Path folder) {
        classes = new PersonClasses(
                List.of(
                        labels(folder).resolve("classes.txt"),
                        folder.resolve("classes.txt"),
                        folder.resolve("obj.names")),
                0);
    }

    private static Path labels(Path folder) {
        return Files.isDirectory(folder.resolve("labels")) ? folder.resolve("labels") : folder;
    }

    /** The numbered text files of a folder, or of its {@code labels} folder. */
    static List<Path> files(Path folder) {
        return textFiles(folder).stream()
                .filter(file -> NAME.matcher(name(file)).matches())
                .toList();
    }

    private static List<Path> textFiles(Path folder) {
        try (Stream<Path> entries = Files.list(labels(folder))) {
            return entries.filter(file -> name(file).matches("(?is)[^.].*\\.txt"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BadInputException.in(labels(folder), "cannot be read: " + e.getMessage());
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String stem(Path file) {
        return name(file).replaceFirst("\\.[^.]*$", "");
    }

    /** The labels that are named after images, by those images' places from 1; empty when none is. */
    static Map<Long, Path> namedAfter(List<Path> images, Path folder) {
        Map<String, Path> byStem = new HashMap<>();
        textFiles(folder).forEach(file -> byStem.put(stem(file), file));
        Map<Long, Path> byFrame = new TreeMap<>();
        for (int i = 0; i < images.size(); i++) {
            Path labels = byStem.get(stem(images.get(i)));
            if (labels != null) {
                byFrame.put(i + 1L, labels);
            }
        }
        return byFrame;
    }

    /** The labels by the numbers in their names. */
    static Map<Long, Path> numbered(Path folder) {
        return byFrame(files(folder));
    }

    /** Whether names are padded with zeros. Those of extracted frames are, and may count from 0; Ultralytics' own not. */
    static boolean isPadded(Path file) {
        Matcher name = NAME.matcher(name(file));
        return name.matches() && name.group(2).startsWith("0");
    }

    /** The people in labels, with their boxes in pixels. */
    static DetectionTable read(Path folder, Map<Long, Path> files, ImageSize size, List<String> people) {
        UltralyticsLabels labels = new UltralyticsLabels(folder);
        files.forEach((frame, file) -> labels.read(frame, file, size));
        PersonClasses.Choice choice = labels.classes.choose(folder, people, true);
        for (int kind : new TreeSet<>(choice.people())) {
            BadInputException fault = labels.faults.get(kind);
            if (fault != null) {
                throw fault;
            }
        }
        labels.table.keep(choice);
        if (labels.loneExtrasAreIds) {
            labels.table.revise(row -> Optional.of(
                    row.track() == UNDECIDED ? new Row(row.box(), 1, (long) row.score(), row.kind()) : row));
        }
        return labels.table;
    }

    private void read(long frame, Path file, ImageSize size) {
        table.mark(frame);
        try (CsvTable rows = CsvTable.ofNumbers(file, NO_HEADER)) {
            while (rows.next()) {
                if (rows.width() < 5) {
                    throw rows.error("the row has " + rows.width() + " fields, but needs " + NO_HEADER.expected());
                }
                Box box = Box.around(
                        rows.numberAt(1, "x") * size.width(),
                        rows.numberAt(2, "y") * size.height(),
                        rows.numberAt(3, "width") * size.width(),
                        rows.numberAt(4, "height") * size.height());
                int kind = classes.see((int) rows.wholeAt(0, "class", 0, Integer.MAX_VALUE), "", box);
                int after = rows.width() - 5;
                int extras = after >= 2 * KEY_POINTS && after <= 3 * KEY_POINTS + 2 ? after % KEY_POINTS : after;
                if (extras > 2) {
                    faults.putIfAbsent(
                            kind,
                            rows.error("the row has " + rows.width()
                                    + " fields, which is not a box; outlines are not supported"));
                } else if (box.width() > MOST_SHARE * size.width() && box.height() > MOST_SHARE * size.height()) {
                    faults.putIfAbsent(
                            kind, rows.error("the box must be in shares of the image, from 0 to 1, not in pixels"));
                } else {
                    table.add(frame, row(rows, box, extras, kind), file, rows.lineNumber());
                }
            }
        }
    }

    private Row row(CsvTable rows, Box box, int extras, int kind) {
        double score = extras > 0 ? rows.numberAt(rows.width() - extras, "confidence") : 1;
        // A lone extra field is the id when tracking ran without save_conf.
        if (extras == 1 && score >= 0 && score == Math.rint(score)) {
            loneExtrasAreIds |= score > 1;
            return score > 1 ? new Row(box, 1, (long) score, kind) : new Row(box, score, UNDECIDED, kind);
        }
        return new Row(
                box, score, extras == 2 ? rows.wholeAt(rows.width() - 1, "id", -1, Integer.MAX_VALUE) : -1, kind);
    }

    private static Map<Long, Path> byFrame(List<Path> files) {
        Map<Long, Path> byFrame = new TreeMap<>();
        String recording = null;
        for (Path file : files) {
            Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
            if (!name.matches() || Long.parseLong(name.group(2)) > MotRow.LAST_FRAME) {
                throw BadInputException.in(file, "the name must end in a frame number up to " + MotRow.LAST_FRAME);
            }
            String prefix = name.group(1).toLowerCase(Locale.ROOT);
            if (recording != null && !recording.equals(prefix)) {
                throw BadInputException.in(
                        file,
                        "the folder also holds " + files.get(0).getFileName() + "; keep one recording in a folder");
            }
            recording = prefix;
            Path other = byFrame.put(Long.parseLong(name.group(2)), file);
            if (other != null) {
                throw BadInputException.in(file, other.getFileName() + " has the same frame number");
            }
        }
        return byFrame;
    }
}
