package org.grouptrack.linker.zone;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.IdentityEvent;

/** One position of the sliding window: decides every undecided visit afresh, and makes the oldest final. */
final class Window {
    private final ZoneMemory memory;
    private final Publisher publisher;
    private final double now;
    private final PeopleWindow people;
    private final GroupWindow groups;
    private final Lineage lineage;

    Window(ZoneMemory memory, Publisher publisher, ZoneRules rules, double now) {
        this.memory = memory;
        this.publisher = publisher;
        this.now = now;
        people = new PeopleWindow(
                memory, rules.members(), new Companies(memory, now, rules.ground(), rules.flickerSeconds()));
        groups = new GroupWindow(memory, rules.visits(), rules.flickerSeconds());
        lineage = new Lineage(memory, publisher);
    }

    /** Solves the window, and tells whether anything is left for the next one. */
    boolean solve() {
        List<VisitState> undecided =
                memory.undecided.current().stream().map(VisitState::of).toList();
        people.solve(now, publisher);
        groups.solve(undecided, now);
        double due = now - ZoneMemory.LAG_SECONDS;
        for (VisitState visit : undecided) {
            if (groups.laterHostOf(visit) == null) {
                decide(visit, visit.stay().start() < due);
            }
        }
        for (VisitState visit : undecided) {
            VisitState host = groups.laterHostOf(visit);
            if (host != null) {
                decide(visit, host.isFinal());
            }
        }
        lineage.announceSplits();
        return people.settleBefore(due) | !undecided.stream().allMatch(VisitState::isFinal);
    }

    private void decide(VisitState visit, boolean finalise) {
        List<Decision> decisions =
                visit.hasMembers() ? people.decide(visit, groups.originOf(visit)) : List.of(groups.decide(visit));
        if (finalise) {
            finalise(visit, decisions);
        } else if (differ(decisions, visit.parts)) {
            assign(
                    visit,
                    decisions.stream()
                            .map(decision -> decision.toPart(decision.identityId()))
                            .toList());
        }
    }

    private static boolean differ(List<Decision> decisions, List<Part> parts) {
        boolean differ = decisions.size() != parts.size();
        for (int i = 0; !differ && i < parts.size(); i++) {
            differ = !decisions.get(i).agreesWith(parts.get(i));
        }
        return differ;
    }

    private void finalise(VisitState visit, List<Decision> decisions) {
        assign(
                visit,
                decisions.stream()
                        .map(one -> one.toPart(one.founds() ? lineage.identityFor(visit, one) : one.identityId()))
                        .toList());
        visit.passage().settle();
        for (int i = 0; i < decisions.size(); i++) {
            Decision decision = decisions.get(i);
            Part part = visit.parts.get(i);
            IdentityState identity = memory.identity(part.identityId());
            describe(identity, visit, decision);
            if (identity.isFinal) {
                memory.changes.changed(identity);
            } else {
                identity.isFinal = true;
                memory.changes.created(identity);
                publisher.identity(identity.id);
                publisher.event(IdentityEvent.Type.FINALISED, visit, part);
            }
            lineage.record(visit, part, decision);
            Handover handover = part.handover();
            if (handover != null
                    && handover.shares().stream().noneMatch(s -> s.cue().equals(Decision.CONTINUITY))) {
                publisher.event(IdentityEvent.Type.HANDOVER, visit, part);
            }
        }
        people.follow(visit);
        groups.takeSourcesOf(visit);
        memory.changes.changed(visit);
    }

    /** Keeps what a reunion will be recognised by. */
    private void describe(IdentityState identity, VisitState visit, Decision decision) {
        int size = visit.hasMembers() ? Math.max(identity.size, decision.size()) : decision.size();
        if (identity.size != size) {
            identity.size = size;
            publisher.identity(identity.id);
        }
        if (visit.hasMembers()) {
            identity.people = decision.people();
        } else if (visit.stay().size() == size) {
            identity.look = visit.stay().hsvRoots();
        }
    }

    /** A main part's own id was published when it was first seen; a further part's only if it founded an identity. */
    private static boolean hasPublishedId(Part part) {
        return part.tracks().isEmpty() || part.identityId().equals(part.ownIdentityId());
    }

    /** In order of their ids. */
    private static Set<String> identitiesOf(List<Part> parts) {
        return parts.size() == 1
                ? Set.of(parts.get(0).identityId())
                : parts.stream().map(Part::identityId).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Gives a visit new parts, and says what became of the identities that the old ones would have founded. */
    private void assign(VisitState visit, List<Part> parts) {
        List<Part> old = visit.parts;
        if (old.equals(parts)) {
            return;
        }
        for (Part part : old) {
            if (parts.stream().noneMatch(other -> other.id().equals(part.id()))) {
                publisher.removed(part.id());
                if (part.identityId().equals(part.ownIdentityId())) {
                    publisher.retire(visit, part, parts.get(0).identityId(), now);
                }
            }
        }
        Set<String> before = identitiesOf(old);
        Set<String> after = identitiesOf(parts);
        memory.detach(visit);
        visit.parts = parts;
        memory.attach(visit);
        publisher.visit(visit);
        if (!before.equals(after) || parts.size() > 1) {
            before.forEach(publisher::identity);
            after.forEach(publisher::identity);
        }
        for (Part part : parts) {
            Optional<Part> was =
                    old.stream().filter(other -> other.id().equals(part.id())).findFirst();
            if (was.filter(other -> other.identityId().equals(part.identityId()))
                    .isPresent()) {
                continue;
            }
            if (part.identityId().equals(part.ownIdentityId())) {
                publisher.event(IdentityEvent.Type.CREATED, visit, part);
            } else if (was.filter(Window::hasPublishedId).isPresent()) {
                publisher.retire(visit, part, part.identityId(), now);
            }
        }
    }
}
