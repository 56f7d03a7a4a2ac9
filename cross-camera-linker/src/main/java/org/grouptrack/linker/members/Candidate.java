package org.grouptrack.linker.members;

import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;

/**
 * One person's track that may continue another's.
 *
 * @param edge the two tracks' numbers, and the score of the cues, transit times and brightness transfer among them
 */
public record Candidate(Edge edge, Stay exit, Stay entry, Move move) {
    /**
     * The visit left and the visit joined, by their numbers from 0.
     *
     * @param accompanied whether either visit has more than one member
     * @param proven whether an earlier window has settled that somebody made this move
     */
    public record Move(int from, int to, boolean accompanied, boolean proven) {}

    /** Whether both can be true: they share neither track. */
    boolean fitsWith(Candidate other) {
        return edge.earlier() != other.edge.earlier() && edge.later() != other.edge.later();
    }
}
