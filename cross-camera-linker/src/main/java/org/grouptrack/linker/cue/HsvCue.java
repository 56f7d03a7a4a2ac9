package org.grouptrack.linker.cue;

/** The Hellinger distance between the colour histograms, each averaged over its whole stay. */
public final class HsvCue implements Cue {
    /** Histograms of people are broad, so even unlike ones are seldom further apart than this. */
    private static final double UNLIKE = 0.5;

    @Override
    public String name() {
        return "hsv";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        float[] a = earlier.hsvRoots();
        float[] b = later.hsvRoots();
        if (a.length == 0 || b.length == 0) {
            return ABSENT;
        }
        double overlap = 0;
        for (int i = 0; i < a.length; i++) {
            overlap += a[i] * b[i];
        }
        return Math.min(1, Math.sqrt(Math.max(0, 1 - overlap)) / UNLIKE);
    }
}
