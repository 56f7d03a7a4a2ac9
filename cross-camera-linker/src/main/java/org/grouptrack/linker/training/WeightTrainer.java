package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.learning.StructuralSvm;
import org.grouptrack.core.learning.Training;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.ExitIndex;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.replay.MatchingExample;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.model.Cues;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.model.Situation;

/**
 * Fits one level's weights with the structural SVM. A lesson is cut into examples of a few entries that are close in
 * time and place. As in the live window, an example is not offered the exits that earlier entries have taken.
 */
public final class WeightTrainer {
    private static final int ENTRIES_PER_EXAMPLE = 24;

    /** Entries within this time of one another compete for exits, as they do in the live window. */
    private static final double WINDOW_SECONDS = 30;

    private final Level level;
    private final LinkerModel start;
    private final TrainingOptions options;
    private final Encoding encoding;
    private final List<MatchingExample> examples = new ArrayList<>();
    private int links;

    /** The weights are drawn towards those of {@code start}, and keep them wherever the lessons say nothing. */
    public WeightTrainer(Level level, LinkerModel start, TrainingOptions options) {
        this.level = level;
        this.start = start;
        this.options = options;
        // How often a person's track breaks depends on the tracker, which all cameras share, and not on the place.
        encoding = new Encoding(
                cues(start, GroundMode.SHARED).stream().map(Cue::name).toList(),
                options.pairBlocks() && level != Level.MEMBERS);
    }

    /** Adds a lesson, with what is known of its site. Lessons may come from different sites. */
    public WeightTrainer add(Lesson lesson, SiteKnowledge site, GroundMode ground) {
        LinkerModel model = start.withSite(site);
        List<Cue> cues = cues(model, ground);
        List<Stay> stays = lesson.stays();
        // Level two judges descriptors against strangers', and so must its training.
        BiFunction<Stay, Stay, Contrast> contrasts = Strangers.among(level == Level.OBSERVATIONS ? List.of() : stays);
        int[] successor = new int[stays.size()];
        int[] chain = IntStream.range(0, stays.size()).toArray();
        Arrays.fill(successor, Integer.MAX_VALUE);
        lesson.links().stream().sorted(Comparator.comparingInt(Link::later)).forEach(link -> {
            successor[link.earlier()] = link.later();
            chain[link.later()] = chain[link.earlier()];
        });
        ExitIndex index = new ExitIndex(stays, Reach.of(level, model, ground));
        for (List<Integer> entries : batches(lesson)) {
            int first = Collections.min(entries);
            List<MatchingExample.Choice> choices = new ArrayList<>();
            for (int later : entries) {
                for (int earlier : index.before(stays.get(later))) {
                    boolean right = successor[earlier] == later;
                    // A link that skips a stay of the same people is neither right nor wrong.
                    if (lesson.known().get(earlier)
                            && successor[earlier] >= first
                            && (right || (chain[earlier] != chain[later] && !lesson.inOneGroup(earlier, later)))) {
                        choices.add(choice(new Link(earlier, later), right, stays, cues, contrasts, ground));
                        links += right ? 1 : 0;
                    }
                }
            }
            if (!choices.isEmpty()) {
                examples.add(new MatchingExample(choices));
            }
        }
        return this;
    }

    /** Trains on the lessons added so far. Without one right link to learn from, the weights stay as they were. */
    public Fit train() {
        double[] prior = encoding.encode(start.weights(level));
        if (links == 0) {
            return new Fit(level, encoding.decode(prior), 0, List.of(), true);
        }
        Training training = StructuralSvm.withCost(options.cost() * examples.size())
                .withSeed(options.seed())
                .trainFrom(examples, prior);
        return new Fit(level, encoding.decode(training.weights()), links, training.history(), training.converged());
    }

    private List<Cue> cues(LinkerModel model, GroundMode ground) {
        return Cues.of(level, model, ground).stream()
                .filter(cue -> !options.leftOut().contains(cue.name()))
                .toList();
    }

    private static List<List<Integer>> batches(Lesson lesson) {
        Map<Double, List<Integer>> windows = new TreeMap<>();
        lesson.known().stream()
                .forEach(entry -> windows.computeIfAbsent(
                                Math.floor(lesson.stays().get(entry).start() / WINDOW_SECONDS),
                                window -> new ArrayList<>())
                        .add(entry));
        List<List<Integer>> batches = new ArrayList<>();
        for (List<Integer> entries : windows.values()) {
            entries.sort(Comparator.comparing(entry -> lesson.stays().get(entry).camera()));
            for (int from = 0; from < entries.size(); from += ENTRIES_PER_EXAMPLE) {
                batches.add(entries.subList(from, Math.min(entries.size(), from + ENTRIES_PER_EXAMPLE)));
            }
        }
        return batches;
    }

    private MatchingExample.Choice choice(
            Link link,
            boolean right,
            List<Stay> stays,
            List<Cue> cues,
            BiFunction<Stay, Stay, Contrast> contrasts,
            GroundMode ground) {
        Stay earlier = stays.get(link.earlier());
        Stay later = stays.get(link.later());
        double[] features = contrasts.apply(earlier, later).features(cues, earlier, later);
        Situation situation = Situation.of(earlier.camera(), later.camera(), ground);
        return new MatchingExample.Choice(
                link,
                right,
                features,
                encoding.sharedOffset(situation),
                encoding.sharedScale(situation),
                options.pairBlocks()
                        ? encoding.pairOffset(earlier.camera(), later.camera())
                        : MatchingExample.NO_BLOCK);
    }
}
