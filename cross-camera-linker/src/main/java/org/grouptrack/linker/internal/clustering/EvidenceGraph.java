package org.grouptrack.linker.internal.clustering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.grouptrack.core.clustering.Constraints;
import org.jspecify.annotations.Nullable;

/** One correlation clustering to be solved: nodes from 0, edges with evidence, and pairs that cannot link. */
public final class EvidenceGraph {
    private final int nodeCount;
    private final boolean isFinal;
    private final IntFunction<Subject> subjects;
    private final List<Edge> edges = new ArrayList<>();
    private Constraints.@Nullable Builder cannotLink;

    /** Two nodes may have several edges, whose scores add up. */
    public record Edge(int a, int b, Evidence evidence) {}

    /**
     * Who a node stands for, in the terms of the input, so that training can look up its label.
     *
     * @param track empty for a group without members, which the visit then names
     * @param time when the question is about
     */
    public record Subject(String camera, String track, String visitId, double time) {
        public static final Subject UNKNOWN = new Subject("", "", "", 0);
    }

    /** @param isFinal whether the whole answer becomes final, so that all evidence that will count is in */
    public EvidenceGraph(int nodeCount, IntFunction<Subject> subjects, boolean isFinal) {
        this.isFinal = isFinal;
        this.nodeCount = nodeCount;
        this.subjects = subjects;
    }

    public void edge(int a, int b, Evidence evidence) {
        edges.add(new Edge(a, b, evidence));
    }

    public void cannotLink(int a, int b) {
        if (cannotLink == null) {
            cannotLink = Constraints.builder();
        }
        cannotLink.cannotLink(a, b);
    }

    public int nodeCount() {
        return nodeCount;
    }

    public boolean isFinal() {
        return isFinal;
    }

    public Subject subject(int node) {
        return subjects.apply(node);
    }

    public List<Edge> edges() {
        return edges;
    }

    public boolean isConstrained() {
        return cannotLink != null;
    }

    public Constraints constraints() {
        return cannotLink == null ? Constraints.NONE : cannotLink.build();
    }
}
