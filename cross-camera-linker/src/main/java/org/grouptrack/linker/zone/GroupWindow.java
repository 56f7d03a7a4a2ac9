package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.handover.HandoverWindow;
import org.grouptrack.linker.handover.Passage;
import org.jspecify.annotations.Nullable;

/**
 * One window's decisions about visits whose members are not known. A visit that grew out of others in full view
 * follows them; any other is handed over by the cues. A lasting change of size is a different set of people.
 *
 * <p>A split or merge that has a brief side is a flicker. The brief visits then ride on a neighbour, whose identity
 * they take, and the handover is made past them.
 */
final class GroupWindow implements HandoverWindow.Contents {
    private final ZoneMemory memory;
    private final HandoverWindow handovers;
    private final double flickerSeconds;
    private final List<Passage> entries = new ArrayList<>();

    /** For each rider, the visit whose identity it takes. */
    private final Map<VisitState, VisitState> hosts = new HashMap<>();

    /**
     * Where the model allows no flicker: for each visit that took over from another with other members, that one. Both
     * ends stay open to handovers, since the old members may be back a window later.
     */
    private final Map<VisitState, VisitState> takenOverFrom = new HashMap<>();

    /** The visits whose entry is explained by a real junction. */
    private final Set<VisitState> explainedEntries = new HashSet<>();

    /** Marks the exits that a junction explains, or that ride on a later visit. */
    private final Object inJunction = new Object();

    GroupWindow(ZoneMemory memory, HandoverWindow handovers, double flickerSeconds) {
        this.memory = memory;
        this.handovers = handovers;
        this.flickerSeconds = flickerSeconds;
    }

    void solve(List<VisitState> undecided, double now) {
        if (!memory.hasBareGroups()) {
            return;
        }
        memory.regrouped.forEach(this::judgeJunction);
        for (VisitState rider : hosts.keySet()) {
            if (!rider.grown.isEmpty()) {
                rider.passage().withhold(inJunction);
            }
        }
        for (VisitState visit : undecided) {
            if (!explainedEntries.contains(visit) && !hosts.containsKey(visit) && !arrivedAsPeople(visit)) {
                entries.add(visit.passage());
            } else if (visit.passage().follow("")) {
                memory.changes.changed(visit);
            }
        }
        handovers.solve(this, now);
    }

    private void judgeJunction(VisitState visit) {
        List<VisitState> before = visit.sources;
        if (before.isEmpty()) {
            return;
        }
        List<VisitState> after = before.get(0).grown;
        boolean plain = before.size() == 1 && after.size() == 1;
        if (plain && handovers.reach().changesMembers(before.get(0).stay(), visit.stay())) {
            takenOverFrom.put(visit, before.get(0));
        } else if (!plain && after.stream().noneMatch(this::lasts)) {
            hosts.put(visit, largest(before));
        } else if (!plain && before.stream().noneMatch(this::isEstablished)) {
            VisitState host = largest(after.stream().filter(this::lasts).toList());
            before.stream()
                    .filter(source -> !explainedEntries.contains(source))
                    .forEach(source -> hosts.putIfAbsent(source, host));
        } else {
            explainedEntries.add(visit);
            before.forEach(source -> source.passage().withhold(inJunction));
        }
    }

    private boolean lasts(VisitState visit) {
        return visit.stay().end() - visit.stay().start() >= flickerSeconds;
    }

    /** Whether a visit is more than a flicker: it lasts, or continues one of its own size. */
    private boolean isEstablished(VisitState visit) {
        VisitState earlier = memory.predecessorOf(visit);
        return lasts(visit)
                || explainedEntries.contains(visit)
                || (earlier != null && earlier.lastingSize == visit.stay().size());
    }

    private static VisitState largest(List<VisitState> visits) {
        return Collections.max(
                visits, Comparator.comparingInt(visit -> visit.stay().size()));
    }

    /** The later visit that this one rides on, and must be decided after. */
    @Nullable
    VisitState laterHostOf(VisitState visit) {
        VisitState host = hosts.get(visit);
        return host != null && VisitState.BY_START.compare(host, visit) > 0 ? host : null;
    }

    /** The handover that the cues chose for a visit. */
    Decision.@Nullable Origin originOf(VisitState visit) {
        VisitState earlier = memory.predecessorOf(visit);
        return earlier == null
                ? null
                : new Decision.Origin(
                        earlier.id, earlier.camera, () -> handovers.scorer().shares(earlier.stay(), visit.stay()));
    }

    /** Decides on a visit whose earlier neighbours, and host, have been decided. */
    Decision decide(VisitState visit) {
        int size = visit.stay().size();
        VisitState host = hosts.get(visit);
        if (host != null) {
            boolean follows = laterHostOf(visit) == null;
            return continuing(visit, host, follows ? Decision.Origin.inView(host.id, host.camera) : null);
        }
        VisitState handedOver = memory.predecessorOf(visit);
        List<VisitState> sources =
                explainedEntries.contains(visit) ? visit.sources : handedOver == null ? List.of() : List.of(handedOver);
        List<String> parents = identitiesOf(sources, visit);
        boolean split = !sources.isEmpty()
                && explainedEntries.contains(visit)
                && sources.get(0).grown.size() > 1;
        if (parents.size() == 1) {
            VisitState source = largest(sources);
            boolean changed = source.lastingSize == 0 ? split : size != source.lastingSize && (split || lasts(visit));
            if (!changed) {
                return continuing(
                        visit,
                        source,
                        source == handedOver ? originOf(visit) : Decision.Origin.inView(source.id, source.camera));
            }
        }
        VisitState replaced = takenOverFrom.get(visit);
        if (parents.isEmpty() && replaced != null) {
            parents = List.of(replaced.identityId());
        }
        setLastingSize(visit, lasts(visit) || !parents.isEmpty() ? size : 0);
        return new Decision(visit.id, List.of(), visit.ownIdentityId, parents, List.of(), size, null);
    }

    private List<String> identitiesOf(List<VisitState> sources, VisitState visit) {
        List<String> identities = new ArrayList<>(sources.size());
        for (VisitState source : sources) {
            VisitState decided = Objects.requireNonNullElse(laterHostOf(source), source);
            if (decided != visit && !identities.contains(decided.identityId())) {
                identities.add(decided.identityId());
            }
        }
        identities.sort(null);
        return identities;
    }

    private Decision continuing(VisitState visit, VisitState source, Decision.@Nullable Origin origin) {
        setLastingSize(visit, lasts(visit) ? visit.stay().size() : source.lastingSize);
        int size = visit.lastingSize > 0 ? visit.lastingSize : visit.stay().size();
        return new Decision(visit.id, List.of(), source.identityId(), List.of(), List.of(), size, origin);
    }

    private void setLastingSize(VisitState visit, int size) {
        if (visit.lastingSize != size) {
            visit.lastingSize = size;
            memory.changes.changed(visit);
        }
    }

    /** Closes the exits that a visit, now final, has used. */
    void takeSourcesOf(VisitState visit) {
        VisitState handedOver = memory.predecessorOf(visit);
        List<VisitState> sources =
                explainedEntries.contains(visit) ? visit.sources : handedOver == null ? List.of() : List.of(handedOver);
        for (VisitState source : sources) {
            source.passage().take();
            memory.changes.changed(source);
        }
    }

    private boolean arrivedAsPeople(VisitState visit) {
        return visit.hasMembers()
                && visit.presences.stream().anyMatch(presence -> {
                    TrackState track = memory.trackOf(presence);
                    return track.previous != null || track.presences.get(0) != presence;
                });
    }

    private boolean wentOnAsPeople(VisitState visit) {
        return visit.hasMembers()
                && visit.presences.stream().anyMatch(presence -> {
                    TrackState track = memory.trackOf(presence);
                    return track.next != null || track.presences.get(track.presences.size() - 1) != presence;
                });
    }

    @Override
    public boolean offers(Passage exit) {
        return !exit.isTaken()
                && !exit.isForgotten()
                && !exit.isWithheld(inJunction)
                && (memory.tracks.isEmpty() || !wentOnAsPeople(VisitState.of(exit)));
    }

    @Override
    public List<Passage> entries() {
        return entries;
    }

    @Override
    public List<Passage> exits() {
        return memory.exits.current().stream().filter(this::offers).toList();
    }

    @Override
    public @Nullable Passage exit(String id) {
        Passage exit = memory.visitPassage(id);
        return exit != null && offers(exit) ? exit : null;
    }

    @Override
    public boolean considers(Passage exit, Passage entry) {
        if (!takenOverFrom.isEmpty()
                && beganInView(VisitState.of(entry))
                && !exit.stay().camera().equals(entry.stay().camera())) {
            return false;
        }
        return memory.tracks.isEmpty()
                || !VisitState.of(exit).hasMembers()
                || !VisitState.of(entry).hasMembers();
    }

    @Override
    public void changed(Passage entry) {
        memory.changes.changed(VisitState.of(entry));
    }

    /** Whether a visit's people had been in view for more than a window when it began, and so did not just arrive. */
    private boolean beganInView(VisitState visit) {
        VisitState first = visit;
        while (takenOverFrom.containsKey(first)) {
            first = takenOverFrom.get(first);
        }
        return visit.stay().start() - first.stay().start() > Observation.WINDOW_SECONDS + 1;
    }
}
