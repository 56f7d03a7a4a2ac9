package org.grouptrack.groups.detection;

import java.util.List;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.learning.SparseVector;

/** One window's people, in order of track id, and the features of each pair of neighbours. */
record SocialGraph(List<Tracklet> people, List<Trail> trails, List<Edge> edges) {
    record Edge(int a, int b, SparseVector features) {}

    SignedGraph.Builder scored(double[] weights) {
        SignedGraph.Builder graph = SignedGraph.builder(people.size());
        for (Edge edge : edges) {
            graph.edge(edge.a, edge.b, edge.features.dot(weights));
        }
        return graph;
    }
}
