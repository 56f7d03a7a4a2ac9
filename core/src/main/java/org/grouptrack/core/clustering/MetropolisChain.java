package org.grouptrack.core.clustering;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random walk over partitions. Each node in turn is offered the cluster of a random positive neighbour, or one of its
 * own; then to swap places with a negative neighbour, the only way past a cannot-link. It accepts with probability
 * exp(gain / temperature). A table of every cluster's pull on every node makes an offer O(1) and a move O(degree); a
 * graph too large for the table pays O(degree) for both.
 */
final class MetropolisChain {
    /** The table for this many nodes takes 8 MB. */
    private static final int MOST_TABLED_NODES = 1024;

    /** One offer in this many is to be alone. */
    private static final int ALONE_ONE_IN = 8;

    /** An offer takes about as long as this many edge visits. */
    private static final int OFFER_COST = 8;

    /** Quantiles of the exponential distribution: quicker than a logarithm, and the same on every machine. */
    private static final double[] EXPONENTIAL = IntStream.range(0, 1024)
            .mapToDouble(i -> -StrictMath.log((i + 0.5) / 1024))
            .toArray();

    private final SignedGraph graph;
    private final SplittableRandom random;
    private final int n;
    private final int[][] friends;
    private final int[][] hostileEdges;

    /** The pull of cluster c on node i is at {@code c * n + i}; empty for a large graph. */
    private final double[] table;

    private long work;

    MetropolisChain(SignedGraph graph, long seed) {
        this.graph = graph;
        random = new SplittableRandom(seed);
        n = graph.nodeCount();
        table = new double[n <= MOST_TABLED_NODES ? n * n : 0];
        hostileEdges = new int[n][];
        Arrays.setAll(
                hostileEdges,
                node -> IntStream.range(graph.first[node], graph.first[node + 1])
                        .filter(e -> graph.weight[e] < 0)
                        .toArray());
        friends = new int[n][];
        Arrays.setAll(
                friends,
                node -> IntStream.range(graph.first[node], graph.first[node + 1])
                        .filter(e -> graph.weight[e] > 0)
                        .map(e -> graph.neighbour[e])
                        .toArray());
    }

    /** The edge visits spent so far, or their like. */
    long work() {
        return work;
    }

    /** A random partition into anything from two clusters to about twice the usual number. */
    Partition scatter(int usualClusters) {
        return Partition.of(
                random.ints(n, 0, 2 + random.nextInt(2 * usualClusters)).toArray());
    }

    /** Cools geometrically over some sweeps, but stops when {@link #work} passes a limit. */
    Partition cool(Partition start, double hot, double cold, int sweeps, long workLimit) {
        Labelling clusters = new Labelling(start);
        Arrays.fill(table, 0);
        for (int node = 0; node < n; node++) {
            addPull(node, clusters.label[node], 1);
        }
        double factor = StrictMath.pow(cold / hot, 1.0 / sweeps);
        double temperature = hot;
        for (int sweep = 0; sweep < sweeps && work < workLimit; sweep++) {
            offerMoves(clusters, temperature);
            offerSwaps(clusters.label, temperature);
            temperature *= factor;
        }
        return clusters.partition();
    }

    private void offerMoves(Labelling clusters, double temperature) {
        int[] label = clusters.label;
        for (int node = 0; node < n; node++) {
            long bits = random.nextLong();
            int[] near = friends[node];
            boolean alone = near.length == 0 || (bits & (ALONE_ONE_IN - 1)) == 0;
            int own = label[node];
            int target = alone ? Labelling.ALONE : label[pick(near, bits)];
            if (target == own || (alone && clusters.isAlone(node))) {
                continue;
            }
            double loss = pull(own, node, label) - (alone ? 0 : pull(target, node, label));
            if (loss < bearableLoss(temperature, bits)) {
                clusters.move(node, target);
                addPull(node, own, -1);
                addPull(node, label[node], 1);
            }
        }
        work += (long) OFFER_COST * n;
    }

    /** Swaps leave every cluster's size alone, so they can work on the bare labels. */
    private void offerSwaps(int[] label, double temperature) {
        for (int node = 0; node < n; node++) {
            if (hostileEdges[node].length == 0) {
                continue;
            }
            long bits = random.nextLong();
            int edge = pick(hostileEdges[node], bits);
            int other = graph.neighbour[edge];
            int own = label[node];
            int theirs = label[other];
            double gain = pull(theirs, node, label)
                    - pull(own, node, label)
                    + pull(own, other, label)
                    - pull(theirs, other, label)
                    - 2 * graph.weight[edge];
            // Two lone nodes would only trade names, at no gain.
            if (own != theirs && gain != 0 && -gain < bearableLoss(temperature, bits)) {
                label[node] = theirs;
                label[other] = own;
                addPull(node, own, -1);
                addPull(node, theirs, 1);
                addPull(other, theirs, -1);
                addPull(other, own, 1);
            }
        }
        work += (long) OFFER_COST * n;
    }

    /** One random number serves an offer three times, through different bits. */
    private static int pick(int[] options, long bits) {
        return options[(int) (((bits >>> 32) * options.length) >>> 32)];
    }

    private static double bearableLoss(double temperature, long bits) {
        return temperature * EXPONENTIAL[(int) (bits >>> 8) & (EXPONENTIAL.length - 1)];
    }

    private double pull(int cluster, int node, int[] label) {
        if (table.length > 0) {
            return table[cluster * n + node];
        }
        double pull = 0;
        for (int e = graph.first[node]; e < graph.first[node + 1]; e++) {
            pull += label[graph.neighbour[e]] == cluster ? graph.weight[e] : 0;
        }
        work += graph.first[node + 1] - graph.first[node];
        return pull;
    }

    private void addPull(int node, int cluster, double sign) {
        if (table.length > 0) {
            int row = cluster * n;
            int end = graph.first[node + 1];
            for (int e = graph.first[node]; e < end; e++) {
                table[row + graph.neighbour[e]] += sign * graph.weight[e];
            }
            work += end - graph.first[node];
        }
    }
}
