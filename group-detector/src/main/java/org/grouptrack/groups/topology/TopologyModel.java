package org.grouptrack.groups.topology;

import org.grouptrack.core.model.ModelFormat;

/**
 * What the topology refiner learns from labelled groups.
 *
 * @param tau the social affinity above which two people share an edge
 * @param lambdaSparseMetres the social distance while fewer than 20 people are in view
 * @param lambdaDenseMetres the social distance among more
 */
public record TopologyModel(double tau, double lambdaSparseMetres, double lambdaDenseMetres) {
    public static final ModelFormat<TopologyModel> FORMAT = new ModelFormat<>("topology", 1, TopologyModel.class);

    /** The values in table II of the paper. */
    public static final TopologyModel UNTRAINED = new TopologyModel(0.5, 2, 1.5);

    static final int DENSE_FROM_PEOPLE = 20;

    public TopologyModel {
        if (!(tau > 0 && tau < 1)) {
            throw new IllegalArgumentException("tau must lie between 0 and 1, but is " + tau);
        }
        for (double lambda : new double[] {lambdaSparseMetres, lambdaDenseMetres}) {
            if (!(lambda > 0 && Double.isFinite(lambda))) {
                throw new IllegalArgumentException("lambda must be a positive distance, but is " + lambda);
            }
        }
    }

    double lambdaMetres(int peopleInView) {
        return peopleInView < DENSE_FROM_PEOPLE ? lambdaSparseMetres : lambdaDenseMetres;
    }
}
