package org.grouptrack.agent.association;

/**
 * How well one cue serves one scene. Both figures are 0 until the cue has been measured.
 *
 * @param reliability high when a person stays the same under the cue
 * @param discriminability from 0 to 1, high when different people differ under it
 */
public record CueQuality(Cue cue, double reliability, double discriminability) {
    /** What the cues are ordered by: equation 18 of Liu and others (2016) with a weight of 1, before the logarithm. */
    public double quality() {
        return reliability * discriminability;
    }
}
