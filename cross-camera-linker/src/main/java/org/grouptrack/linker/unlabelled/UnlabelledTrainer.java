package org.grouptrack.linker.unlabelled;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.routes.RouteDiscovery;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.model.SiteKnowledge.Succession;
import org.grouptrack.linker.training.Fit;
import org.grouptrack.linker.training.Lesson;
import org.grouptrack.linker.training.Link;
import org.grouptrack.linker.training.Traffic;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.training.WeightTrainer;

/**
 * Learns a site's model from its traffic alone. Routes are discovered from the timing of exits and entries; the
 * handovers on them, with those that the starting model makes, give transit times and brightness transfer. The
 * model then links again with what it knows, and its weights are adapted to the links that it ends up sure of.
 */
public final class UnlabelledTrainer {
    private static final int ROUNDS = 2;

    /** Weights learn only from links that score at least this; training aims at a margin of 1. */
    private static final double CONFIDENT_SCORE = 0.3;

    /** Links between two cameras are taken for mistakes when each has another way that is ten times as busy. */
    private static final double STRAY_SHARE = 0.1;

    private final Traffic traffic;
    private final LinkerModel start;
    private final GroundMode ground;

    private UnlabelledTrainer(Traffic traffic, LinkerModel start, GroundMode ground) {
        this.traffic = traffic;
        this.start = start;
        this.ground = ground;
    }

    /** The result keeps the weights of {@code start}, usually the built-in model, wherever the traffic says nothing. */
    public static TrainedLinker train(
            List<Observation> observations, LinkerModel start, GroundMode ground, TrainingOptions options) {
        return new UnlabelledTrainer(Traffic.of(observations, start, ground), start, ground).train(options);
    }

    private TrainedLinker train(TrainingOptions options) {
        List<Link> discovered = RouteDiscovery.handovers(traffic.stays(Level.VISITS), start, ground);
        List<Link> predicted = traffic.links(Level.VISITS, start);
        // On a shared plane the model has geometry, and is the better judge where the two disagree.
        List<Link> seeds = ground == GroundMode.SHARED ? merged(predicted, discovered) : merged(discovered, predicted);
        LinkerModel model = knowing(Level.VISITS, seeds);
        Level level = traffic.stays(Level.MEMBERS).isEmpty() ? Level.VISITS : Level.MEMBERS;
        List<Link> kept = level == Level.VISITS ? seeds : List.of();
        for (int round = 0; round < ROUNDS; round++) {
            model = knowing(level, merged(kept, traffic.links(level, model)));
        }
        Lesson lesson = confident(
                level,
                merged(kept, traffic.links(level, model)),
                level == Level.VISITS ? Set.copyOf(discovered) : Set.of(),
                model);
        Fit fit = new WeightTrainer(level, start, options)
                .add(lesson, model.site(), ground)
                .train();
        return new TrainedLinker(model.withWeights(level, fit.weights()), fit.links() > 0 ? List.of(fit) : List.of());
    }

    /** The starting model, with what some links show about the site's cameras. */
    private LinkerModel knowing(Level level, List<Link> links) {
        List<Stay> stays = traffic.stays(level);
        Map<List<String>, List<Succession>> byPair = new Lesson(stays, links, new BitSet())
                .handovers().stream()
                        .filter(pair ->
                                !pair.earlier().camera().equals(pair.later().camera()))
                        .collect(Collectors.groupingBy(
                                pair -> Stream.of(
                                                pair.earlier().camera(),
                                                pair.later().camera())
                                        .sorted()
                                        .toList(),
                                LinkedHashMap::new,
                                Collectors.toList()));
        Map<String, Integer> busiest = new HashMap<>();
        byPair.forEach((cameras, walks) -> cameras.forEach(camera -> busiest.merge(camera, walks.size(), Math::max)));
        byPair.entrySet()
                .removeIf(pair -> pair.getKey().stream()
                        .allMatch(camera -> pair.getValue().size() < STRAY_SHARE * busiest.getOrDefault(camera, 0)));
        return start.withSite(SiteKnowledge.learn(
                stays, byPair.values().stream().flatMap(List::stream).toList()));
    }

    /** Keeps the links that a route explains or the model is sure of. The stays of the others count as unlabelled. */
    private Lesson confident(Level level, List<Link> links, Set<Link> discovered, LinkerModel model) {
        List<Stay> stays = traffic.stays(level);
        Scorer scorer = new Scorer(level, model, ground);
        BiFunction<Stay, Stay, Contrast> contrasts = Strangers.among(stays);
        List<Link> sure = new ArrayList<>();
        BitSet known = new BitSet();
        known.set(0, stays.size());
        for (Link link : links) {
            Stay earlier = stays.get(link.earlier());
            Stay later = stays.get(link.later());
            if (discovered.contains(link)
                    || scorer.score(earlier, later, contrasts.apply(earlier, later)) >= CONFIDENT_SCORE) {
                sure.add(link);
            } else {
                known.clear(link.earlier());
                known.clear(link.later());
            }
        }
        return new Lesson(stays, sure, known);
    }

    /** The first links, and those of the second that use none of their exits and entries. */
    private static List<Link> merged(List<Link> first, List<Link> second) {
        BitSet left = new BitSet();
        BitSet entered = new BitSet();
        for (Link link : first) {
            left.set(link.earlier());
            entered.set(link.later());
        }
        return Stream.concat(
                        first.stream(),
                        second.stream().filter(link -> !left.get(link.earlier()) && !entered.get(link.later())))
                .toList();
    }
}
