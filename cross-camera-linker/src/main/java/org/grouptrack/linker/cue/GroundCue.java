package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.GroundMode;

/** A cue that compares positions, and so is absent between cameras that do not share a ground plane. */
abstract class GroundCue implements Cue {
    private final GroundMode ground;

    GroundCue(GroundMode ground) {
        this.ground = ground;
    }

    @Override
    public final double distance(Stay earlier, Stay later) {
        return ground == GroundMode.SHARED || earlier.camera().equals(later.camera())
                ? onOneGround(earlier, later)
                : ABSENT;
    }

    abstract double onOneGround(Stay earlier, Stay later);
}
