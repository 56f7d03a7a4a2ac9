package org.grouptrack.core.learning;

/**
 * The weights that belong to the dual variables: their usual sum, clipped to each weight's allowed sign. Clipping only
 * lowers the dual's curvature, so a step sized without it still ascends.
 */
final class BoundedWeights {
    final double[] values;
    private final double[] unclipped;
    private final int[] signs;

    BoundedWeights(double[] prior, int[] signs) {
        if (signs.length != prior.length) {
            throw new IllegalArgumentException("there are " + signs.length + " signs for " + prior.length + " weights");
        }
        this.signs = signs.clone();
        unclipped = prior.clone();
        values = new double[prior.length];
        for (int index = 0; index < values.length; index++) {
            clip(index);
        }
    }

    void add(SparseVector direction, double factor) {
        direction.addTo(unclipped, factor);
        for (int index : direction.indices) {
            clip(index);
        }
    }

    private void clip(int index) {
        values[index] = signs[index] * unclipped[index] < 0 ? 0 : unclipped[index];
    }
}
