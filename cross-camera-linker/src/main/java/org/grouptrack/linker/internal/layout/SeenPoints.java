package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** Where one camera saw people, second by second. */
final class SeenPoints {
    private final NavigableMap<Double, List<Point>> points = new TreeMap<>();

    /** Part of a track, at whole seconds. All parts of a track have one mark. */
    record Piece(int mark, Trajectory path) {}

    record Point(int mark, Vec2 at) {}

    SeenPoints(List<Piece> pieces) {
        for (Piece piece : pieces) {
            for (int i = 0; i < piece.path().size(); i++) {
                points.computeIfAbsent(piece.path().time(i), time -> new ArrayList<>())
                        .add(new Point(piece.mark(), piece.path().point(i)));
            }
        }
    }

    /** The seconds in which it saw anybody. */
    NavigableSet<Double> seconds() {
        return points.navigableKeySet();
    }

    Stream<Point> all() {
        return points.values().stream().flatMap(List::stream);
    }

    /** Everybody at a time. Between two seconds, those who were seen in both are interpolated. */
    List<Point> at(double time) {
        double second = Math.floor(time);
        List<Point> before = points.getOrDefault(second, List.of());
        if (time == second) {
            return before;
        }
        List<Point> between = new ArrayList<>(before.size());
        for (Point later : points.getOrDefault(second + 1, List.of())) {
            for (Point earlier : before) {
                if (earlier.mark() == later.mark()) {
                    Vec2 step = later.at().minus(earlier.at());
                    between.add(new Point(later.mark(), earlier.at().plus(step.times(time - second))));
                }
            }
        }
        return between;
    }

    /** How much more its people moved in the second after a time than in the one that ended a second before it. */
    double hasteAt(double second) {
        return motionAt(second) - motionAt(second - 2);
    }

    private double motionAt(double second) {
        double metres = 0;
        for (Point later : at(second + 1)) {
            for (Point earlier : at(second)) {
                metres += earlier.mark() == later.mark() ? earlier.at().distanceTo(later.at()) : 0;
            }
        }
        return metres;
    }
}
