package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.grouptrack.core.domain.Vec2;

/**
 * How two people stand towards each other and among their neighbours. People who talk stand around a space that they
 * all face and nobody else stands in: Kendon's F-formation (Cristani et al. 2011; Setti et al. 2015).
 *
 * @param others the places of the nearest others who stand, around either of the two
 */
record SharedSpace(Stance a, Stance b, List<Vec2> others) {
    private static final int LARGEST_RING = 8;

    /** More free ground than this around a ring says no more. */
    private static final double WIDEST_MARGIN_METRES = 1.2;

    /** Up to this many others could all be of the two's own circle; with the second number, they are in a crowd. */
    private static final int FEW_OTHERS = 3;

    private static final int MANY_OTHERS = 8;

    /** Three in a row are as often companions on a bench. */
    private static final int SHORTEST_LINE = 4;

    /** A wider gap than this ends a line. */
    private static final double LINE_GAP_METRES = 1.4;

    double metres() {
        return a.place().distanceTo(b.place());
    }

    /** From 0 to 1, how far they stand in a crowd. */
    double crowding() {
        return Ramp.of(others.size(), FEW_OTHERS, MANY_OTHERS);
    }

    /** How squarely somebody stands between the two: the cosine of their angle as that person sees it, negated. */
    double intrusion() {
        return others.stream()
                .mapToDouble(other -> -a.place().minus(other).cosineTo(b.place().minus(other)))
                .max()
                .orElse(-1);
    }

    /**
     * How clear the best ring is that holds both: the free ground around it, less the spread of its members' distances
     * from its middle. Rings grow from the two by whoever is nearest to the middle.
     */
    double ringMetres() {
        List<Vec2> ring = new ArrayList<>(List.of(a.place(), b.place()));
        List<Vec2> outside = new ArrayList<>(others);
        double best = Double.NEGATIVE_INFINITY;
        while (true) {
            Vec2 middle = middle(ring);
            DoubleSummaryStatistics radii =
                    ring.stream().mapToDouble(middle::distanceTo).summaryStatistics();
            outside.sort(Comparator.comparingDouble(middle::distanceTo));
            double margin =
                    outside.isEmpty() ? WIDEST_MARGIN_METRES : outside.get(0).distanceTo(middle) - radii.getMax();
            best = Math.max(best, Math.min(WIDEST_MARGIN_METRES, margin) - (radii.getMax() - radii.getMin()));
            if (outside.isEmpty() || ring.size() == LARGEST_RING || margin >= WIDEST_MARGIN_METRES) {
                return best;
            }
            ring.add(outside.remove(0));
        }
    }

    /**
     * From 0 to 1, how long and thin the unbroken cluster around the two is: the difference of its two principal
     * variances over their sum. It falls to 0 for two who stand across the line, as companions in a queue do.
     */
    double line() {
        List<Vec2> cluster = unbroken();
        if (cluster.size() < SHORTEST_LINE) {
            return 0;
        }
        Vec2 middle = middle(cluster);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (Vec2 place : cluster) {
            Vec2 offset = place.minus(middle);
            xx += offset.x() * offset.x();
            xy += offset.x() * offset.y();
            yy += offset.y() * offset.y();
        }
        double axis = Math.atan2(2 * xy, xx - yy) / 2;
        double along = Math.abs(a.place().minus(b.place()).cosineTo(new Vec2(Math.cos(axis), Math.sin(axis))));
        return xx + yy > 0 ? Ramp.of(along, 0, Math.sqrt(0.5)) * Trail.length(xx - yy, 2 * xy) / (xx + yy) : 0;
    }

    /** The two, and those who can be reached from them without crossing a wide gap. */
    private List<Vec2> unbroken() {
        List<Vec2> reached = new ArrayList<>(List.of(a.place(), b.place()));
        List<Vec2> rest = new ArrayList<>(others);
        for (int i = 0; i < reached.size(); i++) {
            for (int k = rest.size() - 1; k >= 0; k--) {
                if (rest.get(k).distanceTo(reached.get(i)) <= LINE_GAP_METRES) {
                    reached.add(rest.remove(k));
                }
            }
        }
        return reached;
    }

    double arrivalGapSeconds() {
        return Math.abs(a.arrivalSeconds() - b.arrivalSeconds());
    }

    boolean facingKnown() {
        return a.facingKnown() && b.facingKnown();
    }

    /** The distance between the spaces that they attend to. */
    double focusMetres() {
        return a.focus().distanceTo(b.focus());
    }

    /** From -1 to 1, how far the one who faces the other less has turned their back. */
    double aversion() {
        Vec2 way = b.place().minus(a.place()).times(1 / Math.max(1e-9, metres()));
        return Math.max(-a.facing().dot(way), b.facing().dot(way));
    }

    private static Vec2 middle(List<Vec2> places) {
        return places.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / places.size());
    }
}
