package org.grouptrack.linker.internal.routes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The hypothesis that people walk between two doors, in either direction, in a log-normal time.
 *
 * <p>It is tested as Makris, Ellis and Black (2004) correlate exits with entries, but by a likelihood ratio. If a share
 * q of a door's entries came by this route, each entry is likelier than by chance by 1 - q + q S / r. S sums the density
 * of the duration, times the likeness, over the other door's exits, and r is the rate of those exits.
 */
final class Route {
    private static final double[] PACE_EXPONENTS = {0, 0.7};
    private static final double[] WIDTHS = {0.1, 0.2};
    private static final double[] SHARES = {0.08, 0.25, 0.5, 0.8};
    private static final double SHORTEST = Math.log(Coincidence.TIMING_SECONDS);

    /** Bounds the say of one entry, so that two or three flukes at a quiet door do not make a route. */
    private static final double MOST_LIFT = 15;

    private static final double LEAST_WIDTH = 0.06;
    private static final double MOST_WIDTH = 0.3;
    private static final double REACH_WIDTHS = 3.5;

    /** The width found by the scan counts as this many handovers when it is estimated again. */
    private static final double WIDTH_PRIOR = 4;

    private final List<Coincidence> coincidences = new ArrayList<>();
    private double centre;
    private double width;
    private double paceExponent;
    private double evidence;

    void add(Coincidence coincidence) {
        coincidences.add(coincidence);
    }

    /** The hypothesis of a second duration between the same doors: people linger, or the two clocks differ. */
    Route anotherMode() {
        Route mode = new Route();
        coincidences.forEach(pair -> mode.add(new Coincidence(pair)));
        return mode;
    }

    List<Coincidence> coincidences() {
        return coincidences;
    }

    /** The log likelihood ratio of the best duration that {@link #scan} found. */
    double evidence() {
        return evidence;
    }

    /** Nearly all coincidences are strangers, for whom a likelihood ratio averages 1. */
    void normaliseLikeness() {
        double mean = coincidences.stream()
                .mapToDouble(pair -> pair.likeness)
                .average()
                .orElse(1);
        coincidences.forEach(pair -> pair.likeness /= mean);
    }

    /** Finds the duration that best explains the entries left over, in a few hundred operations per coincidence. */
    void scan(Residue residue) {
        evidence = 0;
        Map<Door, Map<Integer, List<Coincidence>>> arrivals = new LinkedHashMap<>();
        double longest = SHORTEST;
        for (Coincidence pair : coincidences) {
            if (!residue.holds(pair)) {
                continue;
            }
            longest = Math.max(longest, pair.logDuration(0));
            arrivals.computeIfAbsent(pair.to, door -> new LinkedHashMap<>())
                    .computeIfAbsent(pair.later, entry -> new ArrayList<>())
                    .add(pair);
        }

        for (double pace : PACE_EXPONENTS) {
            for (double step : WIDTHS) {
                double[] evidences = new double[2 + (int) ((longest - SHORTEST) / step)];
                arrivals.forEach((door, entries) ->
                        addDirection(evidences, residue.entryCount(door), entries.values(), residue, pace, step));
                for (int cell = 0; cell < evidences.length; cell++) {
                    if (evidences[cell] > evidence) {
                        evidence = evidences[cell];
                        centre = SHORTEST + cell * step;
                        width = step;
                        paceExponent = pace;
                    }
                }
            }
        }
    }

    /** The expected number of people who walked the route. */
    double handovers() {
        return coincidences.stream().mapToDouble(pair -> pair.belief).sum();
    }

    /** The density of a coincidence's duration, per second. */
    double density(Coincidence pair) {
        return density(pair, paceExponent, centre, width);
    }

    /** Fits the duration to the beliefs. */
    void refit() {
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (Coincidence pair : coincidences) {
            double off = pair.logDuration(paceExponent) - centre;
            count += pair.belief;
            sum += pair.belief * off;
            squares += pair.belief * off * off;
        }
        if (count > 0) {
            centre += sum / count;
            double variance = (squares - sum * sum / count + WIDTH_PRIOR * width * width) / (count + WIDTH_PRIOR);
            width = Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, Math.sqrt(variance)));
        }
    }

    /** Adds the evidence of the entries through one door, at its best share, for each duration on the grid. */
    private static void addDirection(
            double[] evidences,
            int entryCount,
            Collection<List<Coincidence>> entries,
            Residue residue,
            double pace,
            double step) {

        double[][] gains = new double[SHARES.length][evidences.length];
        for (List<Coincidence> entry : entries) {
            double[] sums = new double[evidences.length];
            for (Coincidence pair : entry) {
                double place = (pair.logDuration(pace) - SHORTEST) / step;
                for (int cell = Math.max(0, (int) Math.ceil(place - REACH_WIDTHS));
                        cell <= place + REACH_WIDTHS && cell < sums.length;
                        cell++) {
                    sums[cell] += pair.likeness * density(pair, pace, SHORTEST + cell * step, step);
                }
            }
            double rate = residue.exitsPerSecond(entry.get(0).from, entry.get(0).arrival);
            for (int cell = 0; cell < sums.length; cell++) {
                for (int q = 0; q < SHARES.length && sums[cell] > 0; q++) {
                    gains[q][cell] += Math.log1p(SHARES[q] / (1 - SHARES[q]) * Math.min(MOST_LIFT, sums[cell] / rate));
                }
            }
        }
        for (int cell = 0; cell < evidences.length; cell++) {
            double best = 0;
            for (int q = 0; q < SHARES.length; q++) {
                best = Math.max(best, gains[q][cell] + entryCount * Math.log(1 - SHARES[q]));
            }
            evidences[cell] += best;
        }
    }

    private static double density(Coincidence pair, double pace, double centre, double width) {
        double z = (pair.logDuration(pace) - centre) / width;
        return Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * width * (pair.seconds + Coincidence.TIMING_SECONDS));
    }
}
