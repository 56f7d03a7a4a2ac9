/**
 * The structural SVM that learns every clustering weight in the product. An example supplies its own loss-augmented
 * oracle; {@link org.grouptrack.core.learning.ClusteringExample} is the one for correlation clustering.
 */
package org.grouptrack.core.learning;
