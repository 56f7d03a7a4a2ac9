package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.grouptrack.linker.internal.clustering.Clusterer;
import org.grouptrack.linker.internal.clustering.PersonFeature;

/**
 * Divides "who is who" into problems that are solved apart: the sets of nodes that edges could join. A problem costs the
 * square of its size, so the strongest edges are followed first, and none that would make a problem too large.
 */
final class Problems {
    /** Places join only those who are near each other, so they may go on to a crowded room in all its cameras. */
    private static final int MAX_IN_ONE_PLACE = 1024;

    private final List<Node> undecided;
    private final Clusterer clusterer;
    private final Map<Person, Integer> finals = new LinkedHashMap<>();
    private final List<Join> joins = new ArrayList<>();

    /** Undecided nodes in order of start, and the final people that they may be. */
    record Problem(List<Node> nodes, List<Person> finals) {}

    private record Join(int one, int other, double score, int maxNodes) {}

    /** Takes the undecided nodes in order of start, and numbers them. */
    Problems(List<Node> undecided, Clusterer clusterer) {
        this.undecided = undecided;
        this.clusterer = clusterer;
        for (int i = 0; i < undecided.size(); i++) {
            undecided.get(i).index = i;
        }
    }

    void offer(Node node, Node.Link link) {
        double score = clusterer.score(link.evidence());
        if (clusterer.couldJoin(score)) {
            Node other = link.node();
            joins.add(new Join(
                    node.index,
                    other != null && !other.isFinal
                            ? other.index
                            : finals.computeIfAbsent(link.person(), unseen -> undecided.size() + finals.size()),
                    score,
                    link.evidence().features()[PersonFeature.PLACE.ordinal()] > 0
                            ? MAX_IN_ONE_PLACE
                            : clusterer.maxNodes()));
        }
    }

    /** The problems of more than one node, in order of their first nodes. */
    List<Problem> list() {
        int[] towards = IntStream.range(0, undecided.size() + finals.size()).toArray();
        int[] sizes = new int[towards.length];
        Arrays.fill(sizes, 1);
        joins.sort((a, b) -> Double.compare(b.score(), a.score()));
        for (Join join : joins) {
            int one = first(towards, join.one());
            int other = first(towards, join.other());
            if (one != other && sizes[one] + sizes[other] <= join.maxNodes()) {
                sizes[Math.min(one, other)] = sizes[one] + sizes[other];
                towards[Math.max(one, other)] = Math.min(one, other);
            }
        }
        Problem[] ofFirst = new Problem[towards.length];
        List<Problem> problems = new ArrayList<>();
        for (int i = 0; i < undecided.size(); i++) {
            int first = first(towards, i);
            if (first == i && sizes[i] > 1) {
                ofFirst[i] = new Problem(new ArrayList<>(sizes[i]), new ArrayList<>(1));
                problems.add(ofFirst[i]);
            }
            if (ofFirst[first] != null) {
                ofFirst[first].nodes().add(undecided.get(i));
            }
        }
        finals.forEach((person, index) -> {
            if (ofFirst[first(towards, index)] != null) {
                ofFirst[first(towards, index)].finals().add(person);
            }
        });
        return problems;
    }

    /** The first of a node's set, which each node of the set points towards. */
    private static int first(int[] towards, int node) {
        int at = node;
        while (towards[at] != at) {
            towards[at] = towards[towards[at]];
            at = towards[at];
        }
        return at;
    }
}
