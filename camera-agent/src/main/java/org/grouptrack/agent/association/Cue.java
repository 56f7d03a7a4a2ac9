package org.grouptrack.agent.association;

/** One way to compare a detection with a track. A camera uses those that its source supplies. */
public enum Cue {
    /** The overlap of the detection with the track's predicted box. */
    POSITION,
    /** The distance from the predicted centre, against the uncertainty of the prediction. */
    MOTION,
    /** The ratios of height and width. */
    SIZE,
    /** The HSV histogram of the whole person. */
    COLOUR,
    /** The re-identification embedding, or else the colours of the body's parts. */
    APPEARANCE,
    /** The distance in space, from a depth camera. */
    DEPTH_POSITION,
    /** The depth-invariant part-based model, from a depth camera. */
    DEPTH_APPEARANCE,
    /** The id given by the source's own tracker. */
    SOURCE_TRACK
}
