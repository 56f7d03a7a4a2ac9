package org.grouptrack.agent.depth;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.DepthCues;

/**
 * A person's place in space, and one look for each way that they have been seen to face (Liu et al., 4.3). A detection is
 * compared with the look for the way it would be facing if it were this person, or with the latest when that is new.
 *
 * @param ground the place on the floor
 * @param turnedAt where the person was when the orientation was last judged
 */
record PersonInDepth(
        Vec3 position, Vec2 ground, Vec2 turnedAt, Orientation orientation, Map<Orientation, DepthLook> looks)
        implements DepthCues {

    /** A shorter move is the body swaying, and says nothing of where it faces. */
    private static final double LEAST_MOVE_METRES = 0.15;

    /** The direction of walking, as the camera sees it (equation 21). */
    enum Orientation {
        UNKNOWN,
        AWAY,
        TOWARDS,
        LEFT,
        RIGHT
    }

    /** A single sighting. */
    static PersonInDepth of(Vec3 position, Vec2 ground, DepthLook look) {
        return new PersonInDepth(position, ground, ground, Orientation.UNKNOWN, Map.of(Orientation.UNKNOWN, look));
    }

    @Override
    public double metresTo(DepthCues other) {
        return position.distanceTo(((PersonInDepth) other).position);
    }

    @Override
    public double similarity(DepthCues other) {
        PersonInDepth seen = (PersonInDepth) other;
        return looks.getOrDefault(orientationAt(seen.ground), latest()).similarity(seen.latest());
    }

    @Override
    public PersonInDepth updatedWith(DepthCues next) {
        PersonInDepth seen = (PersonInDepth) next;
        Orientation facing = orientationAt(seen.ground);
        Map<Orientation, DepthLook> updated = new EnumMap<>(looks);
        updated.merge(facing, seen.latest(), DepthLook::updatedWith);
        return new PersonInDepth(
                seen.position, seen.ground, hasMoved(seen.ground) ? seen.ground : turnedAt, facing, updated);
    }

    @Override
    public Optional<Vec2> groundPosition() {
        return Optional.of(ground);
    }

    private DepthLook latest() {
        return Optional.ofNullable(looks.get(orientation)).orElseThrow();
    }

    private boolean hasMoved(Vec2 place) {
        return place.distanceTo(turnedAt) >= LEAST_MOVE_METRES;
    }

    private Orientation orientationAt(Vec2 place) {
        if (!hasMoved(place)) {
            return orientation;
        }
        Vec2 move = place.minus(turnedAt);
        if (Math.abs(move.x()) > Math.abs(move.y())) {
            return move.x() > 0 ? Orientation.RIGHT : Orientation.LEFT;
        }
        return move.y() > 0 ? Orientation.AWAY : Orientation.TOWARDS;
    }
}
