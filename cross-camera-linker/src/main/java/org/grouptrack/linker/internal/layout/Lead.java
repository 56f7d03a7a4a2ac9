package org.grouptrack.linker.internal.layout;

/**
 * One measurement of how far a camera's clock is ahead of another's.
 *
 * @param errorSeconds its standard error
 * @param at the time that it is about: the middle of its evidence
 */
record Lead(double seconds, double errorSeconds, double at) {
    /** People walk between the two cameras, but no difference of the clocks fits. */
    static final Lead UNEXPLAINED = new Lead(Double.NaN, Double.NaN, Double.NaN);

    boolean isKnown() {
        return !Double.isNaN(seconds);
    }

    Lead reversed() {
        return new Lead(-seconds, errorSeconds, at);
    }
}
