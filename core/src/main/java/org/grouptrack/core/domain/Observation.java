package org.grouptrack.core.domain;

import java.util.List;

/**
 * One group in one camera in one detection window; a lone person is a group of one.
 *
 * @param id unique in the site
 * @param size the number of people, hidden members included
 * @param path the path of the group's centre
 * @param members each person's tracklet in this window; empty when the source knows groups only
 */
public record Observation(
        String id, String camera, int size, Trajectory path, Appearance appearance, List<Tracklet> members) {

    /** The length of a detection window. Windows start at whole multiples of it. */
    public static final double WINDOW_SECONDS = 5;

    public Observation {
        if (id.isEmpty() || camera.isEmpty()) {
            throw new IllegalArgumentException("an observation needs an id and a camera");
        }
        if (size < 1) {
            throw new IllegalArgumentException("size must be at least 1, but is " + size);
        }
        members = List.copyOf(members);
    }

    /** The time of the first point. */
    public double start() {
        return path.start();
    }

    /** The time of the last point. */
    public double end() {
        return path.end();
    }
}
