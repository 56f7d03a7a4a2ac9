package org.grouptrack.linker.camera;

import org.grouptrack.core.domain.Observation;

/** What makes an observation the same as another. An id alone does not, since a source's counter may restart. */
record Stamp(double start, String id) implements Comparable<Stamp> {
    static Stamp of(Observation observation) {
        return new Stamp(observation.start(), observation.id());
    }

    /** Sorts before every observation that starts at or after a time. */
    static Stamp at(double time) {
        return new Stamp(time, "");
    }

    String key() {
        return Long.toHexString(Double.doubleToLongBits(start)) + "/" + id;
    }

    @Override
    public int compareTo(Stamp other) {
        return start == other.start ? id.compareTo(other.id) : Double.compare(start, other.start);
    }
}
