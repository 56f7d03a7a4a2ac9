package org.grouptrack.agent.footage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Images;
import org.grouptrack.core.input.BadInputException;

/** Opens a camera's pixels as detections. A file or model that is missing or unreadable is bad input, at once. */
public final class Footage {
    private static final Pattern VIDEO_NAME = Pattern.compile(
            "(?is).*\\.(mp4|m4v|mov|avi|mkv|webm|mpe?g|m2?ts|ts|wmv|asf|flv|ogv|3gp|mxf|dav|h?26[45]|hevc|mjpe?g|y4m|gif)");

    private Footage() {}

    /** Whether a location is a stream, a folder of images, or a file named like a video. */
    public static boolean isFootage(String location) {
        if (FrameSource.isAddress(location)) {
            return true;
        }
        Path path = Path.of(location);
        return Files.isDirectory(path)
                ? !Images.in(path).isEmpty()
                : VIDEO_NAME.matcher(location).matches();
    }

    /** The people that the settings' detector finds. */
    public static DetectionSource open(FootageSettings settings) {
        Path model = settings.detector();
        return open(settings, () -> model == null ? PersonDetector.fromForeground() : PersonDetector.onnx(model));
    }

    /** The detections that were made of this footage before, matched by frame number. The result closes them. */
    public static DetectionSource open(FootageSettings settings, DetectionSource beside) {
        if (FrameSource.isAddress(settings.location()) || settings.detector() != null) {
            beside.close();
            throw BadInputException.in(settings, "a detection file goes with a recording, and replaces the detector");
        }
        return open(settings, () -> new RecordedDetections(beside));
    }

    /** The pictures alone. */
    public static FrameSource frames(FootageSettings settings) {
        return FrameSource.open(settings.location(), settings.fps());
    }

    private static DetectionSource open(FootageSettings settings, Supplier<PersonDetector> detectors) {
        PersonDetector detector = detectors.get();
        try {
            Describer describer = new Describer(settings.embedder());
            try {
                return new FootageDetections(settings.toString(), frames(settings), detector, describer);
            } catch (RuntimeException e) {
                describer.close();
                throw e;
            }
        } catch (RuntimeException e) {
            detector.close();
            throw e;
        }
    }
}
