package org.grouptrack.linker.training;

import java.util.List;
import org.grouptrack.core.learning.Training;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.Weights;

/**
 * One level's learned weights, and how the training went.
 *
 * @param links the number of right links that it learned from
 * @param history empty when there was nothing to learn from
 */
public record Fit(Level level, Weights weights, int links, List<Training.Epoch> history, boolean converged) {
    public Fit {
        history = List.copyOf(history);
    }
}
