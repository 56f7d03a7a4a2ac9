package org.grouptrack.core.assignment;

import java.util.Arrays;

/**
 * The one-to-one matching of rows to columns with the greatest total gain, by shortest augmenting paths with
 * potentials (Kuhn and Munkres). It costs O(n^2 m) for n rows and m columns, n being the smaller. A pair whose gain is
 * not positive is never matched. Ties go to the lower index.
 */
public final class Hungarian {
    /** The column of a row that has no partner. */
    public static final int UNMATCHED = -1;

    private Hungarian() {}

    /** For each row of a rectangular matrix, its column or {@link #UNMATCHED}. Gains must not be +infinity. */
    public static int[] maximise(double[][] gain) {
        int rows = gain.length;
        int columns = rows == 0 ? 0 : gain[0].length;
        boolean transposed = rows > columns;
        double[][] cost = new double[Math.min(rows, columns)][Math.max(rows, columns)];
        for (int i = 0; i < cost.length; i++) {
            for (int j = 0; j < cost[i].length; j++) {
                double value = transposed ? gain[j][i] : gain[i][j];
                if (value == Double.POSITIVE_INFINITY) {
                    throw new IllegalArgumentException("a gain is infinite");
                }
                cost[i][j] = value > 0 ? -value : 0;
            }
        }
        int[] result = new int[rows];
        Arrays.fill(result, UNMATCHED);
        int[] owner = cheapestOwners(cost, Math.max(rows, columns));
        for (int j = 0; j < owner.length - 1; j++) {
            if (owner[j] != UNMATCHED && cost[owner[j]][j] < 0) {
                result[transposed ? j : owner[j]] = transposed ? owner[j] : j;
            }
        }
        return result;
    }

    /** The row of each column. One extra column, the last, is where each search starts. */
    private static int[] cheapestOwners(double[][] cost, int columns) {
        double[] rowPotential = new double[cost.length];
        double[] columnPotential = new double[columns + 1];
        double[] slack = new double[columns + 1];
        boolean[] reached = new boolean[columns + 1];
        int[] previous = new int[columns + 1];
        int[] owner = new int[columns + 1];
        Arrays.fill(owner, UNMATCHED);
        for (int row = 0; row < cost.length; row++) {
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            Arrays.fill(reached, false);
            int column = columns;
            owner[column] = row;
            while (owner[column] != UNMATCHED) {
                reached[column] = true;
                int from = owner[column];
                int nearest = UNMATCHED;
                for (int j = 0; j < columns; j++) {
                    if (!reached[j]) {
                        double reduced = cost[from][j] - rowPotential[from] - columnPotential[j];
                        if (reduced < slack[j]) {
                            slack[j] = reduced;
                            previous[j] = column;
                        }
                        if (nearest == UNMATCHED || slack[j] < slack[nearest]) {
                            nearest = j;
                        }
                    }
                }
                double step = slack[nearest];
                for (int j = 0; j <= columns; j++) {
                    if (reached[j]) {
                        rowPotential[owner[j]] += step;
                        columnPotential[j] -= step;
                    } else {
                        slack[j] -= step;
                    }
                }
                column = nearest;
            }
            for (; column != columns; column = previous[column]) {
                owner[column] = owner[previous[column]];
            }
        }
        return owner;
    }
}
