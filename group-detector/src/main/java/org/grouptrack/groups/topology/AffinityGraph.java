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
import org.grouptrack.groups.refining.window.WorkBudget;

/** The edges between people at one tick, and the tests that a set of them must pass to be a group. */
final class AffinityGraph {
    /** {@code first} is the lower node. */
    record Edge(int first, int second, double affinity) {}

    private final List<Edge> edges;
    private final Map<Integer, List<Edge>> byFirst = new HashMap<>();
    private final Set<List<Integer>> pairs = new HashSet<>();
    private final WorkBudget budget;

    /** Once the budget is exhausted, the answers of the graph mean nothing. */
    AffinityGraph(List<Edge> edges, WorkBudget budget) {
        this.budget = budget;
        this.edges = edges.stream()
                .sorted(Comparator.comparingDouble(Edge::affinity).reversed())
                .toList();
        for (Edge edge : edges) {
            pairs.add(List.of(edge.first, edge.second));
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

    boolean isExhausted() {
        return budget.isExhausted();
    }

    boolean isPattern(List<Integer> nodes) {
        return nodes.size() == 1 || GroupPattern.of(degrees(nodes)).isPresent();
    }

    /** The number of edges from one set of nodes to another that shares none with it. */
    int edgesBetween(List<Integer> one, List<Integer> other) {
        int count = 0;
        if (budget.tryToSpend((long) one.size() * other.size())) {
            for (int first : one) {
                for (int second : other) {
                    count += pairs.contains(List.of(Math.min(first, second), Math.max(first, second))) ? 1 : 0;
                }
            }
        }
        return count;
    }

    /** The two nodes of each edge, the lower first. */
    Set<List<Integer>> pairs() {
        return pairs;
    }

    /** The degree of each node, counting only the edges among them. */
    int[] degrees(List<Integer> nodes) {
        int[] degrees = new int[nodes.size()];
        Map<Integer, Integer> places = new HashMap<>();
        nodes.forEach(node -> places.put(node, places.size()));
        for (Edge edge : within(nodes)) {
            degrees[places.getOrDefault(edge.first, 0)]++;
            degrees[places.getOrDefault(edge.second, 0)]++;
        }
        return degrees;
    }

    /** Cuts the weakest edges until every connected part passes a test, which a single node must pass. */
    List<List<Integer>> split(List<Integer> nodes, Predicate<List<Integer>> acceptable) {
        List<List<Integer>> parts = new ArrayList<>();
        for (List<Integer> connected : components(nodes, 1)) {
            if (isExhausted() || acceptable.test(connected)) {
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
        List<Edge> strongestFirst = within(nodes);
        strongestFirst.sort(Comparator.comparingDouble(Edge::affinity).reversed());
        for (Edge edge : strongestFirst) {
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
            List<Edge> own = byFirst.getOrDefault(node, List.of());
            if (!budget.tryToSpend(1L + own.size())) {
                break;
            }
            for (Edge edge : own) {
                if (inside.contains(edge.second)) {
                    found.add(edge);
                }
            }
        }
        return found;
    }
}
