package org.grouptrack.evaluation.measures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.grouptrack.core.assignment.Hungarian;

/**
 * The most items that a one-to-one match of true and found clusters keeps: the numerator of IDF1 (Ristani et al.
 * 2016). An overlap that outweighs its two best rivals together is in some best match, so it is taken at once; only
 * what remains goes to the Hungarian method, one connected part at a time.
 */
final class IdentityMatch {
    /** Rows and columns are numbered in one range, the columns after the rows. */
    private record Overlap(int row, int column, int items) {}

    private IdentityMatch() {}

    static long keptItems(Partition truth, Partition result) {
        Partition both = truth.cutBy(result);
        List<Overlap> overlaps = IntStream.range(0, both.items())
                .mapToObj(i ->
                        new Overlap(truth.clusterOf(i), truth.clusters() + result.clusterOf(i), both.sizeAround(i)))
                .distinct()
                .sorted(Comparator.comparingInt(Overlap::items).reversed())
                .toList();
        int nodes = truth.clusters() + result.clusters();
        int[] seen = new int[nodes];
        int[] runnerUp = new int[nodes];
        for (Overlap overlap : overlaps) {
            for (int node : new int[] {overlap.row(), overlap.column()}) {
                if (++seen[node] == 2) {
                    runnerUp[node] = overlap.items();
                }
            }
        }
        long kept = 0;
        boolean[] taken = new boolean[nodes];
        boolean[] contested = new boolean[nodes];
        for (Overlap overlap : overlaps) {
            int row = overlap.row();
            int column = overlap.column();
            if (!contested[row] && !contested[column] && overlap.items() >= runnerUp[row] + runnerUp[column]) {
                taken[row] = true;
                taken[column] = true;
                kept += overlap.items();
            }
            contested[row] = true;
            contested[column] = true;
        }
        List<Overlap> open = overlaps.stream()
                .filter(each -> !taken[each.row()] && !taken[each.column()])
                .toList();
        return kept
                + connectedParts(open, nodes).stream()
                        .mapToLong(IdentityMatch::bestMatch)
                        .sum();
    }

    private static List<List<Overlap>> connectedParts(List<Overlap> overlaps, int nodes) {
        int[] parent = IntStream.range(0, nodes).toArray();
        overlaps.forEach(each -> parent[root(parent, each.row())] = root(parent, each.column()));
        Map<Integer, List<Overlap>> parts = new HashMap<>();
        overlaps.forEach(each -> parts.computeIfAbsent(root(parent, each.row()), key -> new ArrayList<>())
                .add(each));
        return List.copyOf(parts.values());
    }

    private static int root(int[] parent, int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private static long bestMatch(List<Overlap> part) {
        Partition rows = Partition.of(part.stream().map(Overlap::row).toList());
        Partition columns = Partition.of(part.stream().map(Overlap::column).toList());
        double[][] gain = new double[rows.clusters()][columns.clusters()];
        for (int i = 0; i < part.size(); i++) {
            gain[rows.clusterOf(i)][columns.clusterOf(i)] = part.get(i).items();
        }
        int[] match = Hungarian.maximise(gain);
        return IntStream.range(0, match.length)
                .filter(row -> match[row] != Hungarian.UNMATCHED)
                .mapToLong(row -> (long) gain[row][match[row]])
                .sum();
    }
}
