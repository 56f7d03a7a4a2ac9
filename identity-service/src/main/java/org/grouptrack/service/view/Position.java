package org.grouptrack.service.view;

/** A place in a list that runs newest first, ties by id. It stays meaningful after its record has gone. */
public record Position(double seconds, String id) implements Comparable<Position> {
    /** Before every record. */
    public static final Position TOP = new Position(Double.POSITIVE_INFINITY, "");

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
