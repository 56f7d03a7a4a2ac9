package org.grouptrack.service.view;

import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;

/** A place in a list that runs newest first, ties by id. It stays meaningful after its record has gone. */
public record Position(double seconds, String id) implements Comparable<Position> {
    /** Before every record. */
    public static final Position TOP = new Position(Double.POSITIVE_INFINITY, "");

    static Position of(Identity identity) {
        return new Position(identity.getFirstSeenSeconds(), identity.getId());
    }

    static Position of(Visit visit) {
        return new Position(visit.getStartSeconds(), visit.getId());
    }

    static Position of(Alert alert) {
        return new Position(alert.getRaisedSeconds(), alert.getId());
    }

    /** Flows have no time, and run in order of their two cameras. */
    public static Position ofFlow(String fromCamera, String toCamera) {
        return new Position(0, fromCamera + '\0' + toCamera);
    }

    @Override
    public int compareTo(Position other) {
        int byTime = Double.compare(other.seconds, seconds);
        return byTime != 0 ? byTime : id.compareTo(other.id);
    }

    /** This position, or the start of the records at a time if that is further down the list. */
    Position atOrBelow(double time) {
        return time < seconds ? new Position(time, "") : this;
    }
}
