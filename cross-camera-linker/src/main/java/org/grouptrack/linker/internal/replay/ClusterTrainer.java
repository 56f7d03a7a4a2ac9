package org.grouptrack.linker.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.learning.ClusteringExample;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.core.learning.StructuralSvm;
import org.grouptrack.core.learning.Training;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.clustering.CompanyFeature;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.internal.clustering.Feature;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.model.ClusterWeights;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.training.ClusterFit;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.zone.ZoneLinker;

/**
 * Learns the weights of one of level two's clusterings with the structural SVM, under the clustering's own loss: one
 * for each edge that is wrongly joined or cut. The examples are the problems that a zone meets on labelled recordings.
 * The weight vector is a shared block and one for each camera pair (Solera et al. 2017, equation 4).
 */
public final class ClusterTrainer {
    /** A node is undecided in seven windows, so this share of the problems has each node about once. */
    private static final double SAMPLED_SHARE = 1 / 7.0;

    /** Bounds the time of training on a long recording, whose problems are then thinned evenly. */
    private static final int MAX_EDGES = 15_000;

    private static final int MAX_EPOCHS = 12;
    private static final double TOLERANCE = 0.002;
    private static final double PRINTED_PRECISION = 1e4;

    /** Which clustering. */
    public enum Question {
        WHO_IS_WHO,
        WHO_IS_WITH_WHOM
    }

    /** The model with its new weights. */
    public record Result(LinkerModel model, ClusterFit fit) {}

    private final Question question;
    private final List<Feature> features;
    private final TrainingOptions options;
    private final Random random;
    private final List<Teacher.Lesson> lessons = new ArrayList<>();
    private final Map<List<String>, Integer> pairOffsets = new LinkedHashMap<>();

    public ClusterTrainer(Question question, TrainingOptions options) {
        this.question = question;
        this.options = options;
        features = question == Question.WHO_IS_WHO ? PersonFeature.ALL : CompanyFeature.ALL;
        random = new Random(options.seed());
    }

    /** Adds a recording, which a model links with the labels answering this trainer's question. */
    public ClusterTrainer add(List<Observation> observations, Labels labels, LinkerModel model, GroundMode ground) {
        Linker linker = new Linker(model, ground);
        boolean anyGroups = observations.stream().anyMatch(one -> one.members().isEmpty());
        Truth truth = new Truth(
                observations, labels, anyGroups ? linker.link(observations).visits() : List.of());
        LevelTwo rules = LevelTwo.of(model, ground, LinkingSettings.DEFAULT.withLearning(false));
        Teacher teacher;
        if (question == Question.WHO_IS_WHO) {
            teacher = new Teacher(rules.people(), truth::person, graph -> random.nextDouble() < SAMPLED_SHARE);
            rules = rules.withClusterers(teacher, rules.companies());
        } else {
            teacher = new Teacher(rules.companies(), truth::company, EvidenceGraph::isFinal);
            rules = rules.withClusterers(rules.people(), teacher);
        }
        Replay.link(observations, id -> linker.camera(id, Map.of()), new ZoneLinker("training", Map.of(), rules));
        double share = (double) MAX_EDGES / Math.max(1, edgesOf(teacher.lessons()));
        teacher.lessons().stream().filter(lesson -> random.nextDouble() < share).forEach(lessons::add);
        return this;
    }

    /**
     * Trains on the recordings added so far. The weights are drawn towards those of {@code start}.
     *
     * @param cost what one wrong edge costs, against half the squared distance from those weights
     */
    public Result train(LinkerModel start, double cost) {
        ClusterWeights prior = question == Question.WHO_IS_WHO ? start.people() : start.companies();
        prior.pairs().forEach(pair -> pairOffset(pair.first(), pair.second()));
        List<ClusteringExample> examples = lessons.stream().map(this::example).toList();
        double[] vector = new double[features.size() * (1 + pairOffsets.size())];
        put(prior.shared(), vector, 0, 1);
        prior.pairs()
                .forEach(pair ->
                        put(pair.cues(), vector, pairOffset(pair.first(), pair.second()), MatchingExample.PAIR_SCALE));
        int[] signs = new int[vector.length];
        Arrays.setAll(signs, i -> i < features.size() ? features.get(i).sign() : 0);
        Training training = examples.isEmpty()
                ? new Training(vector, List.of(), true)
                : new StructuralSvm(cost * examples.size(), TOLERANCE, MAX_EPOCHS, options.seed())
                        .trainSigned(examples, vector, signs);
        List<ClusterWeights.Pair> pairs = pairOffsets.entrySet().stream()
                .map(pair -> new ClusterWeights.Pair(
                        pair.getKey().get(0),
                        pair.getKey().get(1),
                        block(training.weights(), pair.getValue(), MatchingExample.PAIR_SCALE)))
                .filter(pair -> !pair.cues().isEmpty())
                .sorted(Comparator.comparing(ClusterWeights.Pair::first).thenComparing(ClusterWeights.Pair::second))
                .toList();
        ClusterWeights weights = new ClusterWeights(block(training.weights(), 0, 1), pairs);
        return new Result(
                question == Question.WHO_IS_WHO ? start.withPeople(weights) : start.withCompanies(weights),
                new ClusterFit(
                        question == Question.WHO_IS_WHO ? "people" : "companies",
                        edgesOf(lessons),
                        training.history(),
                        training.converged()));
    }

    private ClusteringExample example(Teacher.Lesson lesson) {
        ClusteringExample.Builder example = ClusteringExample.builder(lesson.truth())
                .constraints(lesson.graph().constraints());
        for (EvidenceGraph.Edge edge : lesson.edges()) {
            Evidence evidence = edge.evidence();
            double[] values = new double[features.size()];
            Arrays.setAll(values, i -> isUsed(i) ? evidence.features()[i] : 0);
            SparseVector encoded = SparseVector.of(values);
            if (options.pairBlocks()) {
                Arrays.setAll(values, i -> MatchingExample.PAIR_SCALE * values[i]);
                encoded = encoded.plus(
                        SparseVector.block(pairOffset(evidence.firstCamera(), evidence.secondCamera()), values));
            }
            example.edge(edge.a(), edge.b(), encoded, 1);
        }
        return example.build();
    }

    private int pairOffset(String one, String other) {
        return pairOffsets.computeIfAbsent(
                one.compareTo(other) <= 0 ? List.of(one, other) : List.of(other, one),
                unseen -> features.size() * (1 + pairOffsets.size()));
    }

    private void put(Map<String, Double> block, double[] vector, int offset, double scale) {
        for (int i = 0; i < features.size(); i++) {
            vector[offset + i] += isUsed(i) ? block.getOrDefault(features.get(i).key(), 0.0) / scale : 0;
        }
    }

    /** A block of weights, rounded to be readable and without those that are zero. */
    private Map<String, Double> block(double[] vector, int offset, double scale) {
        Map<String, Double> block = new TreeMap<>();
        for (int i = 0; i < features.size(); i++) {
            double weight = Math.round(scale * vector[offset + i] * PRINTED_PRECISION) / PRINTED_PRECISION;
            if (weight != 0) {
                block.put(features.get(i).key(), weight);
            }
        }
        return block;
    }

    private boolean isUsed(int feature) {
        return !options.leftOut().contains(features.get(feature).cue());
    }

    private static int edgesOf(List<Teacher.Lesson> lessons) {
        return lessons.stream().mapToInt(lesson -> lesson.edges().size()).sum();
    }
}
