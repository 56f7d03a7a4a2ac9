package org.grouptrack.agent.calibration;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Vec2;

/** Whether points can fix a homography, which takes four with no three on a line. */
final class Collinearity {
    /** Points this close to a line, as a share of their spread along it, leave the other direction to noise. */
    private static final double THINNEST = 0.02;

    private Collinearity() {}

    /** Whether all the distinct points, or all but one, lie on a line. */
    static boolean isDegenerate(List<Vec2> points) {
        List<Vec2> distinct = points.stream().distinct().toList();
        if (distinct.size() < 4) {
            return true;
        }
        for (int left = 0; left < distinct.size(); left++) {
            List<Vec2> others = new ArrayList<>(distinct);
            others.remove(left);
            if (isLine(others)) {
                return true;
            }
        }
        return false;
    }

    static Vec2 centre(List<Vec2> points) {
        return points.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.size());
    }

    /** Compares the two eigenvalues of the points' scatter. */
    private static boolean isLine(List<Vec2> points) {
        Vec2 centre = centre(points);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Vec2 point : points) {
            Vec2 offset = point.minus(centre);
            xx += offset.x() * offset.x();
            xy += offset.x() * offset.y();
            yy += offset.y() * offset.y();
        }
        double gap = Math.hypot(xx - yy, 2 * xy);
        return xx + yy - gap <= THINNEST * THINNEST * (xx + yy + gap);
    }
}
