package org.grouptrack.linker.handover;

/** The score of one stay continuing another, both given by their index. Above zero speaks for it. */
public record Edge(int earlier, int later, double score) {}
