package org.grouptrack.core.site;

import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.tracking.ImageSize;

/**
 * What a camera's agent reads. Paths are already resolved against the site file's folder.
 *
 * @param location a path, a stream's address or a Kafka topic; it may hold a password, so show {@link #toString()}
 * @param detections for video, the detections that were made of it before
 * @param detector for video, an ONNX detector, or the name of a known one
 * @param embedder for video, an ONNX re-identification model, or the name of a known one
 * @param size for detections, the size of the image that they were made of
 * @param sensor for DeepStream, this camera's id in the messages; the camera's own id when empty
 * @param conventions what the user states of how the file is written
 * @param detectorOptions what the user states of the detector
 * @param embedderOptions what the user states of the embedder
 * @param video what the user states of how a video is fetched and decoded
 */
public record Source(
        Kind kind,
        String location,
        Timing timing,
        Optional<String> detections,
        Optional<String> detector,
        Optional<String> embedder,
        ImageSize size,
        Optional<String> sensor,
        Conventions conventions,
        ModelOptions detectorOptions,
        ModelOptions embedderOptions,
        VideoOptions video) {

    /** The form of the input. */
    public enum Kind {
        OBSERVATIONS,
        TRACKS,
        /** A video file, clips, a folder of images, an RGB-D folder or a stream. */
        VIDEO,
        /** A MOTChallenge file or folder, or a folder of Ultralytics labels. */
        DETECTIONS,
        /** A Kafka topic of DeepStream messages. */
        DEEPSTREAM
    }

    /**
     * How a source's own time becomes the site's.
     *
     * @param fps the true frame rate, which replaces the source's timestamps
     * @param startSeconds when a recording's first frame was taken
     * @param startsNow whether a recording plays in real time from when it is first read, as if it were live
     * @param offsetSeconds added to every time, to correct the camera's clock or its delay
     */
    public record Timing(OptionalDouble fps, OptionalDouble startSeconds, boolean startsNow, double offsetSeconds) {
        /** The source's own time, unchanged. */
        public static final Timing OWN = new Timing(OptionalDouble.empty(), OptionalDouble.empty(), false, 0);

        public Timing {
            if (!(fps.orElse(1) > 0 && fps.orElse(1) <= 1000)) {
                throw new IllegalArgumentException("fps must be above 0 and at most 1000, but is " + fps.getAsDouble());
            }
        }

        /** All that is added to the source's times. */
        public double shiftSeconds() {
            return startSeconds.orElse(0) + offsetSeconds;
        }
    }

    /** A source that states nothing of its models. */
    public Source(
            Kind kind,
            String location,
            Timing timing,
            Optional<String> detections,
            Optional<String> detector,
            Optional<String> embedder,
            ImageSize size,
            Optional<String> sensor,
            Conventions conventions) {
        this(
                kind,
                location,
                timing,
                detections,
                detector,
                embedder,
                size,
                sensor,
                conventions,
                ModelOptions.USUAL,
                ModelOptions.USUAL,
                VideoOptions.USUAL);
    }

    /** A source whose file is written in the usual way. */
    public Source(
            Kind kind,
            String location,
            Timing timing,
            Optional<String> detections,
            Optional<String> detector,
            Optional<String> embedder,
            ImageSize size,
            Optional<String> sensor) {
        this(kind, location, timing, detections, detector, embedder, size, sensor, Conventions.USUAL);
    }

    /** A source with no further settings. */
    public Source(Kind kind, String location) {
        this(
                kind,
                location,
                Timing.OWN,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                ImageSize.UNKNOWN,
                Optional.empty());
    }

    /** Whether the input arrives as it happens, so that it cannot be read again. */
    public boolean isLive() {
        return isStream() || timing.startsNow();
    }

    /** This source beside live cameras: footage that states no start plays from now, or it would be decades from them. */
    public Source besideLiveCameras() {
        if (isLive() || timing.startSeconds().isPresent() || (kind != Kind.VIDEO && kind != Kind.DETECTIONS)) {
            return this;
        }
        Timing now = new Timing(timing.fps(), OptionalDouble.empty(), true, timing.offsetSeconds());
        return new Source(
                kind,
                location,
                now,
                detections,
                detector,
                embedder,
                size,
                sensor,
                conventions,
                detectorOptions,
                embedderOptions,
                video);
    }

    /** Whether the input comes over the network, and never ends. */
    public boolean isStream() {
        return kind == Kind.DEEPSTREAM || (kind == Kind.VIDEO && location.matches("(?is)(rtsp|http)s?://.*"));
    }

    /** The location, without any password. */
    @Override
    public String toString() {
        return isStream() ? Credentials.hide(location) : location;
    }
}
