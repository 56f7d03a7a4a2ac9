package org.grouptrack.agent.footage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.grouptrack.agent.video.internal.AnalysisLoad;
import org.grouptrack.agent.video.internal.ClipFiles;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.agent.video.internal.ShotSource;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;

/** Opens a camera's pixels as detections. A file or model that is missing or unreadable is bad input, at once. */
public final class Footage {
    /** Frames a second for background subtraction, whose rough boxes are followed less well below this. */
    private static final double BACKGROUND_RATE = 5;

    /** Frames a second for a model, whose every run costs as much as decoding several frames. */
    private static final double MODEL_RATE = 4;

    private Footage() {}

    /** Whether a location is a stream, a folder of images or clips, an RGB-D folder, or a name like a video's. */
    public static boolean isFootage(String location) {
        if (FrameSource.isAddress(location) || isRgbd(location)) {
            return true;
        }
        Path path = Path.of(location);
        return Files.isDirectory(path)
                ? !Images.in(path).isEmpty()
                        || !ClipFiles.of(location, VideoOptions.USUAL).isEmpty()
                : ClipFiles.isNamedAsVideo(location) || ClipFiles.isPattern(path);
    }

    /** The people that the settings' detector finds in every frame. */
    public static DetectionSource open(FootageSettings settings) {
        return assemble(settings, null, Selection.EVERYTHING);
    }

    /** The detections that were made of this footage before, matched by frame number. The result closes them. */
    public static DetectionSource open(FootageSettings settings, DetectionSource beside) {
        return assemble(settings, recorded(settings, beside), Selection.EVERYTHING);
    }

    /**
     * The people in a camera's footage, at its {@link #rate} and outside its ignored regions.
     *
     * @param beside detections that were made of the footage before, which the result closes
     */
    public static DetectionSource open(FootageSettings settings, Optional<DetectionSource> beside, Camera camera) {
        Selection selection = new Selection(
                rate(camera).orElse(Double.POSITIVE_INFINITY),
                camera.source().filter(Source::isLive).map(live -> AnalysisLoad.OF_PROCESS),
                IgnoredRegions.of(camera));
        return assemble(settings, beside.map(file -> recorded(settings, file)).orElse(null), selection);
    }

    /** The most frames a second that are analysed of a camera. Ready detections and depth frames have no default. */
    public static OptionalDouble rate(Camera camera) {
        boolean costly = camera.source()
                .filter(source -> source.kind() == Source.Kind.VIDEO
                        && source.detections().isEmpty()
                        && !isRgbd(source.location()))
                .isPresent();
        double usual = camera.source().flatMap(Source::detector).isPresent() ? MODEL_RATE : BACKGROUND_RATE;
        return costly
                ? OptionalDouble.of(camera.tracking().rate().orElse(usual))
                : camera.tracking().rate();
    }

    private static PersonDetector recorded(FootageSettings settings, DetectionSource beside) {
        if (FrameSource.isAddress(settings.location()) || settings.detector() != null) {
            beside.close();
            throw BadInputException.in(settings, "a detection file goes with a recording, and replaces the detector");
        }
        return new RecordedDetections(beside);
    }

    /** The pictures alone. */
    public static FrameSource frames(FootageSettings settings) {
        return isRgbd(settings.location())
                ? RgbdFolder.open(Path.of(settings.location()), settings.fps())
                : ShotSource.open(settings.location(), settings.fps(), settings.video());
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

    private static DetectionSource assemble(
            FootageSettings settings, @Nullable PersonDetector given, Selection selection) {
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
                    depth,
                    selection);
        } catch (RuntimeException e) {
            Optional.ofNullable(frames).ifPresent(FrameSource::close);
            Optional.ofNullable(detector).ifPresent(PersonDetector::close);
            throw e;
        }
    }
}
