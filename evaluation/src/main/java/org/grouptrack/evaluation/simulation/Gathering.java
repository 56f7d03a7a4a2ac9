package org.grouptrack.evaluation.simulation;

/** A kind of place at which simulated people stand. */
public enum Gathering {
    /** People talk in circles, and move from one to another. */
    CIRCLES,
    /** Strangers and a few companions wait in a line that advances. */
    QUEUE,
    /** Strangers and a few companions wait along a kerb, and board at once. */
    BUS_STOP,
    /** A group of up to thirty walks in, halts, and walks on. */
    TOUR
}
