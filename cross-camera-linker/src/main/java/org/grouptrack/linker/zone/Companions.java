package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.members.Candidate;
import org.grouptrack.linker.members.SocialHandover;

/** Puts one window's tracks to {@link SocialHandover}, and remembers what it said so that a handover can show it. */
final class Companions {
    /** The name of this share of a handover's score. */
    static final String NAME = "companions";

    private record Route(VisitState from, VisitState to) {
        static Route of(TrackState exit, TrackState entry) {
            return new Route(exit.presences.get(exit.presences.size() - 1).visit, entry.presences.get(0).visit);
        }

        boolean hasCompany() {
            return from.presences.size() > 1 || to.presences.size() > 1;
        }
    }

    private record Pair(TrackState exit, TrackState entry) {}

    private final ZoneMemory memory;
    private final Map<Pair, Double> given = new HashMap<>();

    Companions(ZoneMemory memory) {
        this.memory = memory;
    }

    /** Takes note of a window's edges between tracks, and returns them with their support added. */
    List<Edge> addSupport(List<Edge> edges, List<TrackState> tracks) {
        Map<VisitState, Integer> numbers = new HashMap<>();
        List<Candidate> candidates = new ArrayList<>(edges.size());
        for (Edge edge : edges) {
            TrackState exit = tracks.get(edge.earlier());
            TrackState entry = tracks.get(edge.later());
            Route route = Route.of(exit, entry);
            Candidate.Move move = new Candidate.Move(
                    numbers.computeIfAbsent(route.from(), unseen -> numbers.size()),
                    numbers.computeIfAbsent(route.to(), unseen -> numbers.size()),
                    route.hasCompany(),
                    route.hasCompany() && proven(route));
            candidates.add(new Candidate(edge, exit.stay(), entry.stay(), move));
        }
        double[] support = SocialHandover.support(candidates);
        List<Edge> supported = new ArrayList<>(edges.size());
        for (int i = 0; i < support.length; i++) {
            Edge edge = edges.get(i);
            double score = edge.score() + support[i];
            supported.add(new Edge(edge.earlier(), edge.later(), score));
            if (support[i] != 0 && score > 0) {
                given.put(new Pair(tracks.get(edge.earlier()), tracks.get(edge.later())), support[i]);
            }
        }
        return supported;
    }

    /** The support that a handover had in this window. */
    double support(TrackState exit, TrackState entry) {
        return given.getOrDefault(new Pair(exit, entry), 0.0);
    }

    private boolean proven(Route route) {
        for (Presence presence : route.to().presences) {
            TrackState other = memory.trackOf(presence);
            if (other.passage.isSettled()
                    && other.previous != null
                    && Route.of(other.previous, other).equals(route)) {
                return true;
            }
        }
        return false;
    }
}
