package org.grouptrack.agent.detections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens recorded detections: a MOTChallenge file or sequence folder, or a folder of Ultralytics labels. */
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
        return open(path, framesPerSecond, size, false);
    }

    /** The detections that go with a video, which gives them their times. Frames are numbered from 1, as its are. */
    public static DetectionSource beside(Path path, ImageSize size) {
        return open(path, OptionalDouble.of(ASSUMED_FPS), size, true);
    }

    /** The frame rate that a sequence folder states. */
    public static OptionalDouble statedFramesPerSecond(Path folder) {
        return SequenceInfo.in(folder).framesPerSecond();
    }

    /** The image size that a sequence folder states. */
    public static ImageSize statedSize(Path folder) {
        return SequenceInfo.in(folder).size();
    }

    private static DetectionSource open(Path path, OptionalDouble framesPerSecond, ImageSize size, boolean fromOne) {
        Path file = path;
        if (Files.isDirectory(path)) {
            file = path.resolve(Files.exists(path.resolve("det.txt")) ? "det.txt" : "det/det.txt");
        }
        boolean labels = Files.isDirectory(path) && !Files.exists(file);
        SequenceInfo info = labels ? SequenceInfo.in(path) : infoBeside(file);
        ImageSize known = size.isKnown() ? size : info.size();
        DetectionTable table;
        if (labels) {
            if (!isDetectionFolder(path)) {
                throw BadInputException.in(path, "the folder holds neither det/det.txt nor numbered label files");
            }
            if (!known.isKnown()) {
                LOG.warn("{}: labels do not give the image size; assuming 1920x1080 (set size or --size)", path);
                known = ASSUMED_SIZE;
            }
            table = UltralyticsLabels.read(UltralyticsLabels.files(path), known);
        } else {
            table = motChallenge(file);
        }
        OptionalDouble rate = framesPerSecond.isPresent() ? framesPerSecond : info.framesPerSecond();
        if (rate.isEmpty()) {
            LOG.warn("{}: no frame rate is given; assuming 30 frames/s (set fps or --fps)", path);
        }
        double fps = rate.orElse(ASSUMED_FPS);
        if (!(fps >= LEAST_FPS && fps <= MOST_FPS)) {
            throw BadInputException.in(path, "the frame rate must be from 0.01 to 1000, but is " + fps);
        }
        return table.replay(fps, known, info.length(), fromOne);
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

    private static DetectionTable motChallenge(Path file) {
        DetectionTable table = new DetectionTable();
        // The id column is ignored: detectors fill it with -1, 0, a class or a running number alike.
        MotRow.read(file, row -> table.add(row.frame(), row.box(), row.score(), -1, file, row.line()));
        return table;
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
