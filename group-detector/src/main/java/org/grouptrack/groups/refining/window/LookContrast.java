package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.groups.refining.window.Look.Cue;

/**
 * Turns the similarity of two looks into the log odds that they are one person, on a scale learned from the camera's
 * own traffic. Two stretches of one track are examples of one person, and tracks that are in view together are examples
 * of two. The logarithm of the distance is taken as normal with equal variance in both classes.
 */
final class LookContrast {
    private static final double STRETCH_SECONDS = 1.5;

    /** The weight that older examples keep whenever a new one comes. */
    private static final double MEMORY = 0.998;

    /** With this many examples of the rarer class, appearance is given half its say. */
    private static final double HALF_TRUST_EXAMPLES = 4;

    /** The tails are not normal: light changes, and people dress alike. */
    private static final double MOST_FOR = 7;

    private static final double MOST_AGAINST = 8;
    private static final double LEAST_VARIANCE = 0.2;
    private static final int MOST_RUNS = 24;

    private final Spread[] same = {new Spread(), new Spread()};
    private final Spread[] different = {new Spread(), new Spread()};

    /** Takes examples from runs of sightings, each of one person. */
    void learn(List<List<Sighting>> runs) {
        List<List<Sighting>> described = runs.stream()
                .filter(run -> Look.isDescribed(run.get(0)))
                .limit(MOST_RUNS)
                .toList();
        List<Look> latest = new ArrayList<>();
        for (int i = 0; i < described.size(); i++) {
            List<Sighting> run = described.get(i);
            double end = Sightings.last(run).seconds();
            Look look = new Look(Sightings.between(run, end - STRETCH_SECONDS, end));
            add(same, look, new Look(Sightings.between(run, end - 3 * STRETCH_SECONDS, end - 1.5 * STRETCH_SECONDS)));
            for (int j = 0; j < i; j++) {
                List<Sighting> other = described.get(j);
                if (other.get(0).seconds() <= end
                        && run.get(0).seconds() <= Sightings.last(other).seconds()) {
                    add(different, look, latest.get(j));
                }
            }
            latest.add(look);
        }
    }

    /** Zero when there is nothing to compare, or when appearance does not tell this camera's people apart. */
    double logOdds(Look first, Look second) {
        double odds = 0;
        for (Cue cue : Cue.values()) {
            Spread one = same[cue.ordinal()];
            Spread two = different[cue.ordinal()];
            double distance = logDistance(first, second, cue);
            double examples = Math.min(one.weight, two.weight);
            if (!Double.isNaN(distance) && examples > 0 && two.mean() > one.mean()) {
                double variance = Math.max(LEAST_VARIANCE, (one.variance() + two.variance()) / 2);
                double raw = ((one.mean() + two.mean()) / 2 - distance) * (two.mean() - one.mean()) / variance;
                odds += Math.max(-MOST_AGAINST, Math.min(MOST_FOR, raw)) * examples / (examples + HALF_TRUST_EXAMPLES);
            }
        }
        return odds * Math.min(first.trust(), second.trust());
    }

    private static void add(Spread[] spreads, Look first, Look second) {
        for (Cue cue : Cue.values()) {
            double distance = logDistance(first, second, cue);
            if (!Double.isNaN(distance)) {
                spreads[cue.ordinal()].add(distance, Math.min(first.trust(), second.trust()));
            }
        }
    }

    private static double logDistance(Look first, Look second, Cue cue) {
        return Math.log(Math.max(1e-4, 1 - first.similarity(second, cue)));
    }

    /** A weighted mean and variance that forget slowly. */
    private static final class Spread {
        private double weight;
        private double sum;
        private double squares;

        void add(double value, double trust) {
            weight = MEMORY * weight + trust;
            sum = MEMORY * sum + trust * value;
            squares = MEMORY * squares + trust * value * value;
        }

        double mean() {
            return sum / weight;
        }

        double variance() {
            return squares / weight - mean() * mean();
        }
    }
}
