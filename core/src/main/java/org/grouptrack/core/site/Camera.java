package org.grouptrack.core.site;

import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.Names;

/**
 * One camera of a site.
 *
 * @param name what the dashboard shows; any text
 * @param view the outline of the ground that it sees, for the plan; empty when not known
 * @param source what its agent reads; empty when another program publishes for it
 * @param ignore polygons in the picture in which nobody is looked for, in the pixels of the calibration if there is one
 */
public record Camera(
        String id,
        String name,
        String zone,
        List<Vec2> view,
        Optional<Source> source,
        Optional<Calibration> calibration,
        TrackingSettings tracking,
        List<List<Vec2>> ignore) {

    /** The zone of cameras that name none. */
    public static final String DEFAULT_ZONE = "main";

    public Camera {
        Names.requireName("the camera id", id);
        Names.requireName("the zone", zone);
        view = List.copyOf(view);
        ignore = ignore.stream().map(List::copyOf).toList();
    }

    /** A camera that looks at its whole picture. */
    public Camera(
            String id,
            String name,
            String zone,
            List<Vec2> view,
            Optional<Source> source,
            Optional<Calibration> calibration,
            TrackingSettings tracking) {
        this(id, name, zone, view, source, calibration, tracking, List.of());
    }

    /** A camera without a source of its own, such as a simulated one. */
    public static Camera of(String id, String name, String zone, List<Vec2> view) {
        return new Camera(id, name, zone, view, Optional.empty(), Optional.empty(), TrackingSettings.DEFAULT);
    }

    /** Whether it sees pixels and has no calibration, so that its positions compare with no other camera's. */
    public boolean hasOwnGround() {
        return calibration.isEmpty()
                && source.filter(
                                input -> input.kind() != Source.Kind.TRACKS && input.kind() != Source.Kind.OBSERVATIONS)
                        .isPresent();
    }
}
