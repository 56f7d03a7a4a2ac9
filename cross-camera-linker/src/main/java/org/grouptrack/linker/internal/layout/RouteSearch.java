package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.cue.Views;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.routes.RouteDiscovery;
import org.grouptrack.linker.transit.Crossing;
import org.grouptrack.linker.transit.Transit;
import org.grouptrack.linker.transit.TransitLearner;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.v1.linker.EndsRecord.Arrival;

/**
 * One camera's turn at finding the routes into it. Between uncalibrated cameras they come from {@link RouteDiscovery},
 * and from the people whom embeddings recognised. On a shared ground they only sum up the confident links.
 */
final class RouteSearch {
    // The kernels are fixed. Chosen by likelihood from so few walks, which a search picked for agreeing, they overfit.
    static final double TIME_WIDTH = 0.1;
    static final double PACE_EXPONENT = 0.5;
    private static final double REGION_SHARE = 0.35;

    /** Links make a route when there are this many, and this share of all that lead into the camera. */
    private static final int LEAST_LINKS = 4;

    private static final double LEAST_LINK_SHARE = 0.08;

    /** A walk to which the model gives a lift above this is one that it knows. */
    private static final double EXPLAINED_LIFT = 0.2;

    /** The model's route may rest on labels. It yields only to this many walks that it does not know. */
    private static final double OVERRULING_WALKS = 10;

    /** Each walk that the model's route knows cancels this many that it does not. */
    private static final double EXPLAINED_WEIGHT = 2;

    private final LevelTwo rules;
    private final ToDoubleFunction<String> offsets;
    private final CameraTraffic into;
    private final double from;
    private double readFrom;

    /** @param from stays that began before this are passed over */
    RouteSearch(LevelTwo rules, ToDoubleFunction<String> offsets, CameraTraffic into, double from) {
        this.rules = rules;
        this.offsets = offsets;
        this.into = into;
        this.from = from;
    }

    /** The routes that the confident links show, by the camera that is left. */
    Map<String, KnownRoute> onOneGround() {
        Map<String, KnownRoute> routes = new TreeMap<>();
        links(into, Arrival.CONFIDENT)
                .forEach((origin, walks) -> routes.put(origin, KnownRoute.of(walks, List.of(), List.of())));
        return routes;
    }

    /** The routes from some cameras, among which is its own. Those that the model knows as well are only watched. */
    Map<String, KnownRoute> among(List<CameraTraffic> cameras, int zoneCameras) {
        List<Stay> stays = cameras.stream()
                .flatMap(one -> recent(one).map(stay -> stay.asStay(one.camera, offsets.applyAsDouble(one.camera))))
                .sorted(Comparator.comparingDouble(Stay::start))
                .toList();
        List<Transit> walks = recognised(cameras);
        Set<Crossing> explained = new HashSet<>();
        walks.forEach(walk -> explained.addAll(List.of(placeOf(walk.exit()), placeOf(walk.entry()))));
        RouteDiscovery.Found found = RouteDiscovery.around(
                into.camera, zoneCameras, stays, rules.groups().reach(), rules.model());
        readFrom = Math.max(from, found.readFrom());
        found.walks().stream()
                .filter(walk -> !explained.contains(placeOf(walk.exit())) && !explained.contains(placeOf(walk.entry())))
                .forEach(walks::add);
        Map<String, List<Transit>> byOther =
                walks.stream().collect(Collectors.groupingBy(this::otherEndOf, TreeMap::new, Collectors.toList()));
        Map<String, KnownRoute> routes = new TreeMap<>();
        if (!byOther.isEmpty()) {
            TransitLearner learner = new TransitLearner(stays);
            byOther.forEach((other, own) -> {
                KnownRoute route = routeOf(other, own, learner);
                routes.put(other, isKnownToModel(other, own) ? route.withoutSamples() : route);
            });
        }
        return routes;
    }

    /** The time before which {@link #among} read no stay. In heavy traffic it does not get far back. */
    double readFrom() {
        return readFrom;
    }

    /** How busy its own camera is; 0 when it has seen too few people to tell. */
    double arrivalsPerMinute() {
        List<Stay> stays = into.log.latest(Integer.MAX_VALUE).stream()
                .map(stay -> stay.asStay(into.camera, 0))
                .toList();
        return Views.learn(stays).arrivalsPerMinute().getOrDefault(into.camera, 0.0);
    }

    /** The cameras from which enough people were recognised. */
    static Set<String> recognisedFrom(CameraTraffic camera) {
        Map<String, Integer> counts = new TreeMap<>();
        for (Ends stay : camera.log.latest(Integer.MAX_VALUE)) {
            Crossing exit = stay.from();
            if (exit != null && stay.arrival() == Arrival.RECOGNISED) {
                counts.merge(exit.camera(), 1, Integer::sum);
            }
        }
        counts.values().removeIf(count -> count < LEAST_LINKS);
        return counts.keySet();
    }

    private KnownRoute routeOf(String other, List<Transit> walks, TransitLearner learner) {
        List<Transit> inward = walks.stream()
                .filter(walk -> walk.entry().camera().equals(into.camera))
                .toList();
        // The way back adds to what a few walks teach, unless it is seen to take another time.
        List<Transit> outward = walks.stream()
                .filter(walk -> !walk.entry().camera().equals(into.camera))
                .toList();
        boolean uneven = inward.size() >= LEAST_LINKS && !outward.isEmpty() && KnownRoute.differ(inward, outward);
        TransitTimes times = learner.learn(uneven ? inward : walks, REGION_SHARE, TIME_WIDTH, PACE_EXPONENT);
        // A way that has only been walked outwards is expected to take as long back, but has no walks to its name.
        List<Transit> shown = inward.isEmpty()
                ? walks.stream()
                        .map(walk -> new Transit(walk.exit(), walk.entry(), Double.MIN_NORMAL))
                        .toList()
                : inward;
        return KnownRoute.of(
                shown,
                Stream.of(other, into.camera)
                        .map(camera -> times.regionRadius().getOrDefault(camera, 1.0))
                        .toList(),
                times.samples(other, into.camera));
    }

    private boolean isKnownToModel(String other, List<Transit> walks) {
        TransitTimes given = rules.model().site().transits();
        double unexplained = 0;
        for (Transit walk : walks) {
            boolean explained = given.lift(walk.exit(), walk.entry()).orElse(0) > EXPLAINED_LIFT;
            unexplained += walk.belief() * (explained ? -EXPLAINED_WEIGHT : 1);
        }
        return !given.samples(other, into.camera).isEmpty() && unexplained < OVERRULING_WALKS;
    }

    private String otherEndOf(Transit walk) {
        return (walk.exit().camera().equals(into.camera) ? walk.entry() : walk.exit()).camera();
    }

    /** The recognised walks between its own camera and the others, in both directions. */
    private List<Transit> recognised(List<CameraTraffic> cameras) {
        List<Transit> walks = new ArrayList<>();
        Map<String, List<Transit>> inward = links(into, Arrival.RECOGNISED);
        for (CameraTraffic other : cameras) {
            if (other != into) {
                walks.addAll(inward.getOrDefault(other.camera, List.of()));
                walks.addAll(links(other, Arrival.RECOGNISED).getOrDefault(into.camera, List.of()));
            }
        }
        return walks;
    }

    /** The links into a camera that are at least so well founded, by the camera that was left, strays aside. */
    private Map<String, List<Transit>> links(CameraTraffic camera, Arrival least) {
        Map<String, List<Transit>> links = new TreeMap<>();
        double offset = offsets.applyAsDouble(camera.camera);
        recent(camera).forEach(stay -> {
            Crossing exit = stay.from();
            if (exit != null && stay.arrival().getNumber() >= least.getNumber()) {
                double left = exit.time() - offsets.applyAsDouble(exit.camera());
                links.computeIfAbsent(exit.camera(), origin -> new ArrayList<>())
                        .add(new Transit(
                                new Crossing(exit.camera(), left, exit.point(), exit.speed()),
                                new Crossing(camera.camera, stay.start() - offset, stay.entry(), stay.speed()),
                                1));
            }
        });
        int all = links.values().stream().mapToInt(List::size).sum();
        links.values().removeIf(walks -> walks.size() < Math.max(LEAST_LINKS, LEAST_LINK_SHARE * all));
        return links;
    }

    private Stream<Ends> recent(CameraTraffic camera) {
        return camera.log.latest(Integer.MAX_VALUE).stream().filter(stay -> stay.start() >= from);
    }

    /** Tells a crossing from others without its time, which depends on what was known of the clocks. */
    private static Crossing placeOf(Crossing crossing) {
        return new Crossing(crossing.camera(), 0, crossing.point(), crossing.speed());
    }
}
