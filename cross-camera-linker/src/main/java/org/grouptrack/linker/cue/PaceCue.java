package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.GroundMode;

/**
 * The distance between exit and entry against what the group's own speed covers in the gap. Unlike the position cue,
 * it holds when the way turns a corner.
 */
public final class PaceCue extends GroundCue {
    /** Added to both lengths, so that noise does not rule the ratio of two short ones. */
    private static final double SLACK_METRES = 1.5;

    /** The distance reaches 1 when one length is this many times the other. */
    private static final double FULL_SCALE = Math.log(2.5);

    public PaceCue(GroundMode ground) {
        super(ground);
    }

    @Override
    public String name() {
        return "pace";
    }

    @Override
    double onOneGround(Stay earlier, Stay later) {
        // Over a break in one view people do what they did just then; between cameras they walk at their usual pace.
        boolean oneView = earlier.camera().equals(later.camera());
        double leaving = oneView ? earlier.exitVelocity().length() : earlier.speed();
        double arriving = oneView ? later.entryVelocity().length() : later.speed();
        double out = earlier.hasMotion() ? leaving : arriving;
        double in = later.hasMotion() ? arriving : out;
        double expected = (out + in) / 2 * Math.abs(later.start() - earlier.end());
        double ratio = (earlier.exit().distanceTo(later.entry()) + SLACK_METRES) / (expected + SLACK_METRES);
        return Math.min(1, Math.abs(Math.log(ratio)) / FULL_SCALE);
    }
}
