package org.grouptrack.core.learning;

import java.util.List;

/**
 * What the structural SVM learned, and how it got there.
 *
 * @param weights those of the epoch with the lowest primal objective
 * @param converged whether the duality gap closed before the epochs ran out
 */
public record Training(double[] weights, List<Epoch> history, boolean converged) {
    public Training {
        history = List.copyOf(history);
    }

    /**
     * The state after one epoch. With an exact oracle, the optimum lies between the dual and the primal objective.
     *
     * @param number counted from 1
     */
    public record Epoch(int number, double primal, double dual) {
        public double gap() {
            return primal - dual;
        }
    }
}
