package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well each delay explains one camera's entries by another's exits. It correlates the two, as Makris, Ellis and
 * Black (2004) do, but by a likelihood ratio: if a share q of the entries follow an exit by the delay, each entry is
 * likelier than by chance by 1 - q + q L. The lift L is the density of its candidates at that delay over their density
 * round about, so a rush hour gives no peak. A scan costs some hundred operations for each candidate.
 */
final class DelayScan {
    private static final double[] SHARES = {0.25, 0.6};

    /** The density round about is taken over this many kernel widths on either side, and at least this long. */
    private static final double SURROUND_WIDTHS = 8;

    private static final double LEAST_SURROUND_SECONDS = 10;

    /** Counts with the candidates round about, so that a lone candidate of little weight lifts little. */
    private static final double LEAST_WEIGHT = 0.1;

    /** Bounds the say of one entry, so that a few flukes at a quiet door make no peak. */
    private static final double MOST_LIFT = 10;

    /** The normal density at half widths from its middle. */
    private static final double[] KERNEL = IntStream.rangeClosed(0, 5)
            .mapToDouble(step -> Math.exp(-step * step / 8.0) / Math.sqrt(2 * Math.PI))
            .toArray();

    private final double least;
    private final double most;
    private final List<List<Candidate>> entries = new ArrayList<>();

    /** An exit that an entry could follow after a delay, with a weight from 0 to 1 for how well all else fits. */
    record Candidate(double delay, double weight) {}

    /**
     * The best delay.
     *
     * @param evidence its log likelihood ratio against no route at all
     */
    record Peak(double delay, double errorSeconds, double evidence) {}

    /** Scans the delays from one number of seconds to another. */
    DelayScan(double least, double most) {
        this.least = least;
        this.most = most;
    }

    /** Adds an entry, of which there may be 300 at most. */
    void add(List<Candidate> candidates) {
        entries.add(candidates);
    }

    int entryCount() {
        return entries.size();
    }

    /** The best delay, when walks spread about it by so many seconds. */
    Peak peak(double width) {
        double step = width / 2;
        int cells = 1 + (int) ((most - least) / step);
        double[][] ratios = new double[SHARES.length][cells];
        Arrays.stream(ratios).forEach(row -> Arrays.fill(row, 1));
        double[] lifts = new double[cells];
        for (List<Candidate> candidates : entries) {
            Arrays.fill(lifts, 0);
            addLifts(candidates, width, lifts);
            for (int q = 0; q < SHARES.length; q++) {
                double share = SHARES[q];
                double[] row = ratios[q];
                for (int cell = 0; cell < cells; cell++) {
                    row[cell] *= 1 - share + share * (lifts[cell] < MOST_LIFT ? lifts[cell] : MOST_LIFT);
                }
            }
        }
        double[] ratio = ratios[0];
        int best = 0;
        for (double[] row : ratios) {
            for (int cell = 0; cell < cells; cell++) {
                if (row[cell] > ratio[best]) {
                    ratio = row;
                    best = cell;
                }
            }
        }
        return around(ratio, best, step);
    }

    private void addLifts(List<Candidate> candidates, double width, double[] lifts) {
        double surround = Math.max(LEAST_SURROUND_SECONDS, SURROUND_WIDTHS * width);
        for (Candidate candidate : candidates) {
            double near = LEAST_WEIGHT;
            for (Candidate other : candidates) {
                near += Math.abs(other.delay() - candidate.delay()) <= surround ? other.weight() : 0;
            }
            double lift = candidate.weight() / near * 2 * surround / width;
            long middle = Math.round((candidate.delay() - least) / (width / 2));
            for (long cell = Math.max(0, middle - KERNEL.length + 1);
                    cell < Math.min(lifts.length, middle + KERNEL.length);
                    cell++) {
                lifts[(int) cell] += lift * KERNEL[(int) Math.abs(cell - middle)];
            }
        }
    }

    /** The mean and spread of the likelihood near its best cell. */
    private Peak around(double[] ratio, int best, double step) {
        double sum = 0;
        double first = 0;
        double second = 0;
        for (int cell = Math.max(0, best - KERNEL.length);
                cell < Math.min(ratio.length, best + KERNEL.length);
                cell++) {
            double weight = ratio[cell] / ratio[best];
            sum += weight;
            first += weight * (cell - best);
            second += weight * (cell - best) * (cell - best);
        }
        double mean = first / sum;
        // A twelfth is the variance of rounding to a cell.
        double variance = second / sum - mean * mean + 1.0 / 12;
        return new Peak(least + (best + mean) * step, Math.sqrt(variance) * step, Math.log(ratio[best]));
    }
}
