package org.grouptrack.linker.internal.layout;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.layout.KnownCamera.Clock;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.ClockPairRecord;
import org.jspecify.annotations.Nullable;

/**
 * How a zone's clocks differ. Cameras take turns at {@link WalkTiming} with a few others, and overlaps add their own
 * measurements. A {@link ClockTree} makes offsets of them.
 */
final class LearnedClocks {
    /** A zone of this many cameras gets one more turn, so that its clocks are compared as often as a small zone's. */
    private static final int CAMERAS_PER_TURN = 200;

    /** On a shared ground nearly all clocks agree and nothing else is searched for, so most windows skip this. */
    private static final int WINDOWS_PER_SHARED_TURN = 3;

    private static final int NEAREST = 4;
    private static final int OTHERS_PER_TURN = 2;

    /** A camera's turn comes when its stays have grown by this share, within these bounds. */
    private static final double GROWTH = 0.1;

    private static final int LEAST_NEW_STAYS = 6;
    private static final int MOST_NEW_STAYS = 32;

    private final LevelTwo rules;
    private final NavigableMap<String, CameraTraffic> cameras;
    private final Changes changes;

    /** Each pair under both of its cameras. */
    private final SortedMap<String, SortedMap<String, ClockPair>> pairs = new TreeMap<>();

    /** Made on demand. */
    private @Nullable Map<String, Clock> clocks;

    LearnedClocks(
            LevelTwo rules, NavigableMap<String, CameraTraffic> cameras, Map<String, byte[]> saved, Changes changes) {
        this.rules = rules;
        this.cameras = cameras;
        this.changes = changes;
        Saved.read(saved, ClockPair.PREFIX, ClockPairRecord.parser()).forEach(record -> add(new ClockPair(record)));
    }

    /** Gives their turn to the cameras that have seen most since their last. */
    void learn(double now) {
        boolean shared = rules.ground() == GroundMode.SHARED;
        if (shared && Math.floorMod((long) (now / Observation.WINDOW_SECONDS), WINDOWS_PER_SHARED_TURN) != 0) {
            return;
        }
        Turn.due(
                        cameras.values(),
                        one -> one.clockTurn.urgency(one.log.count(), GROWTH, LEAST_NEW_STAYS, MOST_NEW_STAYS),
                        1 + cameras.size() / CAMERAS_PER_TURN)
                .forEach(own -> learn(own, shared, now));
    }

    /** Takes a measurement of how far the second camera's clock is ahead. */
    void measure(String first, String second, Lead lead, double now) {
        if (first.compareTo(second) > 0) {
            measure(second, first, lead.reversed(), now);
            return;
        }
        ClockPair pair = pairsOf(first).get(second);
        if (pair == null) {
            pair = new ClockPair(ClockPairRecord.newBuilder()
                    .setFirstCamera(first)
                    .setSecondCamera(second)
                    .build());
            add(pair);
        }
        pair.measure(lead, now);
        changes.changed(pair.saved);
        clocks = null;
    }

    /** The clocks that are off, as of the latest measurement. */
    Map<String, Clock> clocks() {
        if (clocks == null) {
            Map<String, Double> given = rules.model().layout().clockOffsets();
            double latest = all().mapToDouble(ClockPair::measuredAt).max().orElse(0);
            boolean allAgree = given.isEmpty() && all().allMatch(pair -> !pair.isKnown() || pair.aheadAt(latest) == 0);
            clocks = allAgree ? Map.of() : ClockTree.solve(pairs, given, latest);
        }
        return clocks;
    }

    /** The cameras with which no difference of the clocks fits. */
    List<String> mistimedWith(String camera) {
        return pairsOf(camera).values().stream()
                .filter(pair -> !pair.isKnown())
                .map(pair -> pair.otherThan(camera))
                .toList();
    }

    /** Forgets the measurements of a camera that is forgotten. */
    void forget(String camera) {
        for (ClockPair pair : List.copyOf(pairsOf(camera).values())) {
            for (String end : List.of(pair.first, pair.second)) {
                pairs.computeIfPresent(end, (same, own) -> {
                    own.remove(pair.otherThan(end));
                    return own.isEmpty() ? null : own;
                });
            }
            changes.deleted(pair.saved);
            clocks = null;
        }
    }

    private void learn(CameraTraffic own, boolean shared, double now) {
        Set<String> known = shared ? Set.of() : own.routes.keySet();
        NavigableSet<String> others = shared ? nearest(own) : new TreeSet<>(cameras.keySet());
        others.remove(own.camera);
        List<Ends> stays = own.log.latest(WalkTiming.MOST_STAYS);
        double maxGap = rules.settings().maxGapSeconds();
        for (String camera : own.clockTurn.take(own.log.count(), known, others, OTHERS_PER_TURN)) {
            CameraTraffic other = cameras.get(camera);
            List<Ends> theirs = other == null || other == own ? List.of() : other.log.latest(WalkTiming.MOST_STAYS);
            Lead lead = shared
                    ? WalkTiming.onOneGround(stays, theirs, links(stays, camera) + links(theirs, own.camera), maxGap)
                    : WalkTiming.uncalibrated(stays, theirs, maxGap);
            if (lead != null) {
                measure(own.camera, camera, lead, now);
            }
        }
        changes.changed(own.saved);
    }

    private static long links(List<Ends> stays, String from) {
        return stays.stream().filter(stay -> stay.comesFrom(from)).count();
    }

    /** The cameras whose latest people were nearest to a camera's own. */
    private NavigableSet<String> nearest(CameraTraffic own) {
        Vec2 here = middleOf(own);
        ToDoubleFunction<CameraTraffic> nearness = other -> {
            Vec2 there = other == own ? null : middleOf(other);
            return here == null || there == null ? 0 : 1 + 1 / (1 + here.distanceTo(there));
        };
        return Turn.due(cameras.values(), nearness, NEAREST).stream()
                .map(other -> other.camera)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static @Nullable Vec2 middleOf(CameraTraffic camera) {
        List<Ends> stays = camera.log.latest(0);
        if (stays.isEmpty()) {
            return null;
        }
        Ends last = stays.get(stays.size() - 1);
        return last.entry().plus(last.exit()).times(0.5);
    }

    private Stream<ClockPair> all() {
        return pairs.values().stream().flatMap(own -> own.values().stream());
    }

    private Map<String, ClockPair> pairsOf(String camera) {
        return pairs.getOrDefault(camera, Collections.emptySortedMap());
    }

    private void add(ClockPair pair) {
        pairs.computeIfAbsent(pair.first, camera -> new TreeMap<>()).put(pair.second, pair);
        pairs.computeIfAbsent(pair.second, camera -> new TreeMap<>()).put(pair.first, pair);
    }
}
