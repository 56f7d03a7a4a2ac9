package org.grouptrack.linker.transit;

import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;

/** Whether people are known to go from this exit to that entry in this time. The distance falls with the log lift. */
public final class TransitCue implements Cue {
    /** The lift at which the distance starts to fall, and the one at which it reaches 0. */
    private static final double UNLIKELY = 0.2;

    private static final double CERTAIN = 200;
    private static final double FULL_SCALE = Math.log1p(CERTAIN / UNLIKELY);

    private final TransitTimes times;

    public TransitCue(TransitTimes times) {
        this.times = times;
    }

    @Override
    public String name() {
        return "transit";
    }

    @Override
    public boolean knowsNothing() {
        return times.regionRadius().isEmpty();
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (earlier.camera().equals(later.camera())
                && times.samples(later.camera(), later.camera()).isEmpty()) {
            return ABSENT;
        }
        double lift =
                times.lift(Crossing.exitOf(earlier), Crossing.entryOf(later)).orElse(ABSENT);
        return lift == 0 ? 1 : Math.max(0, 1 - Math.log1p(lift / UNLIKELY) / FULL_SCALE);
    }
}
