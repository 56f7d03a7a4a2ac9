package org.grouptrack.linker.cue;

/** Whether the number of people differs. One person more or less may be a miss; more than that seldom is. */
public final class SizeCue implements Cue {
    private static final double ONE_PERSON = 0.75;

    @Override
    public String name() {
        return "size";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        return Math.min(1, ONE_PERSON * Math.abs(earlier.size() - later.size()));
    }
}
