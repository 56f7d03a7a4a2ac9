package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Two confident tracklets that stay near each other, at this mean distance, while both last. */
public record Neighbours(BoxTracklet first, BoxTracklet second, double metres) {
    private static final int FEWEST_SHARED_TICKS = 3;

    /** The pairs within a mean distance, nearest first; as many as the budget pays for. */
    public static List<Neighbours> within(double limitMetres, Window window, WorkBudget budget) {
        List<BoxTracklet> confident =
                window.tracklets().stream().filter(BoxTracklet::isConfident).toList();
        List<Neighbours> pairs = new ArrayList<>();
        for (int i = 0; i < confident.size(); i++) {
            Walk walk = confident.get(i).walk();
            for (int j = 0; j < i; j++) {
                Walk other = confident.get(j).walk();
                long from = Math.max(walk.firstTick(), other.firstTick());
                long shared = Math.min(walk.lastTick(), other.lastTick()) - from + 1;
                if (shared >= FEWEST_SHARED_TICKS
                        && budget.tryToSpend(1)
                        && walk.at(from).metresTo(other.at(from)) < 2 * limitMetres
                        && budget.tryToSpend(shared)) {
                    double metres = walk.meanMetresTo(other);
                    if (metres < limitMetres) {
                        pairs.add(new Neighbours(confident.get(j), confident.get(i), metres));
                    }
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Neighbours::metres));
        return pairs;
    }
}
