package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.grouptrack.linker.internal.layout.KnownCamera.Clock;
import org.grouptrack.linker.model.SiteLayout;

/**
 * Turns the differences of pairs of clocks into one offset for each camera. It follows the spanning forest of the most
 * precise pairs (Prim), and takes the median clock of each tree to be right. It costs m log m for m pairs.
 */
final class ClockTree {
    private record Step(ClockPair pair, String to, double error) {}

    /** Ties go by the cameras' ids. */
    private static final Comparator<Step> MOST_PRECISE = Comparator.comparingDouble(Step::error)
            .thenComparing(step -> step.pair().first)
            .thenComparing(step -> step.pair().second);

    private record Reading(String camera, double seconds, double drift) {}

    private final SortedMap<String, ? extends Map<String, ClockPair>> pairs;
    private final double now;
    private final Map<String, Reading> reached = new HashMap<>();

    private ClockTree(SortedMap<String, ? extends Map<String, ClockPair>> pairs, double now) {
        this.pairs = pairs;
        this.now = now;
    }

    /**
     * The clocks that are off.
     *
     * @param pairs each pair under both of its cameras
     * @param given the offsets that hold for cameras without a measurement, and that place a tree's median
     */
    static Map<String, Clock> solve(
            SortedMap<String, ? extends Map<String, ClockPair>> pairs, Map<String, Double> given, double now) {
        ClockTree forest = new ClockTree(pairs, now);
        Map<String, Clock> clocks = new TreeMap<>();
        given.forEach((camera, seconds) -> clocks.put(camera, new Clock(seconds, "", 0)));
        for (String root : pairs.keySet()) {
            List<Reading> tree = forest.reached.containsKey(root) ? List.of() : forest.grow(root);
            if (tree.size() > 1) {
                place(tree, given, clocks);
            }
        }
        return clocks;
    }

    private List<Reading> grow(String root) {
        List<Reading> tree = new ArrayList<>();
        Queue<Step> steps = new PriorityQueue<>(MOST_PRECISE);
        reach(new Reading(root, 0, 0), tree, steps);
        for (Step step = steps.poll(); step != null; step = steps.poll()) {
            if (!reached.containsKey(step.to())) {
                ClockPair pair = step.pair();
                Reading from = Objects.requireNonNull(reached.get(pair.otherThan(step.to())));
                double sign = step.to().equals(pair.second) ? 1 : -1;
                double ahead = pair.aheadAt(now);
                double drift = ahead == 0 ? 0 : pair.drift();
                reach(new Reading(step.to(), from.seconds() + sign * ahead, from.drift() + sign * drift), tree, steps);
            }
        }
        return tree;
    }

    private void reach(Reading reading, List<Reading> tree, Queue<Step> steps) {
        reached.put(reading.camera(), reading);
        tree.add(reading);
        Objects.requireNonNull(pairs.get(reading.camera())).forEach((other, pair) -> {
            if (pair.isKnown() && !reached.containsKey(other)) {
                // Agreement is the usual case, so a way round a wrong clock is taken before a way through it.
                steps.add(new Step(pair, other, pair.errorSeconds() * (pair.aheadAt(now) == 0 ? 1 : 2)));
            }
        });
    }

    /** Of two clocks that are as near the median, the later one is taken to be right. */
    private static void place(List<Reading> tree, Map<String, Double> given, Map<String, Clock> clocks) {
        ToDoubleFunction<Reading> surplus = one -> one.seconds() - given.getOrDefault(one.camera(), 0.0);
        List<Reading> sorted = tree.stream()
                .sorted(Comparator.comparingDouble(surplus)
                        .thenComparing(one -> !given.containsKey(one.camera()))
                        .thenComparing(Reading::camera))
                .toList();
        Reading median = sorted.get(sorted.size() / 2);
        for (Reading one : tree) {
            double seconds = one.seconds() - surplus.applyAsDouble(median);
            clocks.remove(one.camera());
            if (Math.abs(seconds) >= ClockPair.LEAST_SECONDS) {
                double most = SiteLayout.MAX_CHAINED_SECONDS;
                String reference = given.containsKey(median.camera()) ? "" : median.camera();
                clocks.put(
                        one.camera(),
                        new Clock(
                                Math.max(-most, Math.min(most, seconds)),
                                reference,
                                3600 * (one.drift() - median.drift())));
            }
        }
    }
}
