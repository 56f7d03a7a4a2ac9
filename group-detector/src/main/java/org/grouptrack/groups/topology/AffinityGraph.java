package org.grouptrack.groups.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.grouptrack.groups.refining.window.Components;

/** The edges between people at one tick, and the tests that a set of them must pass to be a group. */
final class AffinityGraph {
    record Edge(int first, int second, double affinity) {}

    private final List<Edge> edges;
    private final Map<Integer, List<Edge>> byFirst = new HashMap<>();

    AffinityGraph(List<Edge> edges) {
        this.edges = edges.stream()
                .sorted(Comparator.comparingDouble(Edge::affinity).reversed())
                .toList();
        for (Edge edge : edges) {
            byFirst.computeIfAbsent(edge.first, key -> new ArrayList<>()).add(edge);
        }
    }

    /** Strongest first. */
    List<Edge> edges() {
        return edges;
    }

    /** Equation 6: more edges than a tree has, or one member with an edge to every other. */
    boolean isCompact(List<Integer> nodes) {
        int[] degrees = degrees(nodes);
        return Arrays.stream(degrees).sum() > 2 * (nodes.size() - 1)
                || Arrays.stream(degrees).max().orElse(0) == nodes.size() - 1;
    }

    boolean isPattern(List<Integer> nodes) {
        return nodes.size() == 1 || GroupPattern.of(degrees(nodes)).isPresent();
    }

    /** The degree of each node, counting only the edges among them. */
    int[] degrees(List<Integer> nodes) {
        int[] degrees = new int[nodes.size()];
        for (Edge edge : within(nodes)) {
            degrees[nodes.indexOf(edge.first)]++;
            degrees[nodes.indexOf(edge.second)]++;
        }
        return degrees;
    }

    /** Cuts the weakest edges until every connected part passes a test, which a single node must pass. */
    List<List<Integer>> split(List<Integer> nodes, Predicate<List<Integer>> acceptable) {
        List<List<Integer>> parts = new ArrayList<>();
        for (List<Integer> connected : components(nodes, 1)) {
            if (acceptable.test(connected)) {
                parts.add(connected);
            } else {
                components(connected, 2).forEach(half -> parts.addAll(split(half, acceptable)));
            }
        }
        return parts;
    }

    /** Joins along the strongest edges, but into no fewer than so many parts: the reverse of cutting the weakest. */
    private List<List<Integer>> components(List<Integer> nodes, int fewest) {
        Components components = new Components();
        int parts = nodes.size();
        for (Edge edge : within(nodes)) {
            if (parts > fewest && components.root(edge.first) != components.root(edge.second)) {
                components.join(edge.first, edge.second);
                parts--;
            }
        }
        return components.split(nodes, node -> node);
    }

    private List<Edge> within(List<Integer> nodes) {
        Set<Integer> inside = new HashSet<>(nodes);
        List<Edge> found = new ArrayList<>();
        for (int node : nodes) {
            for (Edge edge : byFirst.getOrDefault(node, List.of())) {
                if (inside.contains(edge.second)) {
                    found.add(edge);
                }
            }
        }
        found.sort(Comparator.comparingDouble(Edge::affinity).reversed());
        return found;
    }
}
