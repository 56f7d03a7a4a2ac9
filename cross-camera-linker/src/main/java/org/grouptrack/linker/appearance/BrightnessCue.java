package org.grouptrack.linker.appearance;

import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;

/** The distance between two cameras' histograms, once the earlier is carried into the later camera's light. */
public final class BrightnessCue implements Cue {
    /** Histograms of people are broad, so even unlike ones are seldom further apart than this. */
    private static final double UNLIKE = 0.5;

    private final BrightnessTransfer transfer;

    public BrightnessCue(BrightnessTransfer transfer) {
        this.transfer = transfer;
    }

    @Override
    public String name() {
        return "brightness";
    }

    @Override
    public boolean knowsNothing() {
        return transfer.cameras().isEmpty() && transfer.pairs().isEmpty();
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (!later.appearance().hasHsv() || earlier.camera().equals(later.camera())) {
            return ABSENT;
        }
        return transfer.carry(earlier.appearance().hsv(), earlier.camera(), later.camera())
                .map(carried -> Math.min(
                        1,
                        Histograms.bhattacharyyaDistance(
                                        carried, later.appearance().hsv())
                                / UNLIKE))
                .orElse(ABSENT);
    }
}
