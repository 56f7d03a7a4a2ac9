package org.grouptrack.linker.transit;

import org.grouptrack.linker.cue.Stay;

/**
 * A walk from one view to another.
 *
 * @param belief the probability that the same people made both crossings; 1 for a labelled handover
 */
public record Transit(Crossing exit, Crossing entry, double belief) {
    public static Transit of(Stay earlier, Stay later, double belief) {
        return new Transit(Crossing.exitOf(earlier), Crossing.entryOf(later), belief);
    }

    public double seconds() {
        return entry.time() - exit.time();
    }
}
