package org.grouptrack.agent.footage;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;

/**
 * Where a camera's pixels come from and which models look at them.
 *
 * @param location a video file, a folder or pattern of clips, a folder of images, an RGB-D folder or a stream's address
 * @param fps the true frame rate, when the stream's timestamps are wrong or missing
 * @param detector an ONNX detector; without one, people are what differs from the background
 * @param embedder an ONNX re-identification model
 * @param detectorOptions what is stated of the detector
 * @param embedderOptions what is stated of the embedder
 * @param video what is stated of how the video is fetched and decoded
 */
public record FootageSettings(
        String location,
        OptionalDouble fps,
        @Nullable Path detector,
        @Nullable Path embedder,
        ModelOptions detectorOptions,
        ModelOptions embedderOptions,
        VideoOptions video) {

    public FootageSettings {
        if (!(fps.orElse(1) > 0 && Double.isFinite(fps.orElse(1)))) {
            throw new IllegalArgumentException("the frame rate must be positive, but is " + fps.getAsDouble());
        }
    }

    /** Settings that state nothing of the models. */
    public FootageSettings(String location, OptionalDouble fps, @Nullable Path detector, @Nullable Path embedder) {
        this(location, fps, detector, embedder, ModelOptions.USUAL, ModelOptions.USUAL, VideoOptions.USUAL);
    }

    public static FootageSettings of(String location) {
        return new FootageSettings(location, OptionalDouble.empty(), null, null);
    }

    public FootageSettings withFps(double rate) {
        return new FootageSettings(
                location, OptionalDouble.of(rate), detector, embedder, detectorOptions, embedderOptions, video);
    }

    public FootageSettings withDetector(@Nullable Path model) {
        return new FootageSettings(location, fps, model, embedder, detectorOptions, embedderOptions, video);
    }

    public FootageSettings withEmbedder(@Nullable Path model) {
        return new FootageSettings(location, fps, detector, model, detectorOptions, embedderOptions, video);
    }

    /** The location, without any password. */
    @Override
    public String toString() {
        return Credentials.hide(location);
    }
}
