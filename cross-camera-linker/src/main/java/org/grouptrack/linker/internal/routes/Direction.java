package org.grouptrack.linker.internal.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The coincidences from one door to another, and the time that a {@link Route} takes that way.
 *
 * <p>A time is tested as Makris, Ellis and Black (2004) correlate exits with entries, but by a likelihood ratio. If a
 * share q of the door's entries came this way, each entry is likelier than by chance by 1 - q + q S / r. S sums the
 * density of the duration, times the likeness, over the other door's exits, and r is the rate of those exits.
 */
final class Direction {
    static final double SHORTEST = Math.log(Coincidence.TIMING_SECONDS);

    private static final double[] SHARES = {0.08, 0.25, 0.5, 0.8};

    /** Bounds the say of one entry, so that two or three flukes at a quiet door do not make a route. */
    private static final double MOST_LIFT = 15;

    /** Logarithms are dear, so the ratios of this many entries are multiplied first, which cannot overflow. */
    private static final int ENTRIES_PER_LOGARITHM = 128;

    private static final int REACH_WIDTHS = 4;

    /** The normal density at tenths of a width from its middle. */
    private static final double[] KERNEL = IntStream.rangeClosed(0, 10 * REACH_WIDTHS)
            .mapToDouble(tenth -> Math.exp(-tenth * tenth / 200.0) / Math.sqrt(2 * Math.PI))
            .toArray();

    final List<Coincidence> pairs = new ArrayList<>();
    WalkTime time = WalkTime.NONE;

    private final Map<Integer, Arrival> arrivals = new LinkedHashMap<>();

    /** One entry's coincidences, and the rate of the exits around it. */
    private record Arrival(List<Coincidence> pairs, double exitsPerSecond) {}

    void add(Coincidence pair) {
        pairs.add(pair);
        arrivals.computeIfAbsent(
                        pair.later, entry -> new Arrival(new ArrayList<>(4), pair.from.exitsPerSecond(pair.arrival)))
                .pairs()
                .add(pair);
    }

    /** The evidence of the entries that are left over, at its best share, for each duration on a grid. */
    double[] evidences(int cells, Residue residue, double pace, double step) {
        double[][] gains = new double[SHARES.length][cells];
        double[][] ratios = new double[SHARES.length][cells];
        Arrays.stream(ratios).forEach(row -> Arrays.fill(row, 1));
        double[] lifts = new double[cells];
        double leftOver = residue.shareOfExits(pairs.get(0).from);
        int count = 0;
        for (Arrival arrival : arrivals.values()) {
            int first = cells;
            int end = 0;
            for (Coincidence pair : arrival.pairs()) {
                if (residue.holds(pair)) {
                    double place = (pair.logDuration(pace) - SHORTEST) / step;
                    double scale = pair.likeness
                            / (step
                                    * (pair.seconds + Coincidence.TIMING_SECONDS)
                                    * arrival.exitsPerSecond()
                                    * leftOver);
                    int from = Math.max(0, (int) Math.ceil(place - REACH_WIDTHS));
                    int to = Math.min(cells, 1 + (int) Math.floor(place + REACH_WIDTHS));
                    for (int cell = from; cell < to; cell++) {
                        lifts[cell] += scale * KERNEL[(int) (10 * Math.abs(cell - place) + 0.5)];
                    }
                    first = Math.min(first, from);
                    end = Math.max(end, to);
                }
            }
            for (int cell = first; cell < end; cell++) {
                double lift = lifts[cell] < MOST_LIFT ? lifts[cell] : MOST_LIFT;
                lifts[cell] = 0;
                for (int q = 0; q < SHARES.length && lift > 0; q++) {
                    ratios[q][cell] *= 1 + SHARES[q] / (1 - SHARES[q]) * lift;
                }
            }
            if (++count % ENTRIES_PER_LOGARITHM == 0 || count == arrivals.size()) {
                moveToGains(ratios, gains);
            }
        }
        double[] evidences = new double[cells];
        for (int q = 0; q < SHARES.length; q++) {
            double strangers = residue.entryCount(pairs.get(0).to) * Math.log(1 - SHARES[q]);
            for (int cell = 0; cell < cells; cell++) {
                evidences[cell] = Math.max(evidences[cell], gains[q][cell] + strangers);
            }
        }
        return evidences;
    }

    private static void moveToGains(double[][] ratios, double[][] gains) {
        for (int q = 0; q < ratios.length; q++) {
            for (int cell = 0; cell < ratios[q].length; cell++) {
                gains[q][cell] += ratios[q][cell] == 1 ? 0 : Math.log(ratios[q][cell]);
                ratios[q][cell] = 1;
            }
        }
    }
}
