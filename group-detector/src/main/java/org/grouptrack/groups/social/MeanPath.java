package org.grouptrack.groups.social;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Walk;

/**
 * The centre of a cluster in spatio-temporal K-means (section 6.4): at each tick the mean of the members in view, and a
 * straight line where none is.
 */
final class MeanPath {
    private final Walk mean;

    /** The mean of at least one walk. */
    MeanPath(List<Walk> walks) {
        long first = walks.stream().mapToLong(Walk::firstTick).min().orElseThrow();
        long last = walks.stream().mapToLong(Walk::lastTick).max().orElseThrow();
        List<Pose> poses = new ArrayList<>();
        for (long tick = first; tick <= last; tick++) {
            Pose centre = null;
            int count = 0;
            for (Walk walk : walks) {
                if (walk.covers(tick)) {
                    count++;
                    centre = centre == null ? walk.at(tick) : centre.towards(walk.at(tick), 1.0 / count);
                }
            }
            if (centre != null) {
                for (long missing = tick - first - poses.size(); missing > 0; missing--) {
                    poses.add(poses.get(poses.size() - 1).towards(centre, 1.0 / (missing + 1)));
                }
                poses.add(centre);
            }
        }
        mean = new Walk(first, poses);
    }

    /** The squared distance of a walk, summed over its ticks, in square metres; the sum stops once it passes a limit. */
    double squaresTo(Walk walk, double limit) {
        double sum = 0;
        for (long tick = walk.firstTick(); tick <= walk.lastTick() && sum <= limit; tick++) {
            double metres = walk.at(tick).metresTo(mean.at(tick));
            sum += metres * metres;
        }
        return sum;
    }

    /** The sum of the squared distances of some walks from their own mean. */
    static double scatter(List<Walk> walks) {
        if (walks.size() < 2) {
            return 0;
        }
        MeanPath path = new MeanPath(walks);
        return walks.stream()
                .mapToDouble(walk -> path.squaresTo(walk, Double.POSITIVE_INFINITY))
                .sum();
    }
}
