package org.grouptrack.groups.detection;

/** A soft threshold. */
final class Ramp {
    private Ramp() {}

    /** 0 up to {@code from}, 1 from {@code to} on, and linear between. NaN gives 0. */
    static double of(double value, double from, double to) {
        return value > from ? Math.min(1, (value - from) / (to - from)) : 0;
    }
}
