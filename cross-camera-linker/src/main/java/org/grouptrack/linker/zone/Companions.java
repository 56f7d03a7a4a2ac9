package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.members.Candidate;
import org.grouptrack.linker.members.SocialHandover;

/** Puts one window's tracks to {@link SocialHandover}, and remembers what it said so that a handover can show it. */
final class Companions {
    /** The name of this share of a handover's score. */
    static final String NAME = "companions";

    /**
     * One end of a track, and the visit in which it lies.
     *
     * @param provenSources for an entry, the visits from which somebody has come to this one for certain
     */
    private record End(Stay stay, VisitState visit, int number, boolean accompanied, List<VisitState> provenSources) {
        static End of(TrackState track, VisitState visit, Map<VisitState, Integer> numbers, List<VisitState> proven) {
            int number = numbers.computeIfAbsent(visit, unseen -> numbers.size());
            return new End(track.stay(), visit, number, visit.presences.size() > 1, proven);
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
        // A track has several edges, so its visit is fetched and numbered once.
        Map<VisitState, Integer> numbers = new IdentityHashMap<>(tracks.size());
        End[] exits = new End[tracks.size()];
        End[] entries = new End[tracks.size()];
        List<Candidate> candidates = new ArrayList<>(edges.size());
        for (Edge edge : edges) {
            if (exits[edge.earlier()] == null) {
                TrackState track = tracks.get(edge.earlier());
                exits[edge.earlier()] = End.of(track, lastVisitOf(track), numbers, List.of());
            }
            if (entries[edge.later()] == null) {
                TrackState track = tracks.get(edge.later());
                VisitState visit = track.presences.get(0).visit;
                entries[edge.later()] = End.of(track, visit, numbers, provenSourcesOf(visit));
            }
            End exit = exits[edge.earlier()];
            End entry = entries[edge.later()];
            boolean accompanied = exit.accompanied() || entry.accompanied();
            Candidate.Move move = new Candidate.Move(
                    exit.number(),
                    entry.number(),
                    accompanied,
                    accompanied && entry.provenSources().contains(exit.visit()));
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

    private List<VisitState> provenSourcesOf(VisitState visit) {
        List<VisitState> sources = new ArrayList<>(0);
        for (Presence presence : visit.presences) {
            TrackState track = memory.trackOf(presence);
            if (track.passage.isSettled() && track.previous != null && track.presences.get(0).visit == visit) {
                sources.add(lastVisitOf(track.previous));
            }
        }
        return sources;
    }

    private static VisitState lastVisitOf(TrackState track) {
        return track.presences.get(track.presences.size() - 1).visit;
    }
}
