package org.grouptrack.linker.handover;

import java.util.List;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.core.assignment.SparseAssignment;

/**
 * Correlation clustering of the ends of stays. Each stay is two nodes, its exit and its entry; edges join exits to
 * entries, and no two exits, nor two entries, may share a cluster. The clusters are then the handovers. Under those
 * constraints the problem is an assignment, and is solved exactly, as it is in training. Local search does badly here,
 * because two handovers can trade partners only by passing through a worse partition.
 *
 * <p>Solera et al. (2017) give every pair of an identity an edge. Only consecutive stays have one here, because
 * heading and pace say nothing about stays that are further apart, and would dilute the weights.
 */
public final class Matching {
    /** The predecessor of a stay that continues none. */
    public static final int NONE = Hungarian.UNMATCHED;

    private Matching() {}

    /** For each of the stays, the one that it continues, or {@link #NONE}. */
    public static int[] predecessors(int stays, List<Edge> edges) {
        SparseAssignment assignment = new SparseAssignment(stays, stays);
        edges.forEach(edge -> assignment.offer(edge.later(), edge.earlier(), edge.score()));
        return assignment.maximise();
    }
}
