package org.grouptrack.agent.detections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.BoxForm;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens recorded detections: a table of boxes, a MOTChallenge sequence folder, or a folder of Ultralytics labels. */
public final class DetectionFiles {
    static final double LEAST_FPS = 0.01;
    static final double MOST_FPS = 1000;

    private static final double ASSUMED_FPS = 30;
    private static final ImageSize ASSUMED_SIZE = new ImageSize(1920, 1080);
    private static final Logger LOG = LoggerFactory.getLogger(DetectionFiles.class);

    private DetectionFiles() {}

    /** Whether a folder holds detections, as opposed to images alone. */
    public static boolean isDetectionFolder(Path path) {
        return Files.isDirectory(path)
                && (Files.exists(path.resolve("det/det.txt"))
                        || Files.exists(path.resolve("det.txt"))
                        || Files.isDirectory(path.resolve("labels"))
                        || !UltralyticsLabels.files(path).isEmpty());
    }

    /**
     * Reads and checks everything at once.
     *
     * @param framesPerSecond overrides {@code seqinfo.ini}; with neither, 30 is assumed and a warning says so
     * @param size overrides {@code seqinfo.ini}; labels with neither are taken to be of 1920 by 1080 pixels
     */
    public static DetectionSource open(Path path, OptionalDouble framesPerSecond, ImageSize size) {
        return open(path, framesPerSecond, size, Conventions.USUAL);
    }

    /** The same, for a file of which the user has stated how it is written. */
    public static DetectionSource open(Path path, OptionalDouble framesPerSecond, ImageSize size, Conventions stated) {
        Path file = boxFile(path);
        boolean labels = isLabels(path);
        SequenceInfo info = labels ? SequenceInfo.in(path) : infoBeside(file);
        ImageSize known = size.isKnown() ? size : info.size();
        OptionalDouble rate = framesPerSecond.isPresent() ? framesPerSecond : info.framesPerSecond();
        OptionalDouble ownRate = OptionalDouble.empty();
        DetectionTable table;
        if (labels) {
            known = sizeOfLabels(path, known);
            table = labels(path, UltralyticsLabels.numbered(path), known, stated);
            fromOne(path, table, stated, false, false);
        } else {
            BoxFile read = BoxFile.read(file, stated, rate.isPresent(), stated.stride() > 1);
            table = inPixels(file, read, known);
            ownRate = read.ownRate();
            // MOTChallenge results repeat the numbers of MOTChallenge detections.
            fromOne(file, table, stated, read.countsFromZero(), read.countsFromZero() && !read.isStandard());
            if (ownRate.isPresent()) {
                rate = OptionalDouble.of(ownRate.getAsDouble() * stated.stride());
            }
        }
        if (rate.isEmpty()) {
            LOG.warn("{}: no frame rate is given; assuming 30 frames/s (set fps or --fps)", path);
        }
        double fps = rate.orElse(ASSUMED_FPS);
        if (!(fps >= LEAST_FPS && fps <= MOST_FPS)) {
            throw BadInputException.in(
                    path,
                    "the frame rate must be from 0.01 to 1000, but is " + fps
                            + (ownRate.isPresent()
                                    ? " by its times; state their unit with --time-unit or time-unit"
                                    : ""));
        }
        return replay(
                path,
                table,
                stated,
                new TableReplay(table, fps, known, info.length(), stated.stride(), ownRate.isPresent()));
    }

    /** The detections that go with a video, which gives them their times. Frames are numbered from 1, as its are. */
    public static DetectionSource beside(Path path, ImageSize size) {
        return beside(path, size, ImageSize.UNKNOWN, List.of(), Conventions.USUAL);
    }

    /**
     * The same, for a file of which the user has stated how it is written.
     *
     * @param pictures the size of the video's frames
     * @param boxes the size of the images that the boxes were made of, if that is another
     * @param images the frames' files, if they are a folder's; labels that are named after them meet them by name
     */
    public static DetectionSource beside(
            Path path, ImageSize pictures, ImageSize boxes, List<Path> images, Conventions stated) {
        Path file = boxFile(path);
        SequenceInfo info = isLabels(path) ? SequenceInfo.in(path) : infoBeside(file);
        ImageSize known = pictures.isKnown() ? pictures : info.size();
        DetectionTable table;
        if (isLabels(path)) {
            known = sizeOfLabels(path, known);
            table = labelsBeside(path, known, images, stated);
        } else {
            BoxFile read = BoxFile.read(file, stated, true, true);
            table = inPixels(file, read, known);
            if (!read.inShares() && boxes.isKnown() && known.isKnown()) {
                table.scale(known.width() / (double) boxes.width(), known.height() / (double) boxes.height());
            }
            fromOne(file, table, stated, read.countsFromZero(), true);
        }
        return replay(
                path, table, stated, new TableReplay(table, ASSUMED_FPS, known, info.length(), stated.stride(), false));
    }

    /** The frame rate that a sequence folder states. */
    public static OptionalDouble statedFramesPerSecond(Path folder) {
        return SequenceInfo.in(folder).framesPerSecond();
    }

    /** The image size that a sequence folder states. */
    public static ImageSize statedSize(Path folder) {
        return SequenceInfo.in(folder).size();
    }

    private static Path boxFile(Path path) {
        return Files.isDirectory(path)
                ? path.resolve(Files.exists(path.resolve("det.txt")) ? "det.txt" : "det/det.txt")
                : path;
    }

    private static boolean isLabels(Path path) {
        return Files.isDirectory(path) && !Files.exists(boxFile(path));
    }

    private static ImageSize sizeOfLabels(Path folder, ImageSize known) {
        if (!known.isKnown() && isDetectionFolder(folder)) {
            LOG.warn("{}: labels do not give the image size; assuming 1920x1080 (set size or --size)", folder);
        }
        return known.isKnown() ? known : ASSUMED_SIZE;
    }

    private static DetectionTable labels(Path folder, Map<Long, Path> files, ImageSize size, Conventions stated) {
        if (files.isEmpty() && !isDetectionFolder(folder)) {
            throw BadInputException.in(folder, "the folder holds neither det/det.txt nor numbered label files");
        }
        if (stated.boxes().filter(form -> form != BoxForm.CXCYWHN).isPresent()) {
            throw BadInputException.in(folder, "labels are always cxcywhn; boxes is for a table of detections");
        }
        return UltralyticsLabels.read(folder, files, size, stated.classes());
    }

    private static DetectionTable labelsBeside(Path folder, ImageSize size, List<Path> images, Conventions stated) {
        boolean numberingIsStated = stated.stride() > 1 || stated.firstFrame().isPresent();
        Map<Long, Path> named = numberingIsStated ? Map.of() : UltralyticsLabels.namedAfter(images, folder);
        if (!named.isEmpty()) {
            DetectionTable table = labels(folder, named, size, stated);
            Set<Path> used = Set.copyOf(named.values());
            long strays = UltralyticsLabels.files(folder).stream()
                    .filter(file -> !used.contains(file))
                    .count();
            table.doubt(strays == 0 ? "" : strays + " label files are named after no image, and are not read");
            return table;
        }
        Map<Long, Path> numbered = UltralyticsLabels.numbered(folder);
        DetectionTable table = labels(folder, numbered, size, stated);
        if (stated.firstFrame().isEmpty()
                && !numbered.containsKey(0L)
                && numbered.values().stream().anyMatch(UltralyticsLabels::isPadded)) {
            table.doubt(
                    "the labels are taken to count frames from 1; if the first frame is 0 and nobody is in it, state"
                            + " --first-frame 0, or first-frame in a site file");
        }
        fromOne(folder, table, stated, false, true);
        return table;
    }

    private static DetectionTable inPixels(Path file, BoxFile read, ImageSize size) {
        if (read.inShares()) {
            if (!size.isKnown()) {
                throw BadInputException.in(
                        file,
                        "boxes in shares of the image need its size; state it with --size, or size in a site file");
            }
            read.table().scale(size.width(), size.height());
        }
        return read.table();
    }

    /**
     * Gives frames the numbers of their recording, which counts from 1. With a stride, Ultralytics reads that many
     * frames before its frame 1; a program that counts from 0 begins with the recording's first.
     *
     * @param always whether to do so even when the user has stated nothing
     */
    private static void fromOne(Path path, DetectionTable table, Conventions stated, boolean fromZero, boolean always) {
        if (table.numbers().isEmpty()
                || !(always || stated.stride() > 1 || stated.firstFrame().isPresent())) {
            return;
        }
        long first = stated.firstFrame().orElse(fromZero || table.numbers().contains(0L) ? 0 : 1);
        if (table.numbers().first() < first) {
            throw BadInputException.in(
                    path, "it has frame " + table.numbers().first() + ", which is before the stated first frame");
        }
        table.renumber(number -> first == 1 ? number * stated.stride() : (number - first) * stated.stride() + 1);
    }

    private static DetectionSource replay(Path path, DetectionTable table, Conventions stated, DetectionSource frames) {
        if (stated.keepsIds()) {
            table.requireTracks(path);
        }
        table.doubts().forEach(doubt -> LOG.warn("{}: {}", path, doubt));
        return frames;
    }

    /** Every frame of a recording that describes itself, such as a sequence folder. */
    public static List<DetectionFrame> readAll(Path path) {
        List<DetectionFrame> frames = new ArrayList<>();
        try (DetectionSource source = open(path, OptionalDouble.empty(), ImageSize.UNKNOWN)) {
            while (!source.hasEnded()) {
                source.next().ifPresent(next -> frames.add(next.frame()));
            }
        }
        return frames;
    }

    private static SequenceInfo infoBeside(Path file) {
        Path folder = file.toAbsolutePath().normalize().getParent();
        if (folder == null) {
            return SequenceInfo.NONE;
        }
        Path sequence = folder.getParent();
        return SequenceInfo.in(sequence != null && folder.endsWith("det") ? sequence : folder);
    }
}
