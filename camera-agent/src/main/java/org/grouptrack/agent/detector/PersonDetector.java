package org.grouptrack.agent.detector;

import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.Detection;

/** Finds the people in one camera's frames, which it must be given in order. Scores are from 0 to 1. */
public interface PersonDetector extends AutoCloseable {
    /** A YOLOX or YOLOv8 model whose first class is the person. */
    static PersonDetector onnx(Path model) {
        return OnnxDetector.load(model);
    }

    /** The detector that needs no model, only a fixed camera. */
    static PersonDetector fromForeground() {
        return new BlobDetector();
    }

    List<Detection> detect(VideoFrame frame, Foreground foreground);

    @Override
    default void close() {}
}
