package org.grouptrack.linker.internal.clustering;

import org.grouptrack.core.clustering.Partition;

/** Answers a zone's clustering problems. The same graph must always get the same answer. */
public interface Clusterer {
    /** The weights for an edge's features. */
    double[] weights(Evidence evidence);

    /** A partition that obeys the graph's constraints. */
    Partition cluster(EvidenceGraph graph);

    /** Above zero speaks for one cluster. */
    default double score(Evidence evidence) {
        double[] weights = weights(evidence);
        double score = 0;
        for (int i = 0; i < weights.length; i++) {
            score += weights[i] * evidence.features()[i];
        }
        return score;
    }

    /** Whether an edge of some score could join its ends. Nodes that no such edges connect are solved apart. */
    default boolean couldJoin(double score) {
        return score > 0;
    }

    /** The most nodes that walks and looks may join into one problem. Look-alikes would chain a whole campus. */
    default int maxNodes() {
        return 96;
    }
}
