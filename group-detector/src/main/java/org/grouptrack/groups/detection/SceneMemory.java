package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.groups.detection.Neighbours.Neighbour;

/**
 * Turns one camera's windows into social graphs. It remembers {@link Trail#HISTORY_SECONDS} of each recent track and
 * the scene's spacing, and nothing that depends on the weights, so training sees exactly what detection does.
 */
final class SceneMemory {
    /** An id that comes back after a longer absence is taken for a new person. */
    private static final double ABSENCE_SECONDS = 10;

    /** In a chain, a difference in velocity counts as the distance that it opens in this time. */
    private static final double CHAIN_SECONDS = 3;

    private record History(Trajectory path, double firstSeenSeconds) {}

    private record Link(int a, int b, SharedWalk walk) {
        double metres() {
            return walk.metres + CHAIN_SECONDS * walk.drift();
        }
    }

    private final Map<String, History> histories = new HashMap<>();
    private final Spacing spacing = new Spacing();

    /** Takes in the next window: at most one tracklet per track, each inside the window. */
    SocialGraph observe(double windowStart, List<Tracklet> tracklets) {
        histories.values().removeIf(history -> history.path.end() < windowStart - ABSENCE_SECONDS);
        List<Tracklet> people =
                tracklets.stream().sorted(Comparator.comparing(Tracklet::track)).toList();
        List<Trail> trails = new ArrayList<>();
        people.forEach(person -> trails.add(extend(person, windowStart + Observation.WINDOW_SECONDS)));
        List<List<Neighbour>> neighbours = Neighbours.of(trails);
        List<Link> links = links(trails, neighbours);
        double[] chains = chains(links, people.size());
        double spacingMetres = spacing.metres();
        List<SocialGraph.Edge> edges = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            double density =
                    (neighbours.get(link.a).size() + neighbours.get(link.b).size()) / 2.0 - 1;
            double directness = chains[i] < link.metres() ? Math.pow(chains[i] / link.metres(), 2) : 1;
            Pair pair = new Pair(link.walk, spacingMetres, density, chains[i], directness);
            edges.add(new SocialGraph.Edge(link.a, link.b, SparseVector.of(Cue.features(pair))));
        }
        return new SocialGraph(people, trails, edges);
    }

    int rememberedTracks() {
        return histories.size();
    }

    private Trail extend(Tracklet person, double windowEnd) {
        History past = histories.getOrDefault(
                person.track(), new History(person.path(), person.path().start()));
        Trajectory path = past.path
                .followedBy(person.path())
                .slice(windowEnd - Trail.HISTORY_SECONDS, Double.POSITIVE_INFINITY)
                .orElseThrow();
        histories.put(person.track(), new History(path, past.firstSeenSeconds));
        return new Trail(path, past.firstSeenSeconds, windowEnd);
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
                    links.add(new Link(a, b, walk));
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
