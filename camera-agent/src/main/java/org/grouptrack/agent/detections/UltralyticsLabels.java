package org.grouptrack.agent.detections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;

/**
 * Reads the folder that Ultralytics writes with {@code save_txt}: a file per frame, named with the frame's number at
 * the end, and none for an empty frame. A row is {@code class x y width height [confidence] [id]}, with the box's
 * centre and size as shares of the image. Class 0 is a person; the others are passed over.
 */
final class UltralyticsLabels {
    private static final Pattern NAME = Pattern.compile("(.*?)(\\d{1,18})\\.txt", Pattern.CASE_INSENSITIVE);
    /** A pose model adds 17 key points of two or three values each between the box and the confidence. */
    private static final int KEY_POINTS = 17;

    private static final double MOST_SHARE = 2;

    private UltralyticsLabels() {}

    /** The numbered text files of a folder, or of its {@code labels} folder. */
    static List<Path> files(Path folder) {
        Path labels = Files.isDirectory(folder.resolve("labels")) ? folder.resolve("labels") : folder;
        try (Stream<Path> entries = Files.list(labels)) {
            return entries.filter(file -> {
                        String name = String.valueOf(file.getFileName());
                        return !name.startsWith(".") && NAME.matcher(name).matches();
                    })
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BadInputException.in(labels, "cannot be read: " + e.getMessage());
        }
    }

    static DetectionTable read(List<Path> files, ImageSize size) {
        DetectionTable table = new DetectionTable();
        byFrame(files).forEach((frame, file) -> {
            try (NumberRows rows = new NumberRows(file, "class x y width height [confidence] [id]")) {
                while (rows.next()) {
                    rows.requireWidth(5);
                    if (rows.whole(0, "class", 0, Integer.MAX_VALUE) == 0) {
                        add(rows, frame, size, table, file);
                    }
                }
            }
        });
        return table;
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

    private static void add(NumberRows rows, long frame, ImageSize size, DetectionTable table, Path file) {
        int after = rows.width() - 5;
        int extras = after >= 2 * KEY_POINTS && after <= 3 * KEY_POINTS + 2 ? after % KEY_POINTS : after;
        if (extras > 2) {
            throw rows.error("the row has " + rows.width() + " fields, which is not a box; outlines are not supported");
        }
        double x = rows.number(1, "x");
        double y = rows.number(2, "y");
        double width = rows.number(3, "width");
        double height = rows.number(4, "height");
        if (width > MOST_SHARE && height > MOST_SHARE) {
            throw rows.error("the box must be in shares of the image, from 0 to 1, not in pixels");
        }
        double score = extras > 0 ? rows.number(rows.width() - extras, "confidence") : 1;
        long track = extras == 2 ? rows.whole(rows.width() - 1, "id", -1, Integer.MAX_VALUE) : -1;
        // A lone extra field is the id when tracking ran without save_conf.
        if (extras == 1 && score > 1 && score == Math.rint(score)) {
            track = (long) score;
            score = 1;
        }
        Box box = Box.around(x * size.width(), y * size.height(), width * size.width(), height * size.height());
        table.add(frame, box, score, track, file, rows.lineNumber());
    }
}
