package org.grouptrack.linker.training;

/** One stay continuing another, both given by their index. */
public record Link(int earlier, int later) {}
