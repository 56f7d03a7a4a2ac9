package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.groups.detection.Neighbours.Neighbour;

/**
 * Turns one camera's windows into social graphs. It remembers {@link Trail#HISTORY_SECONDS} of each recent track, which
 * neighbours came together, and the scene's spacing, and nothing that depends on the weights, so training sees exactly what detection does.
 */
final class SceneMemory {
    /** An id that comes back after a longer absence is taken for a new person. */
    private static final double ABSENCE_SECONDS = 10;

    /** In a chain, a difference in velocity counts as the distance that it opens in this time. */
    private static final double CHAIN_SECONDS = 3;

    private record History(Trajectory path, double firstSeenSeconds, Directions directions, Stance.Spot spot) {}

    private record Link(int a, int b, SharedWalk walk) {
        double metres() {
            return walk.metres + CHAIN_SECONDS * walk.drift();
        }
    }

    private final Map<String, History> histories = new HashMap<>();
    private final Spacing spacing = new Spacing();
    private Map<List<String>, Companionship> companionships = Map.of();

    /** Takes in the next window: at most one tracklet per track, each inside the window. */
    SocialGraph observe(double windowStart, List<Tracklet> tracklets) {
        histories.values().removeIf(history -> history.path.end() < windowStart - ABSENCE_SECONDS);
        List<Tracklet> people =
                tracklets.stream().sorted(Comparator.comparing(Tracklet::track)).toList();
        List<Trail> trails = new ArrayList<>();
        List<Stance> stances = new ArrayList<>();
        double windowEnd = windowStart + Observation.WINDOW_SECONDS;
        for (Tracklet person : people) {
            History history = extend(person, windowEnd);
            Trail trail = new Trail(history.path, history.firstSeenSeconds, windowEnd);
            trails.add(trail);
            stances.add(Stance.of(trail, history.directions, history.spot));
        }
        List<List<Neighbour>> neighbours = Neighbours.of(trails);
        List<Link> links = links(trails, neighbours);
        double[] chains = chains(links, people.size());
        double spacingMetres = spacing.metres();
        List<SocialGraph.Edge> edges = new ArrayList<>();
        Map<List<String>, Companionship> remembered = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            double density =
                    (neighbours.get(link.a).size() + neighbours.get(link.b).size()) / 2.0 - 1;
            double directness = chains[i] < link.metres() ? Math.pow(chains[i] / link.metres(), 2) : 1;
            SharedSpace space = space(link, trails, stances, neighbours);
            List<String> tracks =
                    List.of(people.get(link.a).track(), people.get(link.b).track());
            Companionship company = companionships
                    .getOrDefault(tracks, Companionship.none(space))
                    .after(link.walk, space);
            remembered.put(tracks, company);
            double standing = link.walk.standing() * (1 - company.strength());
            Pair pair = new Pair(link.walk, space, standing, spacingMetres, density, chains[i], directness);
            edges.add(new SocialGraph.Edge(link.a, link.b, SparseVector.of(Cue.features(pair))));
        }
        companionships = remembered;
        return new SocialGraph(people, trails, edges);
    }

    int rememberedTracks() {
        return histories.size();
    }

    private History extend(Tracklet person, double windowEnd) {
        Trajectory own = person.path();
        History past = histories.getOrDefault(
                person.track(),
                new History(own, own.start(), Directions.NONE, new Stance.Spot(own.first(), own.start())));
        double from = windowEnd - Trail.HISTORY_SECONDS;
        History history = new History(
                past.path.followedBy(own).slice(from, Double.POSITIVE_INFINITY).orElseThrow(),
                past.firstSeenSeconds,
                past.directions.followedBy(person.directions()).between(from, windowEnd),
                past.spot.after(own));
        histories.put(person.track(), history);
        return history;
    }

    private static SharedSpace space(
            Link link, List<Trail> trails, List<Stance> stances, List<List<Neighbour>> neighbours) {
        List<Vec2> others = Stream.of(link.a, link.b)
                .flatMap(end -> neighbours.get(end).stream()
                        .filter(near -> trails.get(near.person()).stands())
                        .limit(Neighbours.MOST))
                .map(Neighbour::person)
                .filter(person -> person != link.a && person != link.b)
                .distinct()
                .map(person -> stances.get(person).place())
                .toList();
        return new SharedSpace(stances.get(link.a), stances.get(link.b), others);
    }

    /** Links two people when either is among the other's nearest, and lets the spacing learn from mutual nearest. */
    private List<Link> links(List<Trail> trails, List<List<Neighbour>> neighbours) {
        List<Link> links = new ArrayList<>();
        for (int a = 0; a < trails.size(); a++) {
            List<Neighbour> near = neighbours.get(a);
            for (int rank = 0; rank < Math.min(Neighbours.MOST, near.size()); rank++) {
                int b = near.get(rank).person();
                int rankBack = rankOf(a, neighbours.get(b));
                if (rank < rankBack || (rank == rankBack && a < b)) {
                    SharedWalk walk = new SharedWalk(trails.get(a), trails.get(b));
                    links.add(new Link(Math.min(a, b), Math.max(a, b), walk));
                    if (rankBack == 0) {
                        spacing.observe(walk);
                    }
                }
            }
        }
        return links;
    }

    private static int rankOf(int person, List<Neighbour> near) {
        for (int rank = 0; rank < Math.min(Neighbours.MOST, near.size()); rank++) {
            if (near.get(rank).person() == person) {
                return rank;
            }
        }
        return Neighbours.MOST;
    }

    /** For each link, the least over all paths of up to four links between its ends of the path's longest link. */
    private static double[] chains(List<Link> links, int people) {
        List<Map<Integer, Double>> around = new ArrayList<>();
        for (int person = 0; person < people; person++) {
            around.add(new HashMap<>());
        }
        double[] chains = links.stream().mapToDouble(Link::metres).toArray();
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < chains.length; i++) {
                around.get(links.get(i).a).put(links.get(i).b, chains[i]);
                around.get(links.get(i).b).put(links.get(i).a, chains[i]);
            }
            for (int i = 0; i < chains.length; i++) {
                Map<Integer, Double> fromB = around.get(links.get(i).b);
                for (Map.Entry<Integer, Double> via : around.get(links.get(i).a).entrySet()) {
                    double rest = fromB.getOrDefault(via.getKey(), Double.POSITIVE_INFINITY);
                    chains[i] = Math.min(chains[i], Math.max(via.getValue(), rest));
                }
            }
        }
        return chains;
    }
}
