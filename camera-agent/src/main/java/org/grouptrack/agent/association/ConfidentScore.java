package org.grouptrack.agent.association;

/**
 * The bounds within which a tracker learns the score that makes a detection confident.
 *
 * @param least on the detector's own scale, as is {@code most}
 */
public record ConfidentScore(double least, double most) {
    /** For a detector of which nothing is known. */
    public static final ConfidentScore ANY = new ConfidentScore(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** For scores known to run from 0 to 1, so that junk is known for junk before the first person has passed. */
    public static final ConfidentScore PROBABILITY = new ConfidentScore(0.3, 1);

    public ConfidentScore {
        if (!(least <= most)) {
            throw new IllegalArgumentException("no score lies from " + least + " to " + most);
        }
    }

    /** Leaves nothing to learn. */
    public static ConfidentScore exactly(double score) {
        return new ConfidentScore(score, score);
    }
}
