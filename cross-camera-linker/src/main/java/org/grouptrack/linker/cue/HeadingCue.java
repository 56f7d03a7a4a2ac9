package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;

/**
 * Whether the group left heading for the entry, and arrived heading away from the exit. The worse of the two angles
 * counts. Over a short way only the turn between the ends counts. An end at which the group stands has no heading,
 * but over a long way it counts as a right angle: nobody crosses the edge of a view while standing.
 */
public final class HeadingCue extends GroundCue {
    private static final double WALKING_METRES_PER_SECOND = 0.25;
    private static final double SHORT_METRES = 1;
    private static final double LONG_METRES = 5;

    public HeadingCue(GroundMode ground) {
        super(ground);
    }

    @Override
    public String name() {
        return "heading";
    }

    @Override
    double onOneGround(Stay earlier, Stay later) {
        Vec2 out = earlier.exitVelocity();
        Vec2 in = later.entryVelocity();
        boolean walksOut = earlier.hasMotion() && out.length() >= WALKING_METRES_PER_SECOND;
        boolean walksIn = later.hasMotion() && in.length() >= WALKING_METRES_PER_SECOND;
        Vec2 way = later.entry().minus(earlier.exit());
        if (way.length() < SHORT_METRES) {
            return walksOut && walksIn ? ofCosine(out.cosineTo(in)) : ABSENT;
        }
        boolean stands = (earlier.hasMotion() && !walksOut) || (later.hasMotion() && !walksIn);
        double standing = stands && way.length() >= LONG_METRES ? 0 : 1;
        if (!walksOut && !walksIn && standing == 1) {
            return ABSENT;
        }
        return ofCosine(Math.min(standing, Math.min(walksOut ? out.cosineTo(way) : 1, walksIn ? in.cosineTo(way) : 1)));
    }

    /** The sine of half the angle. */
    private static double ofCosine(double cosine) {
        return Math.sqrt(Math.min(1, Math.max(0, (1 - cosine) / 2)));
    }
}
