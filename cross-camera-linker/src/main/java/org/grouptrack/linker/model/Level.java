package org.grouptrack.linker.model;

/** What is being joined. Each has its own weights over the same cues. */
public enum Level {
    /** Level one: a camera's observations, into visits. */
    OBSERVATIONS,
    /** Level two: a zone's visits, into identities. */
    VISITS,
    /** Level two, when observations carry members: one person's tracks, across blind stretches. */
    MEMBERS
}
