/**
 * Where each person looks, from how they walk, from their group and, with pixels, from a crop of the head. {@link
 * org.grouptrack.groups.heads.HeadEstimator} applies a model and {@link org.grouptrack.groups.heads.HeadTrainer} learns
 * one. Angles are degrees in the public types and radians inside.
 */
package org.grouptrack.groups.heads;
