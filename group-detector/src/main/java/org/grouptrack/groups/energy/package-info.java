/**
 * Tracks and groups as the minimum of one energy, after the topology-energy-variation model of Gao and others (2017).
 * Discrete jumps change who is linked and grouped with whom, and conjugate gradient moves the paths in between.
 */
package org.grouptrack.groups.energy;
