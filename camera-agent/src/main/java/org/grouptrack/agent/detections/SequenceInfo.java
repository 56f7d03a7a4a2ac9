package org.grouptrack.agent.detections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.tracking.ImageSize;

/**
 * What a MOTChallenge {@code seqinfo.ini} says of a sequence.
 *
 * @param length the number of frames; 0 when it is not known
 */
record SequenceInfo(OptionalDouble framesPerSecond, ImageSize size, long length) {
    static final SequenceInfo NONE = new SequenceInfo(OptionalDouble.empty(), ImageSize.UNKNOWN, 0);

    private static final int MOST_PIXELS = 100_000;

    /** The description in a sequence's folder, or {@link #NONE} if there is none. */
    static SequenceInfo in(Path folder) {
        Path file = folder.resolve("seqinfo.ini");
        if (!Files.exists(file)) {
            return NONE;
        }
        OptionalDouble rate = OptionalDouble.empty();
        int width = 0;
        int height = 0;
        long length = 0;
        try (TextFile lines = TextFile.open(file)) {
            for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
                String[] entry = line.split("[=:]", 2);
                String key = entry.length == 2 ? entry[0].strip() : "";
                switch (key.toLowerCase(Locale.ROOT)) {
                    case "framerate" ->
                        rate = OptionalDouble.of(
                                number(lines, entry, DetectionFiles.LEAST_FPS, DetectionFiles.MOST_FPS));
                    case "imwidth" -> width = (int) number(lines, entry, 1, MOST_PIXELS);
                    case "imheight" -> height = (int) number(lines, entry, 1, MOST_PIXELS);
                    case "seqlength" -> length = (long) number(lines, entry, 0, MotRow.LAST_FRAME);
                    default -> {}
                }
            }
        }
        return new SequenceInfo(
                rate, width > 0 && height > 0 ? new ImageSize(width, height) : ImageSize.UNKNOWN, length);
    }

    private static double number(TextFile lines, String[] entry, double least, double most) {
        String text = entry[1].split("[;#]", -1)[0].replace("\"", "").strip();
        try {
            double value = new Numbers(false).parse(text);
            if (value >= least && value <= most) {
                return value;
            }
        } catch (IllegalArgumentException e) {
            throw lines.error(entry[0].strip() + " " + e.getMessage());
        }
        throw lines.error(
                entry[0].strip() + " must be from " + least + " to " + (long) most + ", but is " + Names.quote(text));
    }
}
