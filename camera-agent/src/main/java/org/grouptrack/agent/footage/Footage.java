package org.grouptrack.agent.footage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.depth.CameraPose;
import org.grouptrack.agent.depth.DepthDescriber;
import org.grouptrack.agent.depth.RgbdFolder;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Images;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Opens a camera's pixels as detections. A file or model that is missing or unreadable is bad input, at once. */
public final class Footage {
    private static final Pattern VIDEO_NAME = Pattern.compile(
            "(?is).*\\.(mp4|m4v|mov|avi|mkv|webm|mpe?g|m2?ts|ts|wmv|asf|flv|ogv|3gp|mxf|dav|h?26[45]|hevc|mjpe?g|y4m|gif)");

    private Footage() {}

    /** Whether a location is a stream, a folder of images, an RGB-D folder, or a file named like a video. */
    public static boolean isFootage(String location) {
        if (FrameSource.isAddress(location) || isRgbd(location)) {
            return true;
        }
        Path path = Path.of(location);
        return Files.isDirectory(path)
                ? !Images.in(path).isEmpty()
                : VIDEO_NAME.matcher(location).matches();
    }

    /** The people that the settings' detector finds. */
    public static DetectionSource open(FootageSettings settings) {
        return assemble(settings, null);
    }

    /** The detections that were made of this footage before, matched by frame number. The result closes them. */
    public static DetectionSource open(FootageSettings settings, DetectionSource beside) {
        if (FrameSource.isAddress(settings.location()) || settings.detector() != null) {
            beside.close();
            throw BadInputException.in(settings, "a detection file goes with a recording, and replaces the detector");
        }
        return assemble(settings, new RecordedDetections(beside));
    }

    /** The pictures alone. */
    public static FrameSource frames(FootageSettings settings) {
        return isRgbd(settings.location())
                ? RgbdFolder.open(Path.of(settings.location()), settings.fps())
                : FrameSource.open(settings.location(), settings.fps());
    }

    /** The pose of the depth camera that recorded an RGB-D folder; empty when people walked too little to tell. */
    public static Optional<CameraPose> pose(FootageSettings settings) {
        try (RgbdFolder frames = RgbdFolder.open(Path.of(settings.location()), settings.fps());
                PersonDetector detector = detector(settings, frames)) {
            DepthDescriber describer = frames.newDescriber();
            Background background = new Background();
            for (Optional<VideoFrame> next = frames.next(); next.isPresent(); next = frames.next()) {
                VideoFrame frame = next.get();
                describer.describe(
                        frame, detector.detect(frame, background.subtract(frame.picture(), frame.seconds())));
            }
            return describer.pose();
        }
    }

    private static boolean isRgbd(String location) {
        return !FrameSource.isAddress(location) && RgbdFolder.isAt(Path.of(location));
    }

    private static PersonDetector detector(FootageSettings settings, FrameSource frames) {
        if (settings.detector() != null) {
            return PersonDetector.onnx(settings.detector(), settings.detectorOptions());
        }
        return frames instanceof RgbdFolder rgbd ? rgbd.newDetector() : PersonDetector.fromForeground();
    }

    private static DetectionSource assemble(FootageSettings settings, @Nullable PersonDetector given) {
        FrameSource frames = null;
        PersonDetector detector = given;
        try {
            frames = frames(settings);
            detector = given != null ? given : detector(settings, frames);
            DepthDescriber depth = frames instanceof RgbdFolder rgbd ? rgbd.newDescriber() : null;
            return new FootageDetections(
                    settings.toString(),
                    frames,
                    detector,
                    new Describer(settings.embedder(), settings.embedderOptions()),
                    depth);
        } catch (RuntimeException e) {
            Optional.ofNullable(frames).ifPresent(FrameSource::close);
            Optional.ofNullable(detector).ifPresent(PersonDetector::close);
            throw e;
        }
    }
}
