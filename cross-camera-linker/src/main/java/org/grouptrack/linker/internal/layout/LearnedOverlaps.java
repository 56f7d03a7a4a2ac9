package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.model.SiteLayout;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.OverlapsRecord;
import org.grouptrack.v1.linker.PathsRecord;
import org.jspecify.annotations.Nullable;

/**
 * Which of a zone's views overlap, and the homography between each two that do. Cameras take turns at {@link
 * OverlapTiming} over their latest paths, each with those that it is known to overlap and a few others. A pair belongs
 * to the camera whose id sorts first. On a shared ground only views whose boxes meet are compared, and only for the sake
 * of their clocks.
 */
final class LearnedOverlaps {
    private static final int TURNS_PER_WINDOW = 4;
    private static final int OTHERS_PER_TURN = 6;

    // On a shared ground nothing waits for the answer.
    private static final int SHARED_TURNS_PER_WINDOW = 1;
    private static final int SHARED_OTHERS_PER_TURN = 2;

    /** A camera's turn comes when its windows have grown by this share, within these bounds. */
    private static final double GROWTH = 0.2;

    private static final int MOST_NEW_WINDOWS = 24;

    /** Paths are kept this long, and so is the notice of an overlap that was lost. */
    private static final double KEPT_SECONDS = 1200;

    /** A view that has turned away refutes nothing, so an overlap also goes after so many turns without proof. */
    private static final int MOST_UNPROVEN = 15;

    /** An overlap that goes before it has been proven this many times more was chance, and no camera has moved. */
    private static final int PROBATION = 3;

    private static final Homography SAME_GROUND = Homography.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

    private final boolean shared;
    private final LearnedClocks clocks;
    private final ToDoubleFunction<String> offsets;
    private final Changes changes;
    private final Map<String, SortedMap<String, Homography>> given = new TreeMap<>();
    private final NavigableMap<String, ViewPaths> views = new TreeMap<>();

    LearnedOverlaps(
            LevelTwo rules,
            LearnedClocks clocks,
            ToDoubleFunction<String> offsets,
            Map<String, byte[]> saved,
            Changes changes) {
        this.clocks = clocks;
        this.offsets = offsets;
        this.changes = changes;
        shared = rules.ground() == GroundMode.SHARED;
        for (SiteLayout.Overlap overlap : rules.model().layout().overlaps()) {
            given.computeIfAbsent(overlap.first(), camera -> new TreeMap<>()).put(overlap.second(), overlap.map());
        }
        Saved.read(saved, ViewPaths.PREFIX, OverlapsRecord.parser())
                .forEach(record -> views.put(record.getCamera(), new ViewPaths(record, changes)));
        Saved.read(saved, ViewPaths.PATHS_PREFIX, PathsRecord.parser()).stream()
                .sorted(Comparator.comparingLong(PathsRecord::getNumber))
                .forEach(record -> of(record.getCamera()).restore(record));
        views.values().forEach(this::findNeighbours);
    }

    /** Notes what a camera saw in the window that ends now. */
    void observe(String camera, List<? extends Seen> sightings, double now) {
        ViewPaths view = of(camera);
        boolean grown = false;
        for (int i = 0; shared && i < sightings.size(); i++) {
            grown |= view.cover(sightings.get(i).pathAsSent().last());
        }
        if (grown) {
            findNeighbours(view);
        }
        if (!shared || !view.neighbours.isEmpty()) {
            view.add(sightings, now);
        }
    }

    /** Gives their turn to the cameras that have seen most since their last. */
    void learn(double now) {
        Turn.due(
                        views.values(),
                        view -> view.turn.urgency(view.windowCount(), GROWTH, 1, MOST_NEW_WINDOWS),
                        shared ? SHARED_TURNS_PER_WINDOW : TURNS_PER_WINDOW)
                .forEach(view -> learn(view, now));
    }

    /** For each overlapping camera whose id sorts after a camera's, the map from its ground to that camera's. */
    Map<String, Homography> onto(String camera) {
        ViewPaths view = views.get(camera);
        return Collections.unmodifiableMap(
                view != null ? view.homographies : given.getOrDefault(camera, Collections.emptySortedMap()));
    }

    boolean hasLostAny(String camera) {
        ViewPaths view = views.get(camera);
        return view != null && !view.lost.isEmpty();
    }

    List<SiteLayout.Overlap> all() {
        List<SiteLayout.Overlap> all = new ArrayList<>();
        Stream.concat(given.keySet().stream(), views.keySet().stream())
                .distinct()
                .sorted()
                .forEach(camera -> onto(camera)
                        .forEach((other, map) -> all.add(new SiteLayout.Overlap(camera, other, map.entries()))));
        return all;
    }

    /** Forgets old paths, and any that are older than the oldest time that a zone keeps. */
    void forgetPaths(double now, double oldest) {
        double time = Math.max(oldest, now - KEPT_SECONDS);
        for (ViewPaths view : views.values()) {
            view.forgetPathsBefore(time);
            if (!view.lost.isEmpty() && view.lost.values().removeIf(since -> since < time)) {
                changes.changed(view.saved);
            }
        }
    }

    void forgetPaths(String camera) {
        ViewPaths view = views.get(camera);
        if (view != null) {
            view.forgetPathsBefore(Double.POSITIVE_INFINITY);
        }
    }

    void forget(String camera) {
        ViewPaths view = views.remove(camera);
        if (view != null) {
            view.forgetPathsBefore(Double.POSITIVE_INFINITY);
            view.neighbours.forEach(other -> of(other).neighbours.remove(camera));
            changes.deleted(view.saved);
        }
    }

    private void learn(ViewPaths view, double now) {
        NavigableSet<String> later = (shared ? view.neighbours : views.navigableKeySet()).tailSet(view.camera, false);
        for (String camera : view.turn.take(
                view.windowCount(),
                shared ? Set.of() : view.homographies.keySet(),
                new TreeSet<>(later),
                shared ? SHARED_OTHERS_PER_TURN : OTHERS_PER_TURN)) {
            ViewPaths other = views.get(camera);
            if (other != null && Math.max(view.firstEnd(), other.firstEnd()) < Double.POSITIVE_INFINITY) {
                compare(view, other, now);
            }
        }
        changes.changed(view.saved);
    }

    private void compare(ViewPaths view, ViewPaths other, double now) {
        double from = Math.max(view.firstEnd(), other.firstEnd());
        OverlapTiming timing = new OverlapTiming(view.from(from), other.from(from));
        double expected = offsets.applyAsDouble(other.camera) - offsets.applyAsDouble(view.camera);
        Homography known = view.homographies.get(other.camera);
        OverlapTiming.Found found = timing.search(shared ? SAME_GROUND : known, expected, !shared);
        if (found != null) {
            view.homographies.put(other.camera, found.map());
            view.probation.compute(other.camera, (same, left) -> stillToProve(known == null, left));
            view.unproven.remove(other.camera);
            view.lost.remove(other.camera);
            other.lost.remove(view.camera);
            if (found.lead() != null) {
                clocks.measure(view.camera, other.camera, found.lead(), now);
            }
        } else if (known != null
                && (timing.refutes(known, expected)
                        || view.unproven.merge(other.camera, other.isBusy(now) ? 1 : 0, Integer::sum)
                                > MOST_UNPROVEN)) {
            view.unproven.remove(other.camera);
            view.homographies.remove(other.camera);
            if (view.probation.remove(other.camera) == null) {
                view.lost.put(other.camera, now);
                other.lost.put(view.camera, now);
            }
        }
        changes.changed(other.saved);
    }

    private static @Nullable Integer stillToProve(boolean isNew, @Nullable Integer left) {
        if (isNew) {
            return PROBATION;
        }
        return left == null || left == 1 ? null : left - 1;
    }

    private void findNeighbours(ViewPaths view) {
        for (ViewPaths other : views.values()) {
            if (other != view && view.meets(other)) {
                view.neighbours.add(other.camera);
                other.neighbours.add(view.camera);
            }
        }
    }

    private ViewPaths of(String camera) {
        return views.computeIfAbsent(camera, unseen -> {
            ViewPaths view =
                    new ViewPaths(OverlapsRecord.newBuilder().setCamera(camera).build(), changes);
            view.homographies.putAll(given.getOrDefault(camera, Collections.emptySortedMap()));
            return view;
        });
    }
}
