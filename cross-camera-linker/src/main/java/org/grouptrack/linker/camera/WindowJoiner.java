package org.grouptrack.linker.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.ExitIndex;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Scorer;

/**
 * Decides what each observation of one complete window continues. Observations with members follow their tracks, and
 * start a new visit whenever tracks change company. The others are clustered by the model's scores, once the splits
 * and merges among them have been set aside.
 */
final class WindowJoiner {
    /** One observation's place: at the end of a chain, or first in a new one that may have grown out of others. */
    record Joined(Placed placed, Chain chain, boolean first, List<Chain> after) {}

    private final Scorer scorer;
    private final Reach reach;

    WindowJoiner(Scorer scorer, Reach reach) {
        this.scorer = scorer;
        this.reach = reach;
    }

    /** Extends and starts chains. Both arguments must be in an order that depends on their content alone. */
    List<Joined> join(Collection<Chain> chains, List<Placed> window) {
        List<Joined> joined = new ArrayList<>();
        joinByCues(
                chains.stream()
                        .filter(chain -> !chain.closed && chain.tracks.isEmpty())
                        .toList(),
                window.stream()
                        .filter(placed -> placed.observation.members().isEmpty())
                        .toList(),
                joined);
        joinByTracks(
                chains,
                window.stream()
                        .filter(placed -> !placed.observation.members().isEmpty())
                        .toList(),
                joined);
        return joined;
    }

    private void joinByCues(List<Chain> open, List<Placed> window, List<Joined> joined) {
        if (window.isEmpty()) {
            return;
        }
        // Exits are the open chains and then the window's own observations, which a later one in it may continue.
        List<Chain> chainOfExit = new ArrayList<>(open);
        List<Stay> entries = window.stream().map(placed -> placed.stay).toList();
        List<Stay> exits = Stream.concat(open.stream().map(chain -> chain.stay), entries.stream())
                .toList();
        List<Stay> lastSeen = Stream.concat(
                        open.stream().map(chain -> chain.stay.withSize(chain.lastSize)), entries.stream())
                .toList();
        Map<Integer, List<Integer>> regrouped = new HashMap<>();
        Set<Integer> ended = new HashSet<>();
        for (Junctions.Junction junction : Junctions.between(lastSeen, entries)) {
            junction.entries().forEach(entry -> regrouped.put(entry, junction.exits()));
            ended.addAll(junction.exits());
        }
        ExitIndex index = new ExitIndex(exits, reach);
        List<Edge> edges = new ArrayList<>();
        for (int entry = 0; entry < entries.size(); entry++) {
            for (int exit : regrouped.containsKey(entry) ? new int[0] : index.before(entries.get(entry))) {
                if (!ended.contains(exit)) {
                    edges.add(new Edge(exit, open.size() + entry, scorer.score(exits.get(exit), entries.get(entry))));
                }
            }
        }
        int[] predecessors = Matching.predecessors(exits.size(), edges);
        Arrays.stream(predecessors).forEach(ended::add);
        for (int entry = 0; reach.equalSizes() && entry < entries.size(); entry++) {
            for (int exit = 0; predecessors[open.size() + entry] == Matching.NONE && exit < exits.size(); exit++) {
                if (!regrouped.containsKey(entry)
                        && reach.changesMembers(exits.get(exit), entries.get(entry))
                        && ended.add(exit)) {
                    regrouped.put(entry, List.of(exit));
                }
            }
        }
        for (int entry = 0; entry < entries.size(); entry++) {
            int exit = predecessors[open.size() + entry];
            Joined place = exit != Matching.NONE
                    ? extend(chainOfExit.get(exit), window.get(entry))
                    : start(
                            window.get(entry),
                            regrouped.getOrDefault(entry, List.of()).stream()
                                    .map(chainOfExit::get)
                                    .toList());
            chainOfExit.add(place.chain());
            joined.add(place);
        }
    }

    private static void joinByTracks(Collection<Chain> chains, List<Placed> window, List<Joined> joined) {
        if (window.isEmpty()) {
            return;
        }
        Map<String, Chain> chainOfTrack = new HashMap<>();
        for (Chain chain : chains) {
            chain.tracks.forEach((track, stay) -> chainOfTrack.merge(
                    track,
                    chain,
                    (known, other) ->
                            Objects.requireNonNull(known.tracks.get(track)).end() >= stay.end() ? known : other));
        }
        Set<String> inWindow = new HashSet<>();
        window.forEach(placed -> placed.observation.members().forEach(member -> inWindow.add(member.track())));
        for (Placed placed : window) {
            Set<String> own = new HashSet<>();
            Set<Chain> sources = new HashSet<>();
            boolean continuous = true;
            for (Tracklet member : placed.observation.members()) {
                own.add(member.track());
                Chain source = chainOfTrack.get(member.track());
                if (source != null) {
                    sources.add(source);
                    continuous &= Reach.sameTrack(
                            Objects.requireNonNull(source.tracks.get(member.track())), Stay.ofMotion(member));
                }
            }
            Chain source = sources.size() == 1 ? sources.iterator().next() : null;
            Joined place = source != null
                            && continuous
                            && !source.closed
                            && source.tracks.keySet().stream()
                                    .allMatch(track -> own.contains(track) || !inWindow.contains(track))
                    ? extend(source, placed)
                    : start(placed, List.copyOf(sources));
            own.forEach(track -> chainOfTrack.put(track, place.chain()));
            joined.add(place);
        }
    }

    private static Joined extend(Chain chain, Placed placed) {
        if (chain.endsBefore(placed.observation)) {
            return start(placed, List.of(chain));
        }
        chain.add(placed);
        return new Joined(placed, chain, false, List.of());
    }

    private static Joined start(Placed placed, List<Chain> after) {
        after.forEach(chain -> chain.closed = true);
        return new Joined(placed, Chain.startedBy(placed), true, after);
    }
}
