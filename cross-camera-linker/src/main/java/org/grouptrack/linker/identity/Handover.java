package org.grouptrack.linker.identity;

import java.util.List;

/**
 * The link from one visit of an identity to its next.
 *
 * @param shares what each cue added to the score; an absent cue is left out
 */
public record Handover(String fromVisitId, String fromCamera, List<Share> shares) {
    /** The signed amount that one cue added to a score. */
    public record Share(String cue, double share) {}

    public Handover {
        shares = List.copyOf(shares);
    }

    /** The sum of the shares. Above zero speaks for the link; it is not a probability. */
    public double score() {
        double sum = 0;
        for (Share share : shares) {
            sum += share.share();
        }
        return sum;
    }
}
