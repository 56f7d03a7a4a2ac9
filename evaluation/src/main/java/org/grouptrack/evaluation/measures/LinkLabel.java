package org.grouptrack.evaluation.measures;

/** The true identity of one observation. */
public record LinkLabel(String observation, String camera, String identity) {}
