package org.grouptrack.agent.calibration.internal;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A square grid on the ground, as a camera sees it.
 *
 * @param lines paths in pixels; a line of the grid that passes behind the camera is cut there
 */
public record GridLines(double cellMetres, List<List<Vec2>> lines) {
    /** More lines than this run together near the horizon. */
    private static final int MOST_LINES = 60;

    /**
     * The grid round some places on the ground, of which there is at least one.
     *
     * @param pieces how many straight pieces a line has, since a lens bends it
     */
    public static GridLines around(List<Vec2> places, GroundPlane ground, ImageSize size, int pieces) {
        Rectangle2D marked =
                new Rectangle2D.Double(places.get(0).x(), places.get(0).y(), 0, 0);
        places.forEach(place -> marked.add(place.x(), place.y()));
        double reach = Math.max(marked.getWidth(), marked.getHeight());
        double cell = 1;
        for (int step = 0; 2 * reach / cell > MOST_LINES; step++) {
            cell *= step % 3 == 1 ? 2.5 : 2;
        }
        Vec2 centre =
                new Vec2(cell * Math.rint(marked.getCenterX() / cell), cell * Math.rint(marked.getCenterY() / cell));
        int count = (int) Math.ceil(reach / cell);
        double half = count * cell;
        List<List<Vec2>> lines = new ArrayList<>();
        for (int i = -count; i <= count; i++) {
            lines.addAll(project(ground, centre.plus(new Vec2(i * cell, -half)), new Vec2(0, 2 * half), size, pieces));
            lines.addAll(project(ground, centre.plus(new Vec2(-half, i * cell)), new Vec2(2 * half, 0), size, pieces));
        }
        return new GridLines(cell, lines);
    }

    private static List<List<Vec2>> project(GroundPlane ground, Vec2 from, Vec2 along, ImageSize size, int pieces) {
        List<List<Vec2>> paths = new ArrayList<>();
        boolean down = false;
        for (int piece = 0; piece <= pieces; piece++) {
            Optional<Vec2> pixel = ground.toImage(from.plus(along.times(piece / (double) pieces)))
                    .filter(point -> point.length() < 4.0 * (size.width() + size.height()));
            if (pixel.isPresent() && !down) {
                paths.add(new ArrayList<>());
            }
            pixel.ifPresent(point -> paths.get(paths.size() - 1).add(point));
            down = pixel.isPresent();
        }
        return paths;
    }
}
