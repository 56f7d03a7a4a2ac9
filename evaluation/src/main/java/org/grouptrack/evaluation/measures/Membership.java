package org.grouptrack.evaluation.measures;

/** A track belongs to a group or an identity from {@code start} up to, not including, {@code end}. */
public record Membership(double start, double end, String camera, String track, String label) {}
