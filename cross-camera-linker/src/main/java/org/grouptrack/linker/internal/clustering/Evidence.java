package org.grouptrack.linker.internal.clustering;

/** The features of one edge, and the two cameras whose block of weights applies to them. */
public record Evidence(String firstCamera, String secondCamera, double[] features) {}
