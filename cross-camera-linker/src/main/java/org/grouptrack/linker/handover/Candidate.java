package org.grouptrack.linker.handover;

import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.model.Scorer;
import org.jspecify.annotations.Nullable;

/**
 * An exit on an entry's shortlist. Only its id is saved. Stays are immutable, so the score is kept for as long as both
 * passages still hold the stays that it was computed from.
 */
final class Candidate {
    final String exitId;
    private @Nullable Passage exit;
    private @Nullable Stay earlier;
    private @Nullable Stay later;
    private double score;

    Candidate(String exitId) {
        this.exitId = exitId;
    }

    /** An exit whose score is known, as of both passages' present stays. */
    Candidate(Passage exit, Passage entry, double score) {
        exitId = exit.id();
        this.exit = exit;
        earlier = exit.stay();
        later = entry.stay();
        this.score = score;
    }

    /** The exit, if the window offers it. */
    @Nullable
    Passage exitIn(HandoverWindow.Contents contents) {
        if (exit == null) {
            return contents.exit(exitId);
        }
        return contents.offers(exit) ? exit : null;
    }

    /** False when the score is known to be no higher than a floor. */
    boolean mayExceed(double floor, Passage entry) {
        return exit == null || !isCurrent(exit, entry) || score > floor;
    }

    /** The score as of now; minus infinity when the stays cannot follow each other. */
    double score(Passage from, Passage entry, Scorer scorer, Reach reach) {
        if (!isCurrent(from, entry)) {
            exit = from;
            earlier = from.stay();
            later = entry.stay();
            score = reach.allows(earlier, later) ? scorer.score(earlier, later) : Double.NEGATIVE_INFINITY;
        }
        return score;
    }

    double lastScore() {
        return score;
    }

    private boolean isCurrent(Passage from, Passage entry) {
        return from.stay() == earlier && entry.stay() == later;
    }
}
