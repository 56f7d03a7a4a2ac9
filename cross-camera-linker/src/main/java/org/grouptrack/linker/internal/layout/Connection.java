package org.grouptrack.linker.internal.layout;

/** Something that a zone has learned about two of its cameras. */
public sealed interface Connection {
    String from();

    String to();

    /**
     * People walk from one view to the other.
     *
     * @param seconds the median time out of sight
     * @param walks how many remembered walks it rests on; one in the other direction counts half
     */
    record Walkway(String from, String to, double seconds, double walks) implements Connection {}

    /** Two views show some of the same ground. */
    record Overlap(String from, String to) implements Connection {}
}
