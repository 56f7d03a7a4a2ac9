package org.grouptrack.agent.tracking;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.agent.association.ConfidentScore;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.detections.DetectionFiles;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Images;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.ImageSize;

/** Opens the sources of video and of detection files. */
public final class Sources {
    private Sources() {}

    /** The frames of a camera with a {@code VIDEO} or {@code DETECTIONS} source, at its rate and without what it ignores. */
    public static DetectionSource open(Camera camera) {
        Source source = camera.source().orElseThrow();
        if (source.kind() != Source.Kind.VIDEO) {
            return SelectedDetections.of(open(source), camera);
        }
        FootageSettings footage = footage(source);
        return Footage.open(footage, source.detections().map(path -> beside(Path.of(path), source, footage)), camera);
    }

    /** Every frame of a {@code VIDEO} or {@code DETECTIONS} source, on its own clock. Bad files are refused at once. */
    public static DetectionSource open(Source source) {
        return switch (source.kind()) {
            case DETECTIONS ->
                DetectionFiles.open(
                        Path.of(source.location()), source.timing().fps(), source.size(), source.conventions());
            case VIDEO -> {
                FootageSettings footage = footage(source);
                yield source.detections()
                        .map(Path::of)
                        .map(path -> Footage.open(footage, beside(path, source, footage)))
                        .orElseGet(() -> Footage.open(footage));
            }
            default -> throw new IllegalArgumentException(source + " is neither video nor a detection file");
        };
    }

    /** What turns the times of a source's frames into the site's. For a recording, that is when it starts. */
    public static double shiftSeconds(Source source, DetectionSource frames) {
        Source.Timing timing = source.timing();
        return timing.startsNow()
                ? timing.shiftSeconds()
                : timing.startSeconds().orElse(frames.startSeconds().orElse(0)) + timing.offsetSeconds();
    }

    /** Where the pixels of a {@code VIDEO} source come from. */
    public static FootageSettings footage(Source source) {
        return new FootageSettings(
                source.location(),
                source.timing().fps(),
                source.detector().map(Path::of).orElse(null),
                source.embedder().map(Path::of).orElse(null),
                source.detectorOptions(),
                source.embedderOptions(),
                source.video());
    }

    /** The association for a camera whose source gives boxes or pictures. */
    public static Tracker tracker(Camera camera) {
        Source source = camera.source().orElseThrow();
        return source.conventions().keepsIds()
                ? Tracker.keepingIds()
                : new Tracker(scores(source, camera.tracking().confidentScore()));
    }

    /** What is known beforehand of a source's scores. */
    public static ConfidentScore scores(Source source, OptionalDouble stated) {
        if (stated.isPresent()) {
            return ConfidentScore.exactly(stated.getAsDouble());
        }
        boolean ownDetector =
                source.kind() == Source.Kind.VIDEO && source.detections().isEmpty();
        return ownDetector || source.kind() == Source.Kind.DEEPSTREAM ? ConfidentScore.PROBABILITY : ConfidentScore.ANY;
    }

    private static DetectionSource beside(Path detections, Source source, FootageSettings footage) {
        if (FrameSource.isAddress(footage.location())) {
            return DetectionFiles.beside(detections, ImageSize.UNKNOWN);
        }
        Path recording = Path.of(footage.location());
        // Boxes that must be scaled need the picture's size before the first frame is tracked.
        boolean scaled = Files.isDirectory(detections)
                || source.size().isKnown()
                || source.conventions().boxes().isPresent();
        return DetectionFiles.beside(
                detections,
                scaled ? pictureSize(footage) : ImageSize.UNKNOWN,
                source.size(),
                Files.isDirectory(recording) ? Images.in(recording) : List.of(),
                source.conventions());
    }

    private static ImageSize pictureSize(FootageSettings footage) {
        try (FrameSource frames = Footage.frames(footage)) {
            Optional<VideoFrame> first = frames.next();
            return first.map(frame -> frame.picture().size()).orElse(ImageSize.UNKNOWN);
        }
    }
}
