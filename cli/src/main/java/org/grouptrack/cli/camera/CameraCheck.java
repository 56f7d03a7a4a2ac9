package org.grouptrack.cli.camera;

import java.util.List;
import org.grouptrack.agent.plausibility.internal.RecordedTimes;
import org.grouptrack.cli.internal.CameraTrial;
import org.grouptrack.core.site.Camera;

/**
 * Tries a camera's source and calibration as {@code check} does, by tracking the first seconds of what it sees.
 *
 * <p>This is for other programs. The command uses the internal class behind it, since this package depends on the command's.
 */
public final class CameraCheck {
    /**
     * Something that the user should know about a camera.
     *
     * @param isProblem whether the results would be wrong; otherwise it is a warning
     */
    public record Finding(boolean isProblem, String text) {}

    private CameraCheck() {}

    /** What is wrong with a camera. Tracks and observations are not read here, and neither is Kafka. */
    public static List<Finding> of(Camera camera) {
        return CameraTrial.of(camera, new RecordedTimes()).stream()
                .map(found -> new Finding(found.isProblem(), found.text()))
                .toList();
    }
}
