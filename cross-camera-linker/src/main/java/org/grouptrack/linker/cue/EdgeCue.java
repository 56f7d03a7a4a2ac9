package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.Vec2;

/**
 * How near the edge of the view two ends in one camera lie. People do not vanish or appear in mid-view, so two such
 * ends are likely one broken visit.
 */
public final class EdgeCue implements Cue {
    /** An end with this much walking left to the edge is fully in mid-view. */
    private static final double MID_VIEW_SECONDS = 3;

    private final Views views;

    public EdgeCue(Views views) {
        this.views = views;
    }

    @Override
    public String name() {
        return "edge";
    }

    @Override
    public boolean knowsNothing() {
        return views.extents().isEmpty();
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (!earlier.camera().equals(later.camera()) || !earlier.hasMotion() || !later.hasMotion()) {
            return ABSENT;
        }
        double exit = depth(earlier.camera(), earlier.exit(), earlier.exitVelocity());
        double entry =
                depth(later.camera(), later.entry(), later.entryVelocity().times(-1));
        return 1 - Math.min(exit, entry);
    }

    private double depth(String camera, Vec2 point, Vec2 outwards) {
        return Math.min(1, views.secondsToEdge(camera, point, outwards) / MID_VIEW_SECONDS);
    }
}
