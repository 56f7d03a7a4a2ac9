package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.handover.Edge;

/**
 * What a person's companions say about a handover, after Qin and Shelton (2016): groups cross a blind stretch
 * together. A handover gains when somebody else from the same visit fits somebody else in the same next visit, and
 * loses when there are companions but none does. Their method alternates between linking and grouping; here the groups
 * are known, so one pass over the edges is enough.
 */
final class Companions {
    /** The name of this share of a handover's score. */
    static final String NAME = "companions";

    private static final double GAIN = 1;
    private static final double LOSS = 0.5;

    /** Support rises from nothing to full as the best companion's score rises between these. */
    private static final double DOUBTFUL = -2;

    private static final double SURE = 0;

    private record Route(VisitState from, VisitState to) {
        static Route of(TrackState exit, TrackState entry) {
            return new Route(exit.presences.get(exit.presences.size() - 1).visit, entry.presences.get(0).visit);
        }

        boolean hasCompany() {
            return from.presences.size() > 1 || to.presences.size() > 1;
        }
    }

    private record Candidate(TrackState exit, TrackState entry, double score) {}

    private final ZoneMemory memory;
    private final Map<Route, List<Candidate>> candidates = new HashMap<>();

    Companions(ZoneMemory memory) {
        this.memory = memory;
    }

    /** Takes note of a window's edges between tracks, and returns them with their support added. */
    List<Edge> addSupport(List<Edge> edges, List<TrackState> tracks) {
        for (Edge edge : edges) {
            TrackState exit = tracks.get(edge.earlier());
            TrackState entry = tracks.get(edge.later());
            Route route = Route.of(exit, entry);
            if (route.hasCompany() && edge.score() > DOUBTFUL) {
                candidates
                        .computeIfAbsent(route, unseen -> new ArrayList<>())
                        .add(new Candidate(exit, entry, edge.score()));
            }
        }
        return edges.stream()
                .map(edge -> new Edge(
                        edge.earlier(),
                        edge.later(),
                        edge.score() + support(tracks.get(edge.earlier()), tracks.get(edge.later()))))
                .toList();
    }

    double support(TrackState exit, TrackState entry) {
        Route route = Route.of(exit, entry);
        if (!route.hasCompany()) {
            return 0;
        }
        double best = DOUBTFUL;
        for (Candidate other : candidates.getOrDefault(route, List.of())) {
            if (other.exit() != exit && other.entry() != entry) {
                best = Math.max(best, other.score());
            }
        }
        for (Presence presence : route.to().presences) {
            TrackState other = memory.trackOf(presence);
            if (other.passage.isSettled()
                    && other.previous != null
                    && Route.of(other.previous, other).equals(route)) {
                best = SURE;
            }
        }
        return -LOSS + (GAIN + LOSS) * Math.min(1, (best - DOUBTFUL) / (SURE - DOUBTFUL));
    }
}
