package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.grouptrack.linker.appearance.EmbeddingCue;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.layout.PairTraining.Example;
import org.grouptrack.linker.model.Cues;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.Situation;
import org.grouptrack.linker.model.Weights;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.EntryExampleRecord;
import org.grouptrack.v1.linker.PairWeightsRecord;
import org.jspecify.annotations.Nullable;

/**
 * The weights that camera pairs learn from their confident links. A {@link PairTraining} runs on another thread, and
 * takes effect at a boundary that is fixed when it starts. Its examples stay as they are until then, so a restart trains
 * the same weights again.
 */
final class LearnedWeights {
    private static final String PREFIX = "l/w/";

    private static final int MOST_EXAMPLES = 72;
    private static final int NEW_EXAMPLES = 24;
    private static final double TRAINING_SECONDS = 30;

    private final LevelTwo rules;
    private final Changes changes;
    private final NavigableMap<String, Pair> pairs = new TreeMap<>();
    private final List<Pair> training = new ArrayList<>();
    private int adopted;

    /** Two cameras at one level. */
    private final class Pair {
        final String first;
        final String second;
        final Level level;
        final Saved saved;
        final List<Example> examples = new ArrayList<>();
        int newExamples;
        double[] weights;
        double due = Double.NaN;

        @Nullable
        CompletableFuture<double[]> result;

        Pair(PairWeightsRecord record) {
            first = record.getFirstCamera();
            second = record.getSecondCamera();
            level = record.getMembers() ? Level.MEMBERS : Level.VISITS;
            saved = new Saved(keyOf(first, second, level), this::toMessage);
            newExamples = record.getNewExamples();
            weights = record.getWeightsList().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            adopted += weights.length > 0 ? 1 : 0;
            for (EntryExampleRecord example : record.getExamplesList()) {
                examples.add(new Example(
                        example.getExitsList().stream()
                                .map(StateMessages::floats)
                                .toList(),
                        example.getLinked()));
            }
            if (record.hasDueSeconds()) {
                train(record.getDueSeconds());
            }
        }

        void train(double until) {
            List<String> cues = cuesOf(level);
            Weights model = rules.model().weights(level);
            Map<String, Weights.AlphaBeta> shared = model.shared()
                    .getOrDefault(Situation.of(first, second, rules.ground()).key(), Map.of());
            double[] start = new double[2 * cues.size()];
            Stream.concat(Stream.of(shared), blocksOf(model, first, second).map(Weights.PairBlock::cues))
                    .forEach(block -> block.forEach((cue, own) -> {
                        if (cues.contains(cue)) {
                            start[2 * cues.indexOf(cue)] += own.alpha();
                            start[2 * cues.indexOf(cue) + 1] += own.beta();
                        }
                    }));
            PairTraining job = new PairTraining(start, cues.indexOf(new EmbeddingCue().name()));
            List<Example> fixed = List.copyOf(examples);
            result = CompletableFuture.supplyAsync(() -> job.train(fixed));
            due = until;
            training.add(this);
        }

        Weights.PairBlock block() {
            List<String> cues = cuesOf(level);
            Map<String, Weights.AlphaBeta> block = new TreeMap<>();
            for (int cue = 0; cue < cues.size() && 2 * cue < weights.length; cue++) {
                if (weights[2 * cue] != 0 || weights[2 * cue + 1] != 0) {
                    block.put(cues.get(cue), new Weights.AlphaBeta(weights[2 * cue], weights[2 * cue + 1]));
                }
            }
            return new Weights.PairBlock(first, second, block);
        }

        PairWeightsRecord toMessage() {
            PairWeightsRecord.Builder record = named(first, second, level).setNewExamples(newExamples);
            Arrays.stream(weights).forEach(record::addWeights);
            for (Example example : examples) {
                record.addExamples(EntryExampleRecord.newBuilder()
                        .setLinked(example.linked())
                        .addAllExits(example.exits().stream()
                                .map(StateMessages::packed)
                                .toList()));
            }
            return (result == null ? record : record.setDueSeconds(due)).build();
        }
    }

    LearnedWeights(LevelTwo rules, Map<String, byte[]> saved, Changes changes) {
        this.rules = rules;
        this.changes = changes;
        Saved.read(saved, PREFIX, PairWeightsRecord.parser()).stream()
                .map(Pair::new)
                .forEach(pair -> pairs.put(pair.saved.key(), pair));
    }

    /** Whether no pair has weights of its own. */
    boolean isEmpty() {
        return adopted == 0;
    }

    void teach(String from, String to, Level level, Example example, double now) {
        Pair pair = pairs.computeIfAbsent(
                keyOf(from, to, level), key -> new Pair(named(from, to, level).build()));
        if (pair.result != null) {
            return;
        }
        pair.examples.add(example);
        if (pair.examples.size() > MOST_EXAMPLES) {
            pair.examples.remove(0);
        }
        if (++pair.newExamples == NEW_EXAMPLES) {
            pair.newExamples = 0;
            pair.train(now + TRAINING_SECONDS);
        }
        changes.changed(pair.saved);
    }

    /** Takes up the trainings that are due, and tells whether any weights changed. A fast replay may wait here. */
    boolean adopt(double now) {
        boolean changed = false;
        for (Iterator<Pair> each = training.iterator(); each.hasNext(); ) {
            Pair pair = each.next();
            if (pair.due <= now) {
                double[] next = Objects.requireNonNull(pair.result).join();
                changed |= !Arrays.equals(next, pair.weights);
                adopted += (next.length > 0 ? 1 : 0) - (pair.weights.length > 0 ? 1 : 0);
                pair.weights = next;
                pair.result = null;
                changes.changed(pair.saved);
                each.remove();
            }
        }
        return changed;
    }

    /** The model's weights for two cameras, with what they have learned. */
    Weights between(String from, String to, Level level) {
        Weights model = rules.model().weights(level);
        Stream<Weights.PairBlock> learned = Stream.ofNullable(pairs.get(keyOf(from, to, level)))
                .filter(pair -> pair.weights.length > 0)
                .map(Pair::block);
        return new Weights(
                model.shared(),
                Stream.concat(blocksOf(model, from, to), learned).toList());
    }

    /** Some weights, with a further block for each pair that has learned one. Two blocks of a pair add up. */
    Weights over(Weights given, Level level) {
        Stream<Weights.PairBlock> learned = pairs.values().stream()
                .filter(pair -> pair.level == level && pair.weights.length > 0)
                .map(Pair::block);
        return new Weights(
                given.shared(), Stream.concat(given.pairs().stream(), learned).toList());
    }

    /** The cameras with which one has weights of its own, among those whose ids sort after it. */
    List<String> partnersOf(String camera) {
        return isEmpty()
                ? List.of()
                : pairs.subMap(PREFIX + camera + "/", PREFIX + camera + "0").values().stream()
                        .filter(pair -> pair.weights.length > 0)
                        .map(pair -> pair.second)
                        .distinct()
                        .toList();
    }

    /** Forgets what a camera's pairs have learned. */
    void forget(String camera) {
        pairs.values().removeIf(pair -> {
            boolean gone = pair.first.equals(camera) || pair.second.equals(camera);
            if (gone) {
                adopted -= pair.weights.length > 0 ? 1 : 0;
                training.remove(pair);
                changes.deleted(pair.saved);
            }
            return gone;
        });
    }

    private List<String> cuesOf(Level level) {
        return Cues.of(level, rules.model(), rules.ground()).stream()
                .map(Cue::name)
                .toList();
    }

    private static Stream<Weights.PairBlock> blocksOf(Weights weights, String one, String other) {
        return weights.pairs().stream()
                .filter(block -> (block.first().equals(one) && block.second().equals(other))
                        || (block.first().equals(other) && block.second().equals(one)));
    }

    private static String keyOf(String one, String other, Level level) {
        return PREFIX + (one.compareTo(other) < 0 ? one + "/" + other : other + "/" + one) + "/" + level;
    }

    private static PairWeightsRecord.Builder named(String one, String other, Level level) {
        boolean inOrder = one.compareTo(other) < 0;
        return PairWeightsRecord.newBuilder()
                .setFirstCamera(inOrder ? one : other)
                .setSecondCamera(inOrder ? other : one)
                .setMembers(level == Level.MEMBERS);
    }
}
