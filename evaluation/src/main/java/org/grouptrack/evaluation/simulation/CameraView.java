package org.grouptrack.evaluation.simulation;

import java.util.List;
import org.grouptrack.core.domain.Vec2;

/**
 * The ground that one simulated camera sees.
 *
 * @param camera the camera's id, such as {@code library}
 * @param outline a convex polygon on the campus plan, counter-clockwise, in metres
 */
public record CameraView(String camera, String zone, List<Vec2> outline) {
    public CameraView {
        outline = List.copyOf(outline);
    }

    /** Whether a point of the campus plan is in view. */
    public boolean contains(Vec2 point) {
        Vec2 from = outline.get(outline.size() - 1);
        for (int i = 0; i < outline.size(); i++) {
            Vec2 to = outline.get(i);
            if ((to.x() - from.x()) * (point.y() - from.y()) < (to.y() - from.y()) * (point.x() - from.x())) {
                return false;
            }
            from = to;
        }
        return true;
    }
}
