package org.grouptrack.core.assignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The matching of greatest total gain when only few pairs are possible, by shortest augmenting paths with Dijkstra's
 * search (Jonker and Volgenant 1987). Each row has a private column of gain zero that stands for no partner, so a
 * search ends near where it began and the cost follows the pairs, not rows times columns. It is exact.
 */
public final class SparseAssignment {
    private static final int NONE = Hungarian.UNMATCHED;

    private final int rows;
    private final int columns;
    private final List<Pair> pairs = new ArrayList<>();
    /** The last pair of each row, from which {@link Pair#earlier} leads through the others. */
    private final int[] lastPair;

    private record Pair(int row, int column, double gain, int earlier) {}

    private record Reached(double distance, int column) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return distance == other.distance
                    ? Integer.compare(column, other.column)
                    : Double.compare(distance, other.distance);
        }
    }

    public SparseAssignment(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        lastPair = new int[rows];
        Arrays.fill(lastPair, NONE);
    }

    /** Makes a pair possible. One whose gain is not positive is never matched. */
    public void offer(int row, int column, double gain) {
        if (gain == Double.POSITIVE_INFINITY || column < 0 || column >= columns) {
            throw new IllegalArgumentException("column " + column + " of " + columns + " cannot have the gain " + gain);
        }
        if (gain > 0) {
            if (lastPair[row] == NONE) {
                add(row, columns + row, 0);
            }
            add(row, column, gain);
        }
    }

    private void add(int row, int column, double gain) {
        pairs.add(new Pair(row, column, gain, lastPair[row]));
        lastPair[row] = pairs.size() - 1;
    }

    /** For each row, its column or {@link Hungarian#UNMATCHED}. */
    public int[] maximise() {
        Search search = new Search();
        for (int row = 0; row < rows; row++) {
            if (lastPair[row] != NONE) {
                search.place(row);
            }
        }
        return Arrays.stream(search.columnOf)
                .map(column -> column < columns ? column : NONE)
                .toArray();
    }

    private final class Search {
        final int[] columnOf = new int[rows];
        /** The pair that holds each column, and the one by which the current search came to it. */
        private final int[] holder = new int[columns + rows];

        private final int[] via = new int[columns + rows];
        private final double[] price = new double[columns + rows];
        private final double[] distance = new double[columns + rows];
        /** Which search, counted from 1, last reached a column and last settled it; so nothing needs clearing. */
        private final int[] reachedIn = new int[columns + rows];

        private final int[] settledIn = new int[columns + rows];
        private final PriorityQueue<Reached> frontier = new PriorityQueue<>();
        private final List<Reached> settled = new ArrayList<>();

        Search() {
            Arrays.fill(columnOf, NONE);
            Arrays.fill(holder, NONE);
        }

        void place(int row) {
            int search = row + 1;
            frontier.clear();
            settled.clear();
            reachFrom(row, 0, search);
            Reached nearest = frontier.remove();
            for (; holder[nearest.column()] != NONE; nearest = frontier.remove()) {
                int column = nearest.column();
                if (settledIn[column] != search) {
                    settledIn[column] = search;
                    settled.add(nearest);
                    Pair held = pairs.get(holder[column]);
                    reachFrom(held.row(), nearest.distance() + held.gain() - price[column], search);
                }
            }
            for (Reached each : settled) {
                price[each.column()] += nearest.distance() - each.distance();
            }
            for (int column = nearest.column(); column != NONE; ) {
                holder[column] = via[column];
                int moved = pairs.get(via[column]).row();
                int freed = columnOf[moved];
                columnOf[moved] = column;
                column = freed;
            }
        }

        private void reachFrom(int row, double base, int search) {
            for (int index = lastPair[row];
                    index != NONE;
                    index = pairs.get(index).earlier()) {
                int column = pairs.get(index).column();
                double far = base + price[column] - pairs.get(index).gain();
                if (settledIn[column] != search && (reachedIn[column] != search || far < distance[column])) {
                    reachedIn[column] = search;
                    distance[column] = far;
                    via[column] = index;
                    frontier.add(new Reached(far, column));
                }
            }
        }
    }
}
