package org.grouptrack.agent.association;

/** A track and a detection that could be the same person, by their indices, and the evidence gathered so far. */
final class Candidate {
    final int track;
    final int sighting;
    double evidence;

    Candidate(int track, int sighting, double evidence) {
        this.track = track;
        this.sighting = sighting;
        this.evidence = evidence;
    }
}
