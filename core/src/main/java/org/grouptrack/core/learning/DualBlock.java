package org.grouptrack.core.learning;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.learning.StructuredExample.Rival;

/** One example's dual variables: a distribution over the rivals met so far, at first all on the right answer. */
final class DualBlock {
    /** Rivals without mass are kept in case they violate again, but only this many in all, to keep steps cheap. */
    private static final int REMEMBERED = 24;

    private static final class Corner {
        final Rival rival;
        double mass;

        Corner(Rival rival, double mass) {
            this.rival = rival;
            this.mass = mass;
        }
    }

    private final StructuredExample example;
    private final List<Corner> corners = new ArrayList<>();

    DualBlock(StructuredExample example) {
        this.example = example;
        corners.add(new Corner(new Rival(SparseVector.ZERO, 0), 1));
    }

    /** Calls the oracle and returns the hinge loss. A remembered rival makes up for a poor answer. */
    double consultOracle(double[] weights) {
        double known = 0;
        for (Corner corner : corners) {
            known = Math.max(known, corner.rival.violation(weights));
        }
        Rival rival = example.strongestRival(weights);
        double violation = rival.violation(weights);
        if (violation <= known) {
            return known;
        }
        // The first corner, the right answer, always stays.
        for (int i = corners.size() - 1; i > 0 && corners.size() >= REMEMBERED; i--) {
            if (corners.get(i).mass == 0) {
                corners.remove(i);
            }
        }
        corners.add(1, new Corner(rival, 0));
        return violation;
    }

    /**
     * Moves mass from the least violating rival that has any to the most violating, by exact line search, and updates
     * the weights. Returns this block's gap over the remembered rivals before the step, not yet multiplied by C/n.
     */
    double step(BoundedWeights state, double costPerExample) {
        double[] weights = state.values;
        Corner towards = corners.get(0);
        Corner away = towards;
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        double mean = 0;
        for (Corner corner : corners) {
            double violation = corner.rival.violation(weights);
            mean += corner.mass * violation;
            if (violation > highest) {
                highest = violation;
                towards = corner;
            }
            if (corner.mass > 0 && violation < lowest) {
                lowest = violation;
                away = corner;
            }
        }
        if (highest > lowest) {
            SparseVector gained = towards.rival.featureGap();
            SparseVector lost = away.rival.featureGap();
            // Equal features give an infinite step, which the available mass then limits.
            double moved = Math.min(away.mass, (highest - lowest) / (costPerExample * gained.squaredDistanceTo(lost)));
            towards.mass += moved;
            away.mass -= moved;
            state.add(gained, costPerExample * moved);
            state.add(lost, -costPerExample * moved);
        }
        return highest - mean;
    }

    double meanViolation(double[] weights) {
        double mean = 0;
        for (Corner corner : corners) {
            mean += corner.mass * corner.rival.violation(weights);
        }
        return mean;
    }
}
