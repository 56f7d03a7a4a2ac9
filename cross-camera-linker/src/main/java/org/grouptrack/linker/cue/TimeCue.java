package org.grouptrack.linker.cue;

/** The length of the gap, on a logarithmic scale, so that one second matters in a short gap and not in a long one. */
public final class TimeCue implements Cue {
    /** The distance reaches 1 at a gap of two minutes. */
    private static final double FULL_SCALE = Math.log(1 + 120);

    @Override
    public String name() {
        return "time";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        return Math.min(1, Math.log(1 + Math.abs(later.start() - earlier.end())) / FULL_SCALE);
    }
}
