/**
 * The two correlation clusterings of level two, as graphs with cues on their edges. A zone builds the graphs; a
 * {@link org.grouptrack.linker.internal.clustering.Clusterer} answers them, from learned weights or, in training, from
 * labels. Nothing here is meant for other programs.
 */
package org.grouptrack.linker.internal.clustering;
