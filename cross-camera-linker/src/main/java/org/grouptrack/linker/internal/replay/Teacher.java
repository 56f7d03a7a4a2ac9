package org.grouptrack.linker.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.linker.internal.clustering.Clusterer;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;

/**
 * Answers a zone's clustering problems from labels, and keeps some of them as examples. The answer is the best
 * partition that the graph's edges and constraints allow; where a label is missing, a model decides.
 */
final class Teacher implements Clusterer {
    /** Parting what belongs together is a smaller fault than joining strangers, which spoils later examples. */
    private static final double APART = -100;

    private static final double TOGETHER = 10;

    /** More than a live problem has, since the edges that belong together may not be the strongest yet. */
    private static final int MAX_NODES = 400;

    private final Clusterer model;
    private final Function<EvidenceGraph.Subject, String> labels;
    private final Predicate<EvidenceGraph> sample;
    private final List<Lesson> lessons = new ArrayList<>();

    /** The edges whose ends are labelled, and the right partition. */
    record Lesson(EvidenceGraph graph, List<EvidenceGraph.Edge> edges, Partition truth) {}

    Teacher(Clusterer model, Function<EvidenceGraph.Subject, String> labels, Predicate<EvidenceGraph> sample) {
        this.model = model;
        this.labels = labels;
        this.sample = sample;
    }

    List<Lesson> lessons() {
        return lessons;
    }

    @Override
    public double[] weights(Evidence evidence) {
        return model.weights(evidence);
    }

    /** The weights to be learned are not known yet, so any edge could. */
    @Override
    public boolean couldJoin(double score) {
        return true;
    }

    @Override
    public int maxNodes() {
        return MAX_NODES;
    }

    @Override
    public Partition cluster(EvidenceGraph graph) {
        List<String> names = IntStream.range(0, graph.nodeCount())
                .mapToObj(node -> labels.apply(graph.subject(node)))
                .toList();
        SignedGraph.Builder signed = SignedGraph.builder(graph.nodeCount());
        for (EvidenceGraph.Edge edge : graph.edges()) {
            String a = names.get(edge.a());
            String b = names.get(edge.b());
            double known = a.isEmpty() || b.isEmpty() ? 0 : a.equals(b) ? TOGETHER : APART;
            signed.edge(edge.a(), edge.b(), known + Math.tanh(model.score(edge.evidence())));
        }
        Partition truth = CorrelationClustering.standard().solve(signed.build(), graph.constraints());
        List<EvidenceGraph.Edge> taught = graph.edges().stream()
                .filter(edge ->
                        !names.get(edge.a()).isEmpty() && !names.get(edge.b()).isEmpty())
                .filter(edge -> names.get(edge.a()).equals(names.get(edge.b())) == truth.together(edge.a(), edge.b()))
                .toList();
        if (!taught.isEmpty() && sample.test(graph)) {
            lessons.add(new Lesson(graph, taught, truth));
        }
        return truth;
    }
}
