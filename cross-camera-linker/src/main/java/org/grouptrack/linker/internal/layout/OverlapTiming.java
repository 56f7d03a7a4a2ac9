package org.grouptrack.linker.internal.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.internal.layout.OverlapSearch.Fit;
import org.grouptrack.linker.model.SiteLayout;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an overlap when the two clocks may differ. It tries the difference that is expected, then the one that suits
 * a known map best, then those at which motion changes in both views together. From a map that is believed, it climbs to the
 * difference that fits best.
 */
final class OverlapTiming {
    private static final int MAX_OFFSET = (int) SiteLayout.MAX_OFFSET_SECONDS;

    private static final double[] STEP_SECONDS = {0.5, 0.25};
    private static final int MOST_STEPS = 4;

    /** A step must gain this much, since interpolating between seconds smooths noise and so gains a little itself. */
    private static final double LEAST_GAIN = 1.01;

    // A fit tells the time when it is this much worse so many of the longer steps to either side.
    private static final double SHARPNESS = 0.75;
    private static final int ASIDE_STEPS = 3;

    private static final double ERROR_SECONDS = 0.15;

    /** A search is spent on a lead whose correlation is this many standard errors above none, and on so many at most. */
    private static final double LEAST_DEVIATIONS = 3;

    private static final int MOST_GUESSES = 2;

    private final SeenPoints own;
    private final SeenPoints other;

    /**
     * @param map from the other camera's ground to the own
     * @param lead how far the other's clock is ahead; null when the paths do not tell
     */
    record Found(Homography map, @Nullable Lead lead) {}

    OverlapTiming(SeenPoints own, SeenPoints other) {
        this.own = own;
        this.other = other;
    }

    /**
     * The overlap, if the paths prove one.
     *
     * @param known a map to start from
     * @param anyMap whether maps that are unlike it are searched too
     */
    @Nullable
    Found search(@Nullable Homography known, double expected, boolean anyMap) {
        Found found = null;
        if (known != null) {
            found = tried(expected, expected, search -> search.near(known));
            double lead = found != null ? expected : bestLead(lag -> at(lag).roughScore(known));
            found = Math.abs(lead - expected) < 1 ? found : tried(lead, expected, search -> search.near(known));
        }
        if (found == null && anyMap) {
            found = tried(expected, expected, OverlapSearch::anywhere);
            for (double lead : found != null ? List.<Double>of() : movingTogether()) {
                found = found != null || Math.abs(lead - expected) < 1
                        ? found
                        : tried(lead, expected, OverlapSearch::anywhere);
            }
        }
        return found;
    }

    boolean refutes(Homography known, double lead) {
        return at(lead).refutes(known);
    }

    /**
     * Searches at one lead, and climbs from there. Where people stand or all walk one way, a shifted map fits as well at
     * any lead. Such a fit tells nothing of the clocks, and is no overlap unless it holds at the lead that is expected.
     */
    private @Nullable Found tried(double start, double expected, Function<OverlapSearch, @Nullable Fit> way) {
        Fit first = way.apply(at(start));
        if (first == null) {
            return null;
        }
        Fit best = first;
        double lead = start;
        for (double step : STEP_SECONDS) {
            for (int taken = 0; taken < MOST_STEPS; taken++) {
                Homography map = best.map();
                double next = at(lead + step).score(map) > at(lead - step).score(map) ? lead + step : lead - step;
                Fit fit = at(next).refined(map);
                if (fit.score() <= LEAST_GAIN * best.score()) {
                    break;
                }
                best = fit;
                lead = next;
            }
        }
        if (Math.max(scoreAside(best, lead, -1), scoreAside(best, lead, 1)) < SHARPNESS * best.score()) {
            double middle = (own.seconds().first() + own.seconds().last()) / 2;
            return new Found(best.map(), new Lead(lead, ERROR_SECONDS, middle));
        }
        return start == expected ? new Found(first.map(), null) : null;
    }

    /** The score some way to one side, in steps that are small enough for the map to follow. */
    private double scoreAside(Fit best, double lead, int side) {
        Fit fit = best;
        for (int step = 1; step <= ASIDE_STEPS; step++) {
            fit = at(lead + side * step * STEP_SECONDS[0]).refined(fit.map());
        }
        return fit.score();
    }

    /** The whole seconds by which changes of motion in the other view follow those in the own, the likeliest first. */
    private List<Double> movingTogether() {
        double[] seconds =
                own.seconds().stream().mapToDouble(Double::doubleValue).toArray();
        double[] mine = Arrays.stream(seconds).map(own::hasteAt).toArray();
        Map<Double, Double> theirs = new HashMap<>();
        NavigableMap<Double, Double> leads = new TreeMap<>();
        for (int step = -MAX_OFFSET; step <= MAX_OFFSET; step++) {
            double lead = step;
            double[] shifted = Arrays.stream(seconds)
                    .map(second -> theirs.computeIfAbsent(second + lead, other::hasteAt))
                    .toArray();
            leads.put(correlation(mine, shifted), lead);
        }
        return leads.tailMap(LEAST_DEVIATIONS / Math.sqrt(seconds.length), true).descendingMap().values().stream()
                .limit(MOST_GUESSES)
                .toList();
    }

    private static double bestLead(DoubleUnaryOperator merit) {
        double best = 0;
        double most = merit.applyAsDouble(0);
        for (int lead = -MAX_OFFSET; lead <= MAX_OFFSET; lead++) {
            double own = merit.applyAsDouble(lead);
            if (own > most) {
                most = own;
                best = lead;
            }
        }
        return best;
    }

    /** Pearson's, or 0 when either series is flat. */
    private static double correlation(double[] first, double[] second) {
        double firstMean = Arrays.stream(first).average().orElse(0);
        double secondMean = Arrays.stream(second).average().orElse(0);
        double product = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        for (int i = 0; i < first.length; i++) {
            product += (first[i] - firstMean) * (second[i] - secondMean);
            firstSquares += (first[i] - firstMean) * (first[i] - firstMean);
            secondSquares += (second[i] - secondMean) * (second[i] - secondMean);
        }
        return firstSquares * secondSquares > 0 ? product / Math.sqrt(firstSquares * secondSquares) : 0;
    }

    private OverlapSearch at(double lead) {
        return new OverlapSearch(own, other, lead);
    }
}
