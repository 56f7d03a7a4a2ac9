package org.grouptrack.linker.members;

import java.util.Optional;
import org.grouptrack.core.domain.Vec2;

/**
 * Whether two companions kept their places across a blind stretch: who walks on the left, and who leads. Places are
 * measured against the direction of walking, so they survive a corner and need no shared ground plane.
 */
final class Formation {
    /** People who stand have no left and right. */
    private static final double WALKING_METRES_PER_SECOND = 0.3;

    /** About the change when two people abreast swap sides. */
    private static final double SWAP_METRES = 1.2;

    /** People drop back and catch up more readily than they change sides. */
    private static final double LEAD_WEIGHT = 0.5;

    private Formation() {}

    /** From 1, when the places are the same, to -1, when they are swapped or worse; 0 when the two stand. */
    static double agreement(Candidate one, Candidate other) {
        Optional<Vec2> before = place(
                one.exit().exit().minus(other.exit().exit()),
                one.exit().end() - other.exit().end(),
                one.exit().exitVelocity().plus(other.exit().exitVelocity()).times(0.5));
        Optional<Vec2> after = place(
                one.entry().entry().minus(other.entry().entry()),
                one.entry().start() - other.entry().start(),
                one.entry().entryVelocity().plus(other.entry().entryVelocity()).times(0.5));
        if (before.isEmpty() || after.isEmpty()) {
            return 0;
        }
        return 1 - 2 * Math.min(1, before.get().distanceTo(after.get()) / SWAP_METRES);
    }

    /** The lead and the distance to the left of one person, who crossed the view's edge later than the other. */
    private static Optional<Vec2> place(Vec2 apart, double secondsLater, Vec2 velocity) {
        double speed = velocity.length();
        if (speed < WALKING_METRES_PER_SECOND) {
            return Optional.empty();
        }
        double lead = velocity.dot(apart) / speed - speed * secondsLater;
        double left = (velocity.x() * apart.y() - velocity.y() * apart.x()) / speed;
        return Optional.of(new Vec2(LEAD_WEIGHT * lead, left));
    }
}
