package org.grouptrack.linker.internal.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.ExitIndex;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.model.Situation;
import org.grouptrack.linker.model.Weights;
import org.grouptrack.linker.training.Link;
import org.grouptrack.linker.transit.Transit;

/**
 * Finds which cameras adjoin, and who walked between them, without labels or calibration.
 *
 * <p>Every pair of doors is scanned for a {@link Route}, and the strongest are fitted by expectation-maximisation,
 * under the rule that an exit leads to one entry at most. The scan is repeated on the traffic that they leave
 * unexplained. That brings out quiet routes and removes echoes:
 * a first and a third camera also coincide, but the second explains them better. The matching's marginals come from
 * belief propagation (Williams and Lau 2014). The cost is linear in the coincidences offered.
 */
public final class RouteDiscovery {
    /** A route must be likelier than chance by the number of routes tried, and by this logarithm at least. */
    private static final double LEAST_EVIDENCE = 4;

    /** Bounds memory, at about 100 bytes each. */
    private static final int MOST_COINCIDENCES = 2_000_000;

    /** Bounds the time that one camera's search takes from a running zone, to about a tenth of a second. */
    private static final int MOST_AROUND = 250_000;

    /** Where so few coincidences are among the other cameras, their routes compete too, which rejects more echoes. */
    private static final int MOST_AMONG_OTHERS = 10_000;

    /** Less likely walks than this would add cost to the transit times, and little else. */
    private static final double LEAST_BELIEF = 0.2;

    /** What one unit of a model's score is worth as evidence. */
    private static final double LOG_ODDS_PER_SCORE = 2;

    /**
     * Each route is tried at many durations, so some pass by luck; those explain only a few handovers. Two cameras
     * adjoin when one of their routes passes by this margin, or explains this many.
     */
    private static final double PROOF_MARGIN = 4;

    private static final double BUSY_HANDOVERS = 8;

    /** In a zone of more cameras than this, the margin grows with the logarithm of their number. */
    private static final double FEW_CAMERAS = 4;

    /** A running zone's proof must also rest on this many handovers, since three flukes can pass the margin. */
    private static final double PROVING_HANDOVERS = 5;

    private static final int ROUNDS = 10;
    private static final int MOST_WAVES = 8;
    private static final int MESSAGE_PASSES = 8;

    private static final double LEAST_HANDOVERS = 2.5;

    /** Added to each count of people, on a route or off all routes, so that no share is ever exactly 0 or 1. */
    private static final double STRANGERS = 1;

    private final List<Stay> stays;
    private final List<Door.Use> doors;
    private final double[] realExits;
    private final double[] realEntries;
    private final Map<List<Integer>, Route> routes = new LinkedHashMap<>();

    /** Walks, and the time before which no stay was read. */
    public record Found(List<Transit> walks, double readFrom) {}

    private RouteDiscovery(List<Stay> stays) {
        this.stays = stays;
        doors = Door.find(stays);
        realExits = WindowEdges.realness(stays, Stay::end);
        realEntries = WindowEdges.realness(stays, Stay::start);
    }

    /** The handovers that are likelier than not, among stays in order of start. A very long recording is cut short. */
    public static List<Link> handovers(List<Stay> stays, LinkerModel model, GroundMode ground) {
        List<Link> candidates = candidates(stays, Reach.of(Level.VISITS, model, ground));
        int count = candidates.size() < MOST_COINCIDENCES
                ? stays.size()
                : candidates.get(candidates.size() - 1).later() + 1;
        RouteDiscovery discovery = new RouteDiscovery(stays.subList(0, count));
        // Uncalibrated, the cues say who somebody is and nothing of where or when, which is the routes' to explain.
        Scorer scorer =
                new Scorer(Level.VISITS, model.withSite(SiteKnowledge.learn(stays, List.of())), GroundMode.PER_CAMERA);
        for (Link link : candidates) {
            double score = scorer.score(stays.get(link.earlier()), stays.get(link.later()));
            discovery.offer(link.earlier(), link.later(), Math.exp(LOG_ODDS_PER_SCORE * score));
        }
        return discovery.discover(false, PROOF_MARGIN).stream()
                .filter(pair -> pair.belief > 0.5)
                .map(pair -> new Link(pair.earlier, pair.later))
                .toList();
    }

    /**
     * The walks into and out of one uncalibrated camera, each with its belief, among stays in order of start. Where
     * traffic is heavy, only the latest stays are read.
     *
     * @param zoneCameras how many cameras it is compared with, turn after turn. Each is another try for chance.
     */
    public static Found around(String camera, int zoneCameras, List<Stay> all, Reach reach, LinkerModel model) {
        List<Link> links = new ArrayList<>();
        List<Link> amongOthers = new ArrayList<>();
        int first = all.size();
        int[] own = IntStream.range(0, all.size())
                .filter(i -> all.get(i).camera().equals(camera))
                .toArray();
        int[] every = IntStream.range(0, all.size()).toArray();
        while (first > 0 && links.size() < MOST_AROUND) {
            Stay exit = all.get(--first);
            boolean leaves = exit.camera().equals(camera);
            int[] entries = leaves || amongOthers.size() < MOST_AMONG_OTHERS ? every : own;
            for (int i = Math.abs(1 + Arrays.binarySearch(entries, first));
                    i < entries.length && all.get(entries[i]).start() <= exit.end() + reach.maxGapSeconds();
                    i++) {
                Stay entry = all.get(entries[i]);
                boolean neverLeft = exit.camera().equals(entry.camera()) && Reach.seamless(exit, entry);
                if (!neverLeft && reach.allows(exit, entry)) {
                    (leaves || entry.camera().equals(camera) ? links : amongOthers).add(new Link(first, entries[i]));
                }
            }
        }
        if (amongOthers.size() < MOST_AMONG_OTHERS) {
            links.addAll(amongOthers);
        }
        List<Stay> stays = all.subList(first, all.size());
        RouteDiscovery discovery = new RouteDiscovery(stays);
        Scorer scorer = outOfSight(Level.VISITS, model.withSite(SiteKnowledge.NONE));
        for (Link link : links) {
            double score = scorer.score(all.get(link.earlier()), all.get(link.later()));
            Coincidence pair =
                    discovery.offer(link.earlier() - first, link.later() - first, Math.exp(LOG_ODDS_PER_SCORE * score));
            // These stays have only size and speed to be alike in, and a brief one says little about its group's size.
            double seconds = Math.min(
                    all.get(link.earlier()).seconds(), all.get(link.later()).seconds());
            pair.doubt = seconds < model.flickerSeconds() ? 1 - seconds / model.flickerSeconds() : 0;
        }
        List<Transit> walks =
                discovery.discover(true, PROOF_MARGIN + Math.log(Math.max(1, zoneCameras / FEW_CAMERAS))).stream()
                        .filter(pair -> pair.belief > LEAST_BELIEF)
                        .map(pair -> Transit.of(stays.get(pair.earlier), stays.get(pair.later), pair.belief))
                        .filter(walk -> walk.exit().camera().equals(camera)
                                || walk.entry().camera().equals(camera))
                        .toList();
        return new Found(
                walks, first == 0 ? Double.NEGATIVE_INFINITY : all.get(first).start());
    }

    /** A scorer for which a return to the same camera is a walk between uncalibrated views, like any other. */
    public static Scorer outOfSight(Level level, LinkerModel model) {
        Map<String, Weights.AlphaBeta> block =
                model.weights(level).shared().getOrDefault(Situation.UNCALIBRATED.key(), Map.of());
        List<Weights.PairBlock> across = model.weights(level).pairs().stream()
                .filter(pair -> !pair.first().equals(pair.second()))
                .toList();
        Weights weights =
                new Weights(Map.of(Situation.WITHIN.key(), block, Situation.UNCALIBRATED.key(), block), across);
        return new Scorer(level, model.withWeights(level, weights), GroundMode.PER_CAMERA);
    }

    /** Without a shared plane, any camera may adjoin any other, however many there are. */
    private static List<Link> candidates(List<Stay> stays, Reach reach) {
        ExitIndex index = new ExitIndex(stays, reach);
        List<Integer> recent = new ArrayList<>();
        List<Link> links = new ArrayList<>();
        for (int later = 0; later < stays.size() && links.size() < MOST_COINCIDENCES; later++) {
            Stay entry = stays.get(later);
            recent.removeIf(exit -> stays.get(exit).end() < entry.start() - reach.maxGapSeconds());
            for (int earlier : reach.ground() == GroundMode.SHARED
                    ? index.before(entry)
                    : recent.stream().mapToInt(Integer::intValue).toArray()) {
                if (!stays.get(earlier).camera().equals(entry.camera()) && reach.allows(stays.get(earlier), entry)) {
                    links.add(new Link(earlier, later));
                }
            }
            recent.add(later);
        }
        return links;
    }

    private Coincidence offer(int earlier, int later, double likeness) {
        Door from = doors.get(earlier).exit();
        Door to = doors.get(later).entry();
        Coincidence pair = new Coincidence(earlier, stays.get(earlier), from, later, stays.get(later), to, likeness);
        // A break and a real crossing fall together no more often than any two moments do.
        if (Math.max(realExits[earlier], realEntries[later]) < 1) {
            pair.unbroken = realExits[earlier] * realEntries[later];
        }
        routes.computeIfAbsent(
                        List.of(Math.min(from.number(), to.number()), Math.max(from.number(), to.number())),
                        key -> new Route())
                .add(pair);
        return pair;
    }

    /**
     * The coincidences on the routes that were found, each with its belief.
     *
     * @param running whether a running zone asks. It asks again and again, which gives chance many tries, so a route
     *     needs proof however busy it is. It also looks for further walking times between the same doors.
     */
    private List<Coincidence> discover(boolean running, double margin) {
        double threshold = Math.max(LEAST_EVIDENCE, Math.log(routes.size()));
        List<Route> open = new ArrayList<>(routes.values());
        open.forEach(Route::normaliseLikeness);
        List<Route> kept = new ArrayList<>();
        for (int wave = 0; wave < MOST_WAVES; wave++) {
            Residue residue = new Residue(coincidencesOf(kept), stays.size());
            open.forEach(route -> route.scan(residue));
            List<Route> found = strongestAtTheirDoors(open, threshold);
            if (found.isEmpty()) {
                break;
            }
            open.removeAll(new HashSet<>(found));
            if (running) {
                found.forEach(route -> open.add(route.anotherMode()));
            }
            kept.addAll(found);
            for (int round = 0; round < ROUNDS; round++) {
                infer(kept);
                kept.forEach(Route::refit);
            }
            kept.removeIf(route -> route.handovers() < LEAST_HANDOVERS);
        }
        Set<Set<String>> adjoining = kept.stream()
                .filter(route -> running
                        ? route.evidence() >= threshold + margin && route.handovers() >= PROVING_HANDOVERS
                        : route.evidence() >= threshold + margin || route.handovers() >= BUSY_HANDOVERS)
                .map(this::camerasOf)
                .collect(Collectors.toSet());
        kept.removeIf(route -> !adjoining.contains(camerasOf(route)));
        infer(kept);
        return coincidencesOf(kept);
    }

    private Set<String> camerasOf(Route route) {
        Coincidence any = route.coincidences().get(0);
        return Set.copyOf(
                List.of(stays.get(any.earlier).camera(), stays.get(any.later).camera()));
    }

    /** A weaker route that shares a door with a stronger one waits, and is judged on what the stronger leaves over. */
    private static List<Route> strongestAtTheirDoors(List<Route> open, double threshold) {
        List<Route> strongest = new ArrayList<>();
        Set<Door> claimed = new HashSet<>();
        for (Route route : open.stream()
                .sorted(Comparator.comparingDouble(Route::rank).reversed())
                .toList()) {
            Coincidence any = route.coincidences().get(0);
            if (route.evidence() >= threshold && !claimed.contains(any.from) && !claimed.contains(any.to)) {
                strongest.add(route);
                claimed.addAll(List.of(any.from, any.to));
            }
        }
        return strongest;
    }

    private static List<Coincidence> coincidencesOf(List<Route> routes) {
        return routes.stream().flatMap(route -> route.coincidences().stream()).toList();
    }

    /** Sets each belief from the odds of a handover against an exit to nowhere and an entry from nowhere. */
    private void infer(List<Route> kept) {
        List<Coincidence> pairs = coincidencesOf(kept);
        Map<Door, Double> left = new HashMap<>();
        Map<Door, Double> arrived = new HashMap<>();
        for (Coincidence pair : pairs) {
            left.merge(pair.from, pair.belief, Double::sum);
            arrived.merge(pair.to, pair.belief, Double::sum);
        }
        double[] odds = new double[pairs.size()];
        int next = 0;
        for (Route route : kept) {
            Map<Door, Double> walked = new HashMap<>();
            route.coincidences().forEach(pair -> walked.merge(pair.from, pair.belief, Double::sum));
            for (Coincidence pair : route.coincidences()) {
                double walkers = STRANGERS + walked.getOrDefault(pair.from, 0.0);
                double vanished = STRANGERS + Math.max(0, pair.from.exitCount() - left.getOrDefault(pair.from, 0.0));
                double appeared = STRANGERS + Math.max(0, pair.to.entryCount() - arrived.getOrDefault(pair.to, 0.0));
                double strangersPerSecond = pair.to.entriesPerSecond(pair.arrival) * appeared / pair.to.entryCount();
                odds[next++] = walkers / vanished * route.density(pair) * pair.likeness / strangersPerSecond;
            }
        }
        match(pairs, odds);
    }

    private void match(List<Coincidence> pairs, double[] odds) {
        double[] free = new double[odds.length];
        double[] claim = new double[odds.length];
        Arrays.fill(free, 1);
        for (int pass = 0; pass < MESSAGE_PASSES; pass++) {
            double[] options = new double[stays.size()];
            double[] claims = new double[stays.size()];
            for (int i = 0; i < odds.length; i++) {
                options[pairs.get(i).earlier] += odds[i] * free[i];
            }
            for (int i = 0; i < odds.length; i++) {
                claim[i] = odds[i] / (1 + Math.max(0, options[pairs.get(i).earlier] - odds[i] * free[i]));
                claims[pairs.get(i).later] += claim[i];
            }
            for (int i = 0; i < odds.length; i++) {
                Coincidence pair = pairs.get(i);
                free[i] = 1 / (1 + Math.max(0, claims[pair.later] - claim[i]));
                pair.belief = claim[i] / (1 + claims[pair.later]);
            }
        }
    }
}
