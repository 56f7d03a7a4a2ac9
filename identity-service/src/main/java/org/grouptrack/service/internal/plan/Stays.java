package org.grouptrack.service.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Area;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.AreaStay;

/** Finds when a visit was in an area. A group is where its centre is, and walks straight between the points of its path. */
public final class Stays {

    private Stays() {}

    /** The unbroken times, in order. */
    public static List<AreaStay> in(Area area, Visit visit) {
        GroundPath path = visit.getPath();
        if (!area.counts(visit.getCamera()) || path.getTimeSecondsCount() == 0 || isFarFrom(area, path)) {
            return List.of();
        }
        List<AreaStay.Builder> stays = new ArrayList<>();
        int last = path.getTimeSecondsCount() - 1;
        boolean wasInside = false;
        for (int i = 0; i < Math.max(last, 1); i++) {
            int next = Math.min(i + 1, last);
            Vec2 from = new Vec2(path.getXMetres(i), path.getYMetres(i));
            Vec2 to = new Vec2(path.getXMetres(next), path.getYMetres(next));
            double seconds = path.getTimeSeconds(next) - path.getTimeSeconds(i);
            List<Double> ends = new ArrayList<>(area.crossings(from, to));
            ends.add(1.0);
            double start = 0;
            for (double end : ends) {
                boolean inside = area.contains(from.plus(to.minus(from).times((start + end) / 2)));
                if (inside && !wasInside) {
                    stays.add(AreaStay.newBuilder()
                            .setArea(area.name())
                            .setStartSeconds(path.getTimeSeconds(i) + start * seconds));
                }
                if (inside) {
                    stays.get(stays.size() - 1).setEndSeconds(path.getTimeSeconds(i) + end * seconds);
                }
                wasInside = inside;
                start = end;
            }
        }
        return stays.stream().map(AreaStay.Builder::build).toList();
    }

    /** Most visits are nowhere near most areas, which their bounding boxes tell. */
    private static boolean isFarFrom(Area area, GroundPath path) {
        return areApart(area.polygon(), Vec2::x, path.getXMetresList())
                || areApart(area.polygon(), Vec2::y, path.getYMetresList());
    }

    private static boolean areApart(List<Vec2> corners, ToDoubleFunction<Vec2> axis, List<Double> path) {
        DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
        corners.forEach(corner -> extent.accept(axis.applyAsDouble(corner)));
        return Collections.max(path) < extent.getMin() || Collections.min(path) > extent.getMax();
    }
}
