package org.grouptrack.groups.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.grouptrack.groups.topology.AffinityGraph.Edge;

/**
 * Carries groups from one tick's graph to the next: the paper's algorithm 1. Groups are born small, in one of the eight
 * patterns, grow by merging and are split when they stop being compact. The largest part keeps the group's number.
 */
final class GroupLife {
    private final Map<Integer, List<Integer>> groups = new TreeMap<>();
    private Set<List<Integer>> earlierEdges = Set.of();
    private int lastNumber;

    /** The members of each group of two or more, by the group's number. */
    Map<Integer, List<Integer>> groups() {
        return groups;
    }

    void advance(List<Integer> present, AffinityGraph graph) {
        updateAndSplit(new HashSet<>(present), graph);
        merge(graph);
        bear(present, graph);
        earlierEdges = graph.pairs();
    }

    private void updateAndSplit(Set<Integer> present, AffinityGraph graph) {
        Map<Integer, List<Integer>> before = new LinkedHashMap<>(groups);
        groups.clear();
        before.forEach((number, members) -> {
            List<List<Integer>> parts =
                    graph.split(members.stream().filter(present::contains).toList(), graph::isCompact);
            parts.sort(Comparator.<List<Integer>>comparingInt(List::size).reversed());
            for (int i = 0; i < parts.size() && parts.get(i).size() > 1; i++) {
                groups.put(i == 0 ? number : ++lastNumber, parts.get(i));
            }
        });
    }

    /** Along each edge that has lasted, joins a group with another or with a lone person if equation 9 allows it. */
    private void merge(AffinityGraph graph) {
        Map<Integer, Integer> numberOf = numbers();
        Set<List<Integer>> tried = new HashSet<>();
        for (Edge edge : graph.edges()) {
            int first = numberOf.getOrDefault(edge.first(), 0);
            int second = numberOf.getOrDefault(edge.second(), 0);
            if (first == second || !earlierEdges.contains(List.of(edge.first(), edge.second()))) {
                continue;
            }
            List<Integer> one = groups.getOrDefault(first, List.of(edge.first()));
            List<Integer> other = groups.getOrDefault(second, List.of(edge.second()));
            // Groups only grow here, so a first member and a size identify each side.
            if (graph.isExhausted() || !tried.add(List.of(one.get(0), one.size(), other.get(0), other.size()))) {
                continue;
            }
            List<Integer> both = new ArrayList<>(one);
            both.addAll(other);
            int newDegrees = 2 * graph.edgesBetween(one, other);
            if (newDegrees > Math.min(one.size(), other.size()) && graph.isCompact(both)) {
                int number = one.size() >= other.size() ? first : second;
                groups.remove(first);
                groups.remove(second);
                groups.put(number, both);
                both.forEach(node -> numberOf.put(node, number));
            }
        }
    }

    private void bear(List<Integer> present, AffinityGraph graph) {
        Map<Integer, Integer> numberOf = numbers();
        List<Integer> alone =
                present.stream().filter(node -> !numberOf.containsKey(node)).toList();
        for (List<Integer> part : graph.split(alone, graph::isPattern)) {
            if (part.size() > 1) {
                groups.put(++lastNumber, part);
            }
        }
    }

    private Map<Integer, Integer> numbers() {
        Map<Integer, Integer> numberOf = new HashMap<>();
        groups.forEach((number, members) -> members.forEach(node -> numberOf.put(node, number)));
        return numberOf;
    }
}
