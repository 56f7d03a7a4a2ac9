package org.grouptrack.linker.internal.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The hypothesis that people walk between two doors in a log-normal time, which is the same in both directions unless
 * they prove otherwise. The two doors may be one, where people turn round out of sight.
 */
final class Route {
    private static final double[] PACE_EXPONENTS = {0, 0.7};
    private static final double[] WIDTHS = {0.1, 0.2};

    /** The evidence that a second time must add: the logarithm of the number of times that it could have been. */
    private static final double SECOND_TIME_COST = 3;

    /** A second time is believed only when each direction has this much evidence by itself. */
    private static final double LEAST_OWN_EVIDENCE = 4;

    /** How much a route's rank falls with the logarithm of its time. */
    private static final double LENGTH_COST = 3;

    private final List<Coincidence> coincidences = new ArrayList<>();

    /** By the door that is entered. */
    private final Map<Door, Direction> directions = new LinkedHashMap<>(4);

    private boolean symmetric;
    private double evidence;
    private double rank;

    /** How many coincidences, exits and entries were left over at the last scan. */
    private List<Integer> scanned = List.of();

    void add(Coincidence coincidence) {
        coincidences.add(coincidence);
        directions.computeIfAbsent(coincidence.to, door -> new Direction()).add(coincidence);
    }

    /** The hypothesis of a further duration between the same doors, as where some people linger. */
    Route anotherMode() {
        Route mode = new Route();
        coincidences.forEach(pair -> mode.add(new Coincidence(pair)));
        return mode;
    }

    List<Coincidence> coincidences() {
        return coincidences;
    }

    /** The log likelihood ratio of the best durations that {@link #scan} found. */
    double evidence() {
        return evidence;
    }

    /** Which of two routes at one door is tried first. An echo takes longer than the routes that it passes along. */
    double rank() {
        return rank;
    }

    /** Nearly all coincidences are strangers, for whom a likelihood ratio averages 1. */
    void normaliseLikeness() {
        double mean = coincidences.stream()
                .mapToDouble(pair -> pair.likeness)
                .average()
                .orElse(1);
        coincidences.forEach(
                pair -> pair.likeness = pair.unbroken * (pair.doubt + (1 - pair.doubt) * pair.likeness / mean));
    }

    /** Finds the durations that best explain the entries left over, in a few hundred operations per coincidence. */
    void scan(Residue residue) {
        double longest = Direction.SHORTEST;
        int held = 0;
        for (Coincidence pair : coincidences) {
            if (residue.holds(pair)) {
                held++;
                longest = Math.max(longest, pair.logDuration(0));
            }
        }
        Coincidence any = coincidences.get(0);
        List<Integer> left = List.of(held, residue.explainedAt(any.from), residue.explainedAt(any.to));
        if (!left.equals(scanned)) {
            scanned = left;
            scan(longest, residue);
        }
    }

    /** The expected number of people who walked the route. */
    double handovers() {
        return coincidences.stream().mapToDouble(pair -> pair.belief).sum();
    }

    /** The density of a coincidence's duration, per second. */
    double density(Coincidence pair) {
        return Objects.requireNonNull(directions.get(pair.to)).time.density(pair);
    }

    /** Fits the durations to the beliefs. */
    void refit() {
        WalkTime both = symmetric ? directions.values().iterator().next().time.fittedTo(coincidences) : null;
        directions.values().forEach(way -> way.time = both != null ? both : way.time.fittedTo(way.pairs));
    }

    private void scan(double longest, Residue residue) {
        WalkTime both = WalkTime.NONE;
        directions.values().forEach(way -> way.time = WalkTime.NONE);
        for (double pace : PACE_EXPONENTS) {
            for (double step : WIDTHS) {
                double[] sums = new double[2 + (int) ((longest - Direction.SHORTEST) / step)];
                for (Direction way : directions.values()) {
                    double[] own = way.evidences(sums.length, residue, pace, step);
                    way.time = way.time.orBetter(best(own, pace, step));
                    Arrays.setAll(sums, cell -> sums[cell] + own[cell]);
                }
                both = both.orBetter(best(sums, pace, step));
            }
        }
        double apart = 0;
        symmetric = false;
        for (Direction way : directions.values()) {
            apart += way.time.evidence();
            symmetric |= way.time.evidence() < LEAST_OWN_EVIDENCE;
        }
        symmetric |= apart - SECOND_TIME_COST <= both.evidence();
        evidence = symmetric ? both.evidence() : apart - SECOND_TIME_COST;
        double slowest = Direction.SHORTEST;
        for (Direction way : directions.values()) {
            way.time = symmetric ? both : way.time;
            slowest = Math.max(slowest, way.time.centre());
        }
        rank = evidence - LENGTH_COST * (slowest - Direction.SHORTEST);
    }

    private static WalkTime best(double[] evidences, double pace, double step) {
        int best = 0;
        for (int cell = 1; cell < evidences.length; cell++) {
            best = evidences[cell] > evidences[best] ? cell : best;
        }
        return new WalkTime(Direction.SHORTEST + best * step, step, pace, evidences[best]);
    }
}
