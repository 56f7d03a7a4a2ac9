package org.grouptrack.agent.detector;

import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.tracking.Detection;

/** Finds the people in one camera's frames, which it must be given in order. Scores are from 0 to 1. */
public interface PersonDetector extends AutoCloseable {
    /** A YOLO model, given as a file or as the name of one that has been fetched. */
    static PersonDetector onnx(Path model) {
        return onnx(model, ModelOptions.USUAL);
    }

    /** A YOLO model of which something is stated. */
    static PersonDetector onnx(Path model, ModelOptions options) {
        return new OnnxDetector(DetectorModel.load(model, options));
    }

    /** The detector that needs no model, only a fixed camera. */
    static PersonDetector fromForeground() {
        return new BlobDetector();
    }

    List<Detection> detect(VideoFrame frame, Foreground foreground);

    @Override
    default void close() {}
}
