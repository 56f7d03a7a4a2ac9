package org.grouptrack.linker.internal.layout;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.transit.TransitTimes;
import org.jspecify.annotations.Nullable;

/**
 * The routes between a zone's cameras. Cameras take turns at a {@link RouteSearch}, each with its known neighbours and a
 * few other cameras. A route that falls into {@link Disuse} is doubted: searches then read only the traffic since, and
 * it goes when they have had enough of that without finding it.
 */
final class LearnedRoutes {
    private static final int TURNS_PER_WINDOW = 2;
    private static final int OTHERS_PER_TURN = 12;

    /** A camera's turn comes when its stays have grown by this share, within these bounds. */
    private static final double GROWTH = 0.1;

    private static final int LEAST_NEW_STAYS = 4;
    private static final int MOST_NEW_STAYS = 48;

    /** A doubted route goes when it has not been found in this many of the camera's stays, and for this long. */
    private static final int DISPROVING_STAYS = 64;

    private static final double DISPROVING_SECONDS = 900;

    private final LevelTwo rules;
    private final NavigableMap<String, CameraTraffic> cameras;
    private final ToDoubleFunction<String> offsets;
    private final Changes changes;

    LearnedRoutes(
            LevelTwo rules,
            NavigableMap<String, CameraTraffic> cameras,
            ToDoubleFunction<String> offsets,
            Changes changes) {
        this.rules = rules;
        this.cameras = cameras;
        this.offsets = offsets;
        this.changes = changes;
    }

    /** Gives their turn to the cameras that have seen most since their last, and returns them. */
    List<CameraTraffic> learn(double now) {
        List<CameraTraffic> due = Turn.due(
                cameras.values(),
                one -> one.routeTurn.urgency(one.log.count(), GROWTH, LEAST_NEW_STAYS, MOST_NEW_STAYS),
                TURNS_PER_WINDOW);
        due.forEach(into -> learn(into, now));
        return due;
    }

    /** Brings forward the turns of the cameras whose routes were timed by a clock that has since been corrected. */
    void retime(Set<String> corrected) {
        for (CameraTraffic one : cameras.values()) {
            if (corrected.contains(one.camera) || !Collections.disjoint(corrected, one.routes.keySet())) {
                one.routeTurn.restart();
                changes.changed(one.saved);
            }
        }
    }

    /** Transit times that know the route between two cameras; null when none was found, or it is not needed. */
    @Nullable
    TransitTimes between(String from, String to) {
        CameraTraffic into = cameras.get(to);
        KnownRoute route = into == null ? null : into.routes.get(from);
        if (route == null || route.samples().isEmpty()) {
            return null;
        }
        Map<String, Double> radii = new HashMap<>(Map.of(from, route.radii().get(0)));
        radii.put(to, route.radii().get(1));
        return new TransitTimes(
                        radii,
                        RouteSearch.TIME_WIDTH,
                        RouteSearch.PACE_EXPONENT,
                        Map.of(from, Map.of(to, route.samples())));
    }

    /** Some transit times, with the routes that were found here in place of their own. */
    TransitTimes over(TransitTimes given) {
        Map<String, Double> radii = new TreeMap<>(given.regionRadius());
        Map<String, Map<String, List<TransitTimes.Sample>>> routes = new TreeMap<>();
        given.routes().forEach((from, onward) -> routes.put(from, new TreeMap<>(onward)));
        for (CameraTraffic into : cameras.values()) {
            into.routes.forEach((from, route) -> {
                if (!route.samples().isEmpty() && !route.isDoubted()) {
                    radii.putIfAbsent(from, route.radii().get(0));
                    radii.putIfAbsent(into.camera, route.radii().get(1));
                    routes.computeIfAbsent(from, first -> new TreeMap<>()).put(into.camera, route.samples());
                    // An entry finds its neighbours by the routes that lead out of its camera.
                    routes.computeIfAbsent(into.camera, first -> new TreeMap<>())
                            .putIfAbsent(from, List.of());
                }
            });
        }
        boolean fresh = given.routes().isEmpty() && !routes.isEmpty();
        return new TransitTimes(
                radii,
                fresh ? RouteSearch.TIME_WIDTH : given.timeWidth(),
                fresh ? RouteSearch.PACE_EXPONENT : given.paceExponent(),
                routes);
    }

    private void learn(CameraTraffic into, double now) {
        double from = doubt(into);
        Set<String> known = new TreeSet<>(into.routes.keySet());
        Map<String, KnownRoute> found;
        if (rules.ground() == GroundMode.SHARED) {
            into.routeTurn.take(into.log.count(), known, cameras.navigableKeySet(), 0);
            from = Math.max(from, into.log.completeFrom());
            found = new RouteSearch(rules, offsets, into, from).onOneGround();
        } else {
            known.addAll(rules.model().site().transits().camerasBefore(into.camera));
            known.addAll(RouteSearch.recognisedFrom(into));
            known.add(into.camera);
            List<CameraTraffic> compared =
                    into.routeTurn.take(into.log.count(), known, cameras.navigableKeySet(), OTHERS_PER_TURN).stream()
                            .map(cameras::get)
                            .filter(Objects::nonNull)
                            .toList();
            from = compared.stream().mapToDouble(one -> one.log.completeFrom()).reduce(from, Math::max);
            found = new RouteSearch(rules, offsets, into, from).among(compared);
        }
        replace(into, found, from, now);
        changes.changed(into.saved);
    }

    /** Doubts the routes that have fallen into disuse, and returns the time of the latest such change. */
    private double doubt(CameraTraffic into) {
        into.routes.replaceAll((origin, route) -> {
            CameraTraffic other = cameras.get(origin);
            double since = route.isDoubted() || other == null ? Double.NaN : Disuse.since(into, other);
            // A route that was found after the change is the new one.
            return since > route.middle() ? route.doubtedSince(since) : route;
        });
        return into.routes.values().stream()
                .filter(KnownRoute::isDoubted)
                .mapToDouble(KnownRoute::doubtedSince)
                .reduce(Double.NEGATIVE_INFINITY, Math::max);
    }

    /** A search outdates a route when it has read most of the route's walks, or has found about as many. */
    private void replace(CameraTraffic into, Map<String, KnownRoute> found, double from, double now) {
        List<Ends> stays = into.log.latest(Integer.MAX_VALUE);
        double first = Math.max(from, stays.stream().mapToDouble(Ends::start).min().orElse(now));
        into.routes.entrySet().removeIf(held -> {
            KnownRoute route = held.getValue();
            KnownRoute next = found.get(held.getKey());
            if (!route.isDoubted()) {
                return route.middle() >= first || (next != null && 2 * next.walks() >= route.walks());
            }
            long since = stays.stream()
                    .filter(stay -> stay.start() >= route.doubtedSince())
                    .count();
            return next != null || (since >= DISPROVING_STAYS && now - route.doubtedSince() >= DISPROVING_SECONDS);
        });
        found.forEach(into.routes::putIfAbsent);
    }
}
