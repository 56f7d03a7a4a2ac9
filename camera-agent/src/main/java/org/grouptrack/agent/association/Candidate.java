package org.grouptrack.agent.association;

/** A track and a detection that could be the same person, by their indices, and the evidence gathered so far. */
final class Candidate {
    final int track;
    final int sighting;
    /** Whether every cue must be heard before the pair is settled. */
    final boolean needsAllCues;

    double evidence;

    Candidate(int track, int sighting, boolean needsAllCues, double evidence) {
        this.track = track;
        this.sighting = sighting;
        this.needsAllCues = needsAllCues;
        this.evidence = evidence;
    }
}
