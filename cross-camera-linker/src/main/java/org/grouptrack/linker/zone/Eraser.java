package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.grouptrack.v1.linker.SpanRecord;

/** Takes an identity and its visits out of a zone's memory, and leaves everybody else as they were. */
final class Eraser {
    private final Visits visits;
    private final People people;
    private final Identities identities;
    private final ErasedVisits erased;
    private final Publisher publisher;

    Eraser(Visits visits, People people, Identities identities, ErasedVisits erased, Publisher publisher) {
        this.visits = visits;
        this.people = people;
        this.identities = identities;
        this.erased = erased;
        this.publisher = publisher;
    }

    void erase(String identityId, Collection<String> visitIds) {
        IdentityState identity = identities.get(identityId);
        Set<VisitState> touched = new TreeSet<>(Comparator.comparing(visit -> visit.id));
        touched.addAll(identity == null ? List.of() : identity.visits);
        visitIds.stream().map(visits::get).filter(Objects::nonNull).forEach(touched::add);
        Set<String> named = Set.copyOf(visitIds);
        for (VisitState visit : touched) {
            List<VisitPart> gone = visit.parts.stream()
                    .filter(part -> part.identityId().equals(identityId) || named.contains(part.id()))
                    .toList();
            gone.stream().map(VisitPart::id).filter(id -> !named.contains(id)).forEach(publisher::removed);
            erase(visit, gone);
        }
        if (identity != null) {
            identities.remove(identity);
            people.forgetLastSeenIn(identityId);
            for (String id : identity.relatives()) {
                IdentityState relative = identities.get(id);
                if (relative != null && (relative.parents.remove(identityId) | relative.children.remove(identityId))) {
                    relative.unannounced.remove(identityId);
                    identities.changed(relative);
                    publisher.identity(id);
                }
            }
        }
    }

    /** The visit ends here. Each stranger who was grouped with the erased people keeps a visit of their own. */
    private void erase(VisitState visit, List<VisitPart> gone) {
        List<Membership> lost = visit.memberships.stream()
                .filter(own -> gone.contains(own.part()))
                .toList();
        if (!gone.contains(visit.parts.get(0))) {
            lost.forEach(people::erase);
            visit.memberships.removeAll(lost);
            identities.detach(visit);
            visit.parts =
                    visit.parts.stream().filter(part -> !gone.contains(part)).toList();
            identities.attach(visit);
            publisher.visit(visit);
            return;
        }
        for (VisitPart part : visit.parts) {
            if (!gone.contains(part)) {
                keep(visit, part);
            }
        }
        lost.forEach(people::erase);
        erased.add(visit);
        identities.archive(visit, Double.NEGATIVE_INFINITY);
        visits.remove(visit);
    }

    private void keep(VisitState visit, VisitPart part) {
        VisitState own = visit.only(part);
        for (Membership membership : visit.memberships) {
            if (membership.part() == part) {
                List<SpanRecord> spans = new ArrayList<>(membership.spans());
                visit.waiting.stream()
                        .flatMap(update -> update.observation().members().stream())
                        .filter(member -> member.track().equals(membership.node.track))
                        .forEach(member ->
                                Membership.append(spans, member, member.path().start()));
                membership.node.memberships.remove(membership);
                new Membership(own, membership.node, spans);
            }
        }
        visits.add(own);
        identities.attach(own);
        publisher.visit(own);
    }
}
