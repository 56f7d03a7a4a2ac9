package org.grouptrack.linker.identity;

import java.util.List;

/**
 * The link from one visit of an identity to its next.
 *
 * @param shares what each cue added to the score; an absent cue is left out
 * @param size how many people crossed, those too who come into view in other visits; 0 when that is not known
 */
public record Handover(String fromVisitId, String fromCamera, List<Share> shares, int size) {
    /** The signed amount that one cue added to a score. */
    public record Share(String cue, double share) {}

    public Handover {
        shares = List.copyOf(shares);
    }

    /** A handover of unknown size. */
    public Handover(String fromVisitId, String fromCamera, List<Share> shares) {
        this(fromVisitId, fromCamera, shares, 0);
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
