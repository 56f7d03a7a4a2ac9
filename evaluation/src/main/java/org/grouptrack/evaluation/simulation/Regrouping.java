package org.grouptrack.evaluation.simulation;

import java.util.List;

/**
 * A true change in who walks with whom, which happens in a camera's view.
 *
 * @param parents the groups that end
 * @param children the groups that begin; after a reunion, a group that existed before
 */
public record Regrouping(double time, String camera, Kind kind, List<String> parents, List<String> children) {
    /** How the groups change. */
    public enum Kind {
        SPLIT,
        MERGE,
        REUNION
    }

    public Regrouping {
        parents = List.copyOf(parents);
        children = List.copyOf(children);
    }
}
