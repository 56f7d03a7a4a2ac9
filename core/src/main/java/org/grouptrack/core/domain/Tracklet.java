package org.grouptrack.core.domain;

import java.util.OptionalDouble;

/**
 * One person in one camera, for a short time.
 *
 * @param track the person's id, which means nothing outside the camera
 * @param inferred whether the person was hidden, and the path is estimated from the rest of the group
 * @param headDegrees where the head points at the end of the path, counter-clockwise from +x
 * @param directions where the person was seen to face along the path. These are evidence for the group detector, so
 *     unlike {@code headDegrees} they must never be estimated from groups. They do not leave the camera's agent.
 */
public record Tracklet(
        String camera,
        String track,
        Trajectory path,
        Appearance appearance,
        boolean inferred,
        OptionalDouble headDegrees,
        Directions directions) {

    public Tracklet {
        if (camera.isEmpty() || track.isEmpty()) {
            throw new IllegalArgumentException("a tracklet needs a camera and a track id");
        }
        if (!Double.isFinite(headDegrees.orElse(0))) {
            throw new IllegalArgumentException("the head direction " + headDegrees.getAsDouble() + " is not finite");
        }
    }

    /** A person whose directions were not seen. */
    public Tracklet(
            String camera,
            String track,
            Trajectory path,
            Appearance appearance,
            boolean inferred,
            OptionalDouble headDegrees) {
        this(camera, track, path, appearance, inferred, headDegrees, Directions.NONE);
    }

    /** A person who was seen, with positions only. */
    public static Tracklet of(String camera, String track, Trajectory path) {
        return new Tracklet(camera, track, path, Appearance.NONE, false, OptionalDouble.empty());
    }

    /** Keeps the directions that lie within the other path's time. */
    public Tracklet withPath(Trajectory other) {
        return new Tracklet(
                camera,
                track,
                other,
                appearance,
                inferred,
                headDegrees,
                directions.between(other.start(), other.end()));
    }

    public Tracklet withAppearance(Appearance other) {
        return new Tracklet(camera, track, path, other, inferred, headDegrees, directions);
    }

    public Tracklet withHeadDegrees(double degrees) {
        return new Tracklet(camera, track, path, appearance, inferred, OptionalDouble.of(degrees), directions);
    }

    public Tracklet withDirections(Directions other) {
        return new Tracklet(camera, track, path, appearance, inferred, headDegrees, other);
    }
}
