package org.grouptrack.core.clustering;

import java.util.Arrays;

/**
 * Simulated annealing with restarts (Kirkpatrick, Gelatt and Vecchi 1983). Runs start in turn from a random
 * partition and from the best so far, cool it, and end with Kernighan-Lin. The runs cycle through several starting temperatures, so that some explore and
 * others refine. All are multiples of the mean positive weight, which neither the scale of the weights nor a
 * cannot-link disturbs.
 *
 * <p>The budget counts edge visits, never time, so an answer is the same on every machine. The search also stops once
 * many fresh runs have come back to the best value, which they soon do on an easy graph.
 *
 * @param budget edge visits per call; a visit takes a nanosecond or two
 */
public record Annealing(long budget, long seed) implements LocalSearch {
    /** A tenth of a second or two. */
    public static final long DEFAULT_BUDGET = 100_000_000;

    /** Chosen on seeded graphs of seven kinds, where no single temperature did as well as this cycle. */
    private static final double[] HOT = {2, 1, 0.5};

    private static final double COLD = 0.2;
    private static final int SWEEPS = 1000;

    /** Were a better basin as easy to find, this many fresh runs would all miss it once in four thousand times. */
    private static final int CONFIRMATIONS = 12;

    /** What Kernighan-Lin costs after a run, in visits per edge. */
    private static final int FINISH_COST = 30;

    public Annealing {
        if (budget < 0) {
            throw new IllegalArgumentException("the work budget cannot be " + budget);
        }
    }

    @Override
    public Partition improve(SignedGraph graph, Partition start) {
        LocalSearch finish = new KernighanLin();
        Partition best = new GreedyContraction().andThen(finish).improve(graph, start);
        double bestValue = graph.valueOf(best);
        double tolerance = graph.tolerance();
        double scale = Arrays.stream(graph.weight, 0, 2 * graph.edgeCount())
                .filter(weight -> weight > 0)
                .average()
                .orElse(0);
        MetropolisChain chain = new MetropolisChain(graph, seed);
        long limit = budget;
        for (int run = 0, confirmed = 0; scale > 0 && chain.work() < limit && confirmed < CONFIRMATIONS; run++) {
            boolean fresh = run % 2 == 0;
            Partition cooled = chain.cool(
                    fresh ? chain.scatter(best.clusterCount()) : best,
                    HOT[run % HOT.length] * scale,
                    COLD * scale,
                    SWEEPS,
                    limit);
            Partition found = finish.improve(graph, cooled);
            limit -= (long) FINISH_COST * graph.edgeCount();
            double value = graph.valueOf(found);
            if (value > bestValue + tolerance) {
                confirmed = 0;
            } else if (fresh && value >= bestValue - tolerance) {
                confirmed++;
            }
            if (value >= bestValue) {
                best = found;
                bestValue = value;
            }
        }
        return best;
    }
}
