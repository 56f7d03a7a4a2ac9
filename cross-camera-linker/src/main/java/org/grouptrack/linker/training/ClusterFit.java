package org.grouptrack.linker.training;

import java.util.List;
import org.grouptrack.core.learning.Training;

/**
 * How the training of one of level two's clusterings went.
 *
 * @param name the key of its weights in the model: {@code people} or {@code companies}
 * @param edges the number of labelled edges that it learned from
 * @param history empty when there was nothing to learn from
 */
public record ClusterFit(String name, int edges, List<Training.Epoch> history, boolean converged) {
    public ClusterFit {
        history = List.copyOf(history);
    }
}
