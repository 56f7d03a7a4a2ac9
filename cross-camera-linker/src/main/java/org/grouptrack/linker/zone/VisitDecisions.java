package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.jspecify.annotations.Nullable;

/** Gives the undecided visits their identities, in order of start, makes the oldest final, and announces the changes. */
final class VisitDecisions {
    private static final int HALFWAY_WINDOW = 3;

    private final Visits visits;
    private final Identities identities;
    private final Publisher publisher;
    private final WhoIsWithWhom companies;
    private final Lineage lineage;
    private final Handovers handovers;

    /** The identities that lost a visit in this window, so that their later visits must be decided again. */
    private Set<String> shaken = new HashSet<>();

    /** For each identity that split in this window, its latest child. */
    private final Map<IdentityState, Child> splits = new LinkedHashMap<>();

    private record Child(VisitState visit, VisitPart part) {}

    VisitDecisions(LevelTwo rules, Visits visits, Identities identities, WhoIsWho whoIsWho, Publisher publisher) {
        this.visits = visits;
        this.identities = identities;
        this.publisher = publisher;
        Junctions junctions = new Junctions(rules);
        companies = new WhoIsWithWhom(rules, junctions);
        lineage = new Lineage(identities, junctions);
        handovers = new Handovers(whoIsWho);
    }

    /**
     * Solves one window, and tells whether undecided visits remain. A final decision is always made afresh. A provisional
     * one is renewed when its people change, and now and then besides.
     *
     * @param due the visits that began before this become final
     */
    boolean solve(Set<VisitState> withOtherPeople, double due, double now) {
        boolean remaining = false;
        for (VisitState visit : visits.undecided()) {
            if (visit.start() < due || withOtherPeople.contains(visit) || isRipe(visit, now) || isShaken(visit)) {
                decide(visit, visit.start() < due, now);
            }
            remaining |= !visit.isFinal;
        }
        splits.forEach(this::announceSplit);
        splits.clear();
        shaken = new HashSet<>();
        return remaining;
    }

    /** A visit is decided at once and, unless only its people can change that, again halfway to being final. */
    private static boolean isRipe(VisitState visit, double now) {
        int window = Node.windowAt(visit.start(), now);
        return window <= 1 || (window == HALFWAY_WINDOW && (visit.hasMembers() || !visit.sources.isEmpty()));
    }

    private boolean isShaken(VisitState visit) {
        for (VisitPart part : visit.parts) {
            if (shaken.contains(part.identityId())) {
                return true;
            }
        }
        return false;
    }

    private void decide(VisitState visit, boolean forGood, double now) {
        List<VisitPart> parts = new ArrayList<>(1);
        List<Lineage.Descent> descents = new ArrayList<>(1);
        for (WhoIsWithWhom.Found found : companies.solve(visit, forGood)) {
            Membership first = found.present().get(0);
            String id = parts.isEmpty() ? visit.id : Ids.ofPart(visit.id, first.node.track, first.start());
            Lineage.Descent descent = lineage.of(visit, found, parts);
            IdentityState identity = descent.identity();
            parts.add(new VisitPart(
                    id,
                    parts.isEmpty()
                            ? List.of()
                            : found.present().stream()
                                    .map(own -> own.node.track)
                                    .toList(),
                    identity == null ? Ids.ofIdentity(id) : identity.id,
                    descent.company(),
                    identity == null || !descent.parents().isEmpty()
                            ? null
                            : handovers.into(visit, found, identity, forGood ? null : withId(visit.parts, id))));
            descents.add(descent);
        }
        assign(visit, parts, now);
        if (forGood) {
            visit.isFinal = true;
            visits.changed(visit);
            for (int i = 0; i < parts.size(); i++) {
                finalise(visit, visit.parts.get(i), descents.get(i));
            }
        }
    }

    /** Gives a visit new parts, and says what became of the identities that the old ones would have founded. */
    private void assign(VisitState visit, List<VisitPart> parts, double now) {
        List<VisitPart> old = visit.parts;
        if (old.equals(parts)) {
            return;
        }
        if (old.size() == 1
                && parts.size() == 1
                && old.get(0).identityId().equals(parts.get(0).identityId())) {
            visit.parts = parts;
            visits.changed(visit);
            if (!Objects.equals(old.get(0).handover(), parts.get(0).handover())) {
                publisher.visit(visit);
            }
            return;
        }
        for (VisitPart part : old) {
            shaken.add(part.identityId());
            publisher.identity(part.identityId());
            if (withId(parts, part.id()) == null) {
                publisher.removed(part.id());
                if (part.founds()) {
                    publisher.retire(visit, part, parts.get(0).identityId(), now);
                }
            }
        }
        identities.detach(visit);
        visit.parts = parts;
        identities.attach(visit);
        publisher.visitAndIdentities(visit);
        for (VisitPart part : parts) {
            VisitPart was = withId(old, part.id());
            if (was != null && was.identityId().equals(part.identityId())) {
                continue;
            }
            if (part.founds()) {
                publisher.event(IdentityEvent.Type.CREATED, visit, part);
            } else if (was != null && (was.tracks().isEmpty() || was.founds())) {
                // A main part's own id was published when it was first seen; a further part's only if it founded one.
                publisher.retire(visit, part, part.identityId(), now);
            }
        }
    }

    private static @Nullable VisitPart withId(List<VisitPart> parts, String id) {
        return parts.stream().filter(part -> part.id().equals(id)).findFirst().orElse(null);
    }

    private void finalise(VisitState visit, VisitPart part, Lineage.Descent descent) {
        IdentityState identity = identities.of(part);
        int seen = visit.sizeOf(part);
        boolean flicker = !visit.hasMembers() && seen != part.company().size();
        int size = Math.max(identity.size, seen);
        if (flicker && identity.isFinal) {
            size = identity.size;
        } else if (!flicker && !visit.hasMembers() && identity.company.size() == 0) {
            // Until a group without members has been seen for long enough, its size is only a guess.
            size = seen;
        }
        if (size != identity.size) {
            identity.size = size;
            publisher.identity(identity.id);
        }
        identity.company = part.company();
        identity.unannounced.clear();
        if (!visit.hasMembers() && !flicker) {
            identity.colours = visit.node().stay.hsvRoots();
        }
        if (identities.finalise(identity)) {
            publisher.identity(identity.id);
            publisher.event(IdentityEvent.Type.FINALISED, visit, part);
        }
        relate(visit, part, identity, descent);
        if (Handovers.isWalk(part.handover())) {
            publisher.event(IdentityEvent.Type.HANDOVER, visit, part);
        }
    }

    /** Names the parents, and announces a change that no missed handover could explain. */
    private void relate(VisitState visit, VisitPart part, IdentityState child, Lineage.Descent descent) {
        List<IdentityState> parents = descent.parents();
        for (IdentityState parent : parents) {
            IdentityState.addRelative(parent.children, child.id);
            if (part.founds()) {
                IdentityState.addRelative(child.parents, parent.id);
            }
            identities.changed(parent);
            publisher.identity(parent.id);
        }
        if (!descent.accountedFor()) {
            return;
        }
        if (parents.size() == 1
                && child.company.size() < Math.max(parents.get(0).company.size(), parents.get(0).size)) {
            IdentityState.addRelative(parents.get(0).unannounced, child.id);
            splits.put(parents.get(0), new Child(visit, part));
        } else if (parents.size() > 1 || !part.founds()) {
            publisher.event(
                    part.founds() ? IdentityEvent.Type.MERGED : IdentityEvent.Type.REUNITED,
                    child.id,
                    visit,
                    part,
                    parents.stream().map(parent -> parent.id).toList(),
                    List.of(child.id));
        }
    }

    /** A split is announced once two of its parts have been seen. One part alone may be a missed handover. */
    private void announceSplit(IdentityState parent, Child child) {
        if (parent.unannounced.size() > 1) {
            publisher.event(
                    IdentityEvent.Type.SPLIT,
                    parent.id,
                    child.visit(),
                    child.part(),
                    List.of(parent.id),
                    parent.unannounced);
            parent.unannounced.clear();
        }
    }
}
