package org.grouptrack.linker.internal.layout;

import java.util.Collection;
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
import org.grouptrack.linker.cue.Views;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.transit.TransitTimes;

/**
 * The routes between a zone's cameras. Cameras take turns at a {@link RouteSearch}, each with its known neighbours and a
 * few other cameras. A route that falls into {@link Disuse} is doubted: searches then read only the traffic since, and
 * it goes when they have had enough of that without finding it.
 */
final class LearnedRoutes {
    private static final int TURNS_PER_WINDOW = 2;
    private static final int WATCHES_PER_WINDOW = 16;
    private static final int OTHERS_PER_TURN = 12;

    /** A camera's turn comes when its stays have grown by this share, within these bounds. */
    private static final double GROWTH = 0.1;

    private static final int LEAST_NEW_STAYS = 4;
    private static final int MOST_NEW_STAYS = 48;
    private static final int RELEARNING_NEW_STAYS = 8;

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
        boolean shared = rules.ground() == GroundMode.SHARED;
        if (!shared) {
            // Watching costs far less than a search, so it need not wait for one.
            for (CameraTraffic one : Turn.due(
                    cameras.values(),
                    one -> one.watchTurn.urgency(one.log.count(), 0, LEAST_NEW_STAYS, LEAST_NEW_STAYS),
                    WATCHES_PER_WINDOW)) {
                one.watchTurn.take(one.log.count());
                doubt(one);
                changes.changed(one.saved);
            }
        }
        List<CameraTraffic> due = Turn.due(
                cameras.values(),
                one -> one.routeTurn.urgency(
                        one.log.count(),
                        GROWTH,
                        LEAST_NEW_STAYS,
                        !shared && one.doubtsAnyRoute() ? RELEARNING_NEW_STAYS : MOST_NEW_STAYS),
                shared ? 1 : TURNS_PER_WINDOW);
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

    /** What the cues know of a site, with the route between two cameras, if one was found and is needed. */
    SiteKnowledge between(String from, String to, SiteKnowledge given) {
        CameraTraffic into = cameras.get(to);
        KnownRoute route = into == null ? null : into.routes.get(from);
        if (into == null || route == null || route.samples().isEmpty()) {
            return given;
        }
        Map<String, Double> radii = new HashMap<>(Map.of(from, route.radii().get(0)));
        radii.put(to, route.radii().get(1));
        return knowing(given, timesOf(radii, Map.of(from, Map.of(to, route.samples()))), List.of(into));
    }

    /** What the cues know of a site, with all routes that are in use between uncalibrated cameras. */
    SiteKnowledge over(SiteKnowledge given) {
        Map<String, Double> radii = new TreeMap<>();
        Map<String, Map<String, List<TransitTimes.Sample>>> routes = new TreeMap<>();
        for (CameraTraffic into : cameras.values()) {
            into.routes.forEach((from, route) -> {
                if (!route.samples().isEmpty() && !route.isDoubted()) {
                    radii.putIfAbsent(from, route.radii().get(0));
                    radii.put(into.camera, route.radii().get(1));
                    routes.computeIfAbsent(from, first -> new TreeMap<>()).put(into.camera, route.samples());
                    // An entry finds its neighbours by the routes that lead out of its camera.
                    routes.computeIfAbsent(into.camera, first -> new TreeMap<>())
                            .putIfAbsent(from, List.of());
                }
            });
        }
        if (routes.isEmpty()) {
            return given;
        }
        // A camera that has a radius and no route is known to have none, which speaks against links with it.
        given.transits().regionRadius().forEach(radii::putIfAbsent);
        cameras.keySet().forEach(camera -> radii.putIfAbsent(camera, 1.0));
        return knowing(given, timesOf(radii, routes).orElse(given.transits()), cameras.values());
    }

    /** The weights of transit times were learned beside those of how busy a camera is, so the two go together. */
    private static SiteKnowledge knowing(SiteKnowledge given, TransitTimes times, Collection<CameraTraffic> cameras) {
        Map<String, Double> arrivals = new TreeMap<>(given.views().arrivalsPerMinute());
        cameras.stream()
                .filter(one -> one.arrivalsPerMinute > 0)
                .forEach(one -> arrivals.putIfAbsent(one.camera, one.arrivalsPerMinute));
        return new SiteKnowledge(
                times, given.brightness(), new Views(arrivals, given.views().extents()));
    }

    private static TransitTimes timesOf(
            Map<String, Double> radii, Map<String, Map<String, List<TransitTimes.Sample>>> routes) {
        return new TransitTimes(radii, RouteSearch.TIME_WIDTH, RouteSearch.PACE_EXPONENT, routes);
    }

    private void learn(CameraTraffic into, double now) {
        if (rules.ground() == GroundMode.SHARED) {
            doubt(into);
        }
        double from = into.validFrom();
        Set<String> known = new TreeSet<>(into.routes.keySet());
        Map<String, KnownRoute> found;
        if (rules.ground() == GroundMode.SHARED) {
            into.routeTurn.take(into.log.count());
            found = new RouteSearch(rules, offsets, into, from).onOneGround();
        } else {
            known.addAll(rules.model().site().transits().camerasBefore(into.camera));
            known.addAll(RouteSearch.recognisedFrom(into));
            known.add(into.camera);
            // Where people walk one way, they mostly walk the other too.
            cameras.values().stream()
                    .filter(other -> other.routes.containsKey(into.camera))
                    .forEach(other -> known.add(other.camera));
            List<CameraTraffic> compared =
                    into.routeTurn.take(into.log.count(), known, cameras.navigableKeySet(), OTHERS_PER_TURN).stream()
                            .map(cameras::get)
                            .filter(Objects::nonNull)
                            .toList();
            from = compared.stream().mapToDouble(CameraTraffic::validFrom).reduce(from, Math::max);
            RouteSearch search = new RouteSearch(rules, offsets, into, from);
            found = search.among(compared, cameras.size());
            from = search.readFrom();
            into.arrivalsPerMinute = search.arrivalsPerMinute();
        }
        replace(into, found, from, now);
        changes.changed(into.saved);
    }

    /** Doubts the routes that have fallen into disuse, and notes the time of the latest such change. */
    private void doubt(CameraTraffic into) {
        double unlinked = into.routes.isEmpty() ? Double.NaN : Disuse.into(into);
        boolean mayHaveTurned = Double.isNaN(unlinked) && !into.routes.isEmpty() && rules.ground() != GroundMode.SHARED;
        double moved = mayHaveTurned ? Disuse.ofDoors(into) : unlinked;
        into.routes.replaceAll((origin, route) -> {
            CameraTraffic other = cameras.get(origin);
            if (route.isDoubted() || other == null || other == into) {
                return route;
            }
            double since = moved > route.first() ? moved : Disuse.between(into, other, route.first());
            return Double.isNaN(since) ? route : route.doubtedSince(since);
        });
        into.changedAt = into.routes.values().stream()
                .filter(KnownRoute::isDoubted)
                .mapToDouble(KnownRoute::doubtedSince)
                .reduce(into.changedAt, Math::max);
    }

    /** A search outdates a route when it has read most of the route's walks, or has found about as many. */
    private void replace(CameraTraffic into, Map<String, KnownRoute> found, double from, double now) {
        List<Ends> stays = into.log.latest(Integer.MAX_VALUE);
        double first =
                Math.max(from, stays.stream().mapToDouble(Ends::start).min().orElse(now));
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
