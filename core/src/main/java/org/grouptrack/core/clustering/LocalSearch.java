package org.grouptrack.core.clustering;

/** Improves a partition. Implementations keep no state between calls, so threads may share them. */
@FunctionalInterface
public interface LocalSearch {
    /** A partition whose value is at least that of {@code start}; the same arguments give the same answer. */
    Partition improve(SignedGraph graph, Partition start);

    default LocalSearch andThen(LocalSearch next) {
        return (graph, start) -> next.improve(graph, improve(graph, start));
    }
}
