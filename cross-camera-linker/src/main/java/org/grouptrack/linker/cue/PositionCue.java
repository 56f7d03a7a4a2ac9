package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;

/**
 * How far the later stay begins from where walking on would have led. The walk takes the mean of the velocities out
 * and in, which is the best guess under random acceleration. The error z is counted in a tolerance that grows with the
 * gap, and the distance is proportional to log(1 + z^2), the log-likelihood of a heavy-tailed error. Solera et al.
 * (2017) discount a capped error by the gap instead.
 */
public final class PositionCue extends GroundCue {
    private static final double TOLERANCE_METRES = 0.3;
    private static final double TOLERANCE_METRES_PER_SECOND = 0.12;

    /** The distance reaches 1 at an error of 20 tolerances. */
    private static final double FULL_SCALE = Math.log(1 + 20 * 20);

    public PositionCue(GroundMode ground) {
        super(ground);
    }

    @Override
    public String name() {
        return "position";
    }

    @Override
    double onOneGround(Stay earlier, Stay later) {
        double gap = Math.abs(later.start() - earlier.end());
        double z = errorMetres(earlier, later) / (TOLERANCE_METRES + TOLERANCE_METRES_PER_SECOND * gap);
        return Math.min(1, Math.log(1 + z * z) / FULL_SCALE);
    }

    /** The error itself, for two stays on one ground plane. */
    public static double errorMetres(Stay earlier, Stay later) {
        double gap = later.start() - earlier.end();
        Vec2 out = earlier.hasMotion() ? earlier.exitVelocity() : later.entryVelocity();
        Vec2 in = later.hasMotion() ? later.entryVelocity() : out;
        double dx = later.entry().x() - earlier.exit().x() - gap * (out.x() + in.x()) / 2;
        double dy = later.entry().y() - earlier.exit().y() - gap * (out.y() + in.y()) / 2;
        return Math.sqrt(dx * dx + dy * dy);
    }
}
