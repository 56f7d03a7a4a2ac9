package org.grouptrack.agent.association;

import java.util.List;

/**
 * What one camera's association has done and learned so far.
 *
 * @param badBoxes detections skipped because they were empty, not finite or outside the image
 * @param surplusBoxes the weakest detections of frames that held more than the limit
 * @param reliableMatches matches that the hierarchy of cues settled
 * @param ambiguousMatches matches that were left to the Hungarian method
 * @param tracks the tracks now held, lost and tentative ones included
 * @param confidentScore the detector's score from which a detection counts as confident
 * @param cues the cues that the source supplies, in the order in which they are asked
 */
public record AssociationStatus(
        long frames,
        long badBoxes,
        long surplusBoxes,
        long reliableMatches,
        long ambiguousMatches,
        int tracks,
        double confidentScore,
        List<CueQuality> cues) {}
