package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.HandoverWindow;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Ids;
import org.jspecify.annotations.Nullable;

/** One window's decisions about visits whose members are known: first who is who, then who keeps whose company. */
final class PeopleWindow implements HandoverWindow.Contents {
    private final ZoneMemory memory;
    private final HandoverWindow handovers;
    private final List<Passage> entries;
    private final List<TrackState> undecided;
    private final Companies companies;
    private final Companions companions;

    PeopleWindow(ZoneMemory memory, HandoverWindow handovers, Companies companies) {
        this.memory = memory;
        this.handovers = handovers;
        this.companies = companies;
        companions = new Companions(memory);
        entries = memory.undecidedTracks.current();
        undecided = entries.stream().map(TrackState::of).toList();
    }

    /** Hands tracks over, person by person. */
    void solve(double now, Publisher publisher) {
        handovers.solve(this, now);
        for (TrackState track : undecided) {
            track.comeAfter(memory.predecessorOf(track));
        }
        for (TrackState track : undecided) {
            for (Presence presence : track.presences) {
                if (presence.cameFrom(track.previous == null ? "" : track.previous.name)) {
                    publisher.visit(presence.visit);
                }
            }
        }
    }

    /** Makes final the handovers of the tracks that began before a time, and tells whether others remain. */
    boolean settleBefore(double time) {
        boolean remaining = false;
        for (TrackState track : undecided) {
            if (track.stay().start() >= time) {
                remaining = true;
                continue;
            }
            track.personId = track.person();
            memory.settle(track);
        }
        return remaining;
    }

    /**
     * Divides a visit among the companies of its members; the one with most time in it is its main part.
     *
     * @param source a visit without members that this one continues
     */
    List<Decision> decide(VisitState visit, Decision.@Nullable Origin source) {
        if (visit.presences.size() == 1) {
            return List.of(decide(visit, visit.presences, true, source));
        }
        Map<Company, List<Presence>> byCompany = new LinkedHashMap<>();
        for (Presence presence : visit.presences) {
            byCompany
                    .computeIfAbsent(companies.of(presence), company -> new ArrayList<>())
                    .add(presence);
        }
        List<List<Presence>> parts = new ArrayList<>(byCompany.values());
        parts.sort(Comparator.comparingDouble(
                part -> -part.stream().mapToDouble(Presence::seconds).sum()));
        List<Decision> decisions = new ArrayList<>(parts.size());
        for (List<Presence> part : parts) {
            boolean main = decisions.isEmpty();
            decisions.add(decide(visit, part, main, main ? source : null));
        }
        return decisions;
    }

    private Decision decide(VisitState visit, List<Presence> part, boolean main, Decision.@Nullable Origin source) {
        Company company = companies.of(part.get(0));
        String partId = main
                ? visit.id
                : Ids.ofPart(visit.id, part.get(0).name, part.get(0).start());
        List<String> tracks =
                main ? List.of() : part.stream().map(presence -> presence.name).toList();
        List<String> parents = List.of();
        String identityId = company.identityId;
        Decision.Origin origin = identityId == null ? null : origin(part, identityId);
        if (identityId == null) {
            parents = parentsOf(company, visit);
            VisitState earlier = source == null ? null : memory.visits.get(source.visitId());
            boolean continues = earlier != null && parents.isEmpty();
            identityId = earlier != null && continues ? earlier.identityId() : Ids.ofIdentity(partId);
            origin = continues ? source : null;
            company.identityId = identityId;
        }
        return new Decision(partId, tracks, identityId, parents, company.personIds(), company.size(), origin);
    }

    /** Lets the later visits of a company follow a part that got an old identity back. */
    void follow(VisitState visit) {
        for (Presence presence : visit.presences) {
            companies.of(presence).identityId = visit.partOf(presence.name).identityId();
        }
    }

    /** The identities that a company's people had last before it. */
    private List<String> parentsOf(Company company, VisitState founder) {
        Set<String> parents = new TreeSet<>();
        for (Person person : company.people) {
            Presence last = null;
            for (Presence presence : person.presences) {
                if (companies.of(presence) == company || VisitState.BY_START.compare(presence.visit, founder) >= 0) {
                    break;
                }
                last = presence;
            }
            // Somebody who left long before is in the company only because nothing has shown otherwise.
            if (last != null && company.presences.stream().anyMatch(person.presences::contains)) {
                parents.add(last.visit.partOf(last.name).identityId());
            }
        }
        return List.copyOf(parents);
    }

    /** The earlier visit of the identity that most of these people came from. */
    private Decision.@Nullable Origin origin(List<Presence> part, String identityId) {
        Map<Part, List<Presence>> arrivals = new LinkedHashMap<>();
        for (Presence presence : part) {
            Presence before = before(presence);
            if (before != null && VisitState.BY_START.compare(before.visit, presence.visit) < 0) {
                Part from = before.visit.partOf(before.name);
                if (from.identityId().equals(identityId)) {
                    arrivals.computeIfAbsent(from, unseen -> new ArrayList<>()).add(presence);
                }
            }
        }
        Map.Entry<Part, List<Presence>> most = arrivals.entrySet().stream()
                .max(Comparator.comparingInt(arrival -> arrival.getValue().size()))
                .orElse(null);
        if (most == null) {
            return null;
        }
        List<TrackState> crossed = most.getValue().stream()
                .filter(presence -> memory.trackOf(presence).presences.get(0) == presence)
                .map(memory::trackOf)
                .toList();
        String camera = Objects.requireNonNull(before(most.getValue().get(0))).visit.camera;
        return crossed.isEmpty()
                ? Decision.Origin.inView(most.getKey().id(), camera)
                : new Decision.Origin(most.getKey().id(), camera, () -> meanShares(crossed));
    }

    private @Nullable Presence before(Presence presence) {
        TrackState track = memory.trackOf(presence);
        int index = track.presences.indexOf(presence);
        if (index > 0) {
            return track.presences.get(index - 1);
        }
        return track.previous == null ? null : track.previous.presences.get(track.previous.presences.size() - 1);
    }

    private List<Handover.Share> meanShares(List<TrackState> crossed) {
        Map<String, Double> shares = new LinkedHashMap<>();
        for (TrackState track : crossed) {
            TrackState previous = Objects.requireNonNull(track.previous);
            handovers
                    .scorer()
                    .shares(previous.stay(), track.stay())
                    .forEach(share -> shares.merge(share.cue(), share.share() / crossed.size(), Double::sum));
            double support = companions.support(previous, track);
            if (support != 0) {
                shares.merge(Companions.NAME, support / crossed.size(), Double::sum);
            }
        }
        return shares.entrySet().stream()
                .map(share -> new Handover.Share(share.getKey(), share.getValue()))
                .toList();
    }

    @Override
    public List<Passage> entries() {
        return entries;
    }

    @Override
    public List<Passage> exits() {
        return memory.trackExits.current();
    }

    @Override
    public @Nullable Passage exit(String id) {
        Passage exit = memory.trackPassage(id);
        return exit != null && offers(exit) ? exit : null;
    }

    @Override
    public boolean offers(Passage exit) {
        return !exit.isTaken() && !exit.isForgotten();
    }

    @Override
    public List<Edge> supported(List<Edge> edges, List<Passage> nodes) {
        List<TrackState> tracks = new ArrayList<>(undecided);
        for (Passage exit : nodes.subList(undecided.size(), nodes.size())) {
            tracks.add(TrackState.of(exit));
        }
        return companions.addSupport(edges, tracks);
    }

    /** Companions can lift an edge that is below zero by itself. */
    @Override
    public double floor() {
        return HandoverWindow.HOPELESS;
    }

    @Override
    public void changed(Passage entry) {
        memory.changes.changed(TrackState.of(entry));
    }
}
