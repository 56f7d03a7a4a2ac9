package org.grouptrack.core.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.Names;

/**
 * A named part of the ground, for alerts and charts.
 *
 * @param name any text on one line
 * @param polygon its corners in order, in metres. Where its sides cross, what they enclose an odd number of times is inside
 * @param camera the only camera that counts in it, and on a per-camera ground the one whose metres these are
 */
public record Area(String name, List<Vec2> polygon, Optional<String> camera) {

    private static final int MOST_CORNERS = 1_000;

    public Area {
        Names.requireTitle("an area's name", name);
        polygon = List.copyOf(polygon);
        if (polygon.size() < 3 || polygon.size() > MOST_CORNERS) {
            throw new IllegalArgumentException(
                    "a polygon needs 3 to " + MOST_CORNERS + " [x, y] corners, but has " + polygon.size());
        }
        if (isFlat(polygon)) {
            throw new IllegalArgumentException("the corners of " + Names.quote(name) + " lie on one line");
        }
    }

    /** Whether what a camera sees can be in the area. */
    public boolean counts(String cameraId) {
        return camera.isEmpty() || camera.get().equals(cameraId);
    }

    public boolean contains(Vec2 point) {
        boolean inside = false;
        Vec2 from = polygon.get(polygon.size() - 1);
        for (Vec2 to : polygon) {
            if ((from.y() > point.y()) != (to.y() > point.y())
                    && point.x() < from.x() + (point.y() - from.y()) / (to.y() - from.y()) * (to.x() - from.x())) {
                inside = !inside;
            }
            from = to;
        }
        return inside;
    }

    /** The shares of a straight walk, above 0 and below 1 and in order, at which it meets a side. */
    public List<Double> crossings(Vec2 start, Vec2 end) {
        List<Double> shares = new ArrayList<>();
        Vec2 walk = end.minus(start);
        Vec2 from = polygon.get(polygon.size() - 1);
        for (Vec2 to : polygon) {
            Vec2 side = to.minus(from);
            // A walk that is parallel to the side gives NaN or an infinity, which fail the comparisons.
            double alongWalk = cross(from.minus(start), side) / cross(walk, side);
            double alongSide = cross(from.minus(start), walk) / cross(walk, side);
            if (alongWalk > 0 && alongWalk < 1 && alongSide >= 0 && alongSide <= 1) {
                shares.add(alongWalk);
            }
            from = to;
        }
        Collections.sort(shares);
        return shares;
    }

    private static boolean isFlat(List<Vec2> corners) {
        Vec2 first = corners.get(0);
        return IntStream.range(2, corners.size())
                .allMatch(i -> Math.abs(cross(
                                corners.get(i - 1).minus(first), corners.get(i).minus(first)))
                        < 1e-9);
    }

    private static double cross(Vec2 one, Vec2 other) {
        return one.x() * other.y() - one.y() * other.x();
    }
}
