/**
 * Correlation clustering: the partition of a sparse graph that maximises the weight inside clusters. A positive weight
 * draws two nodes together, a negative one keeps them apart, and a missing edge says nothing. Every solver is
 * deterministic; start from {@link org.grouptrack.core.clustering.CorrelationClustering}.
 */
package org.grouptrack.core.clustering;
