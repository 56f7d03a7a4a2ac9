package org.grouptrack.evaluation.simulation;

/** A kind of appearance that simulated cameras can report. */
public enum Descriptor {
    HSV,
    EMBEDDING,
    SIFT
}
