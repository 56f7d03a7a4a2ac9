package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.v1.linker.SpanRecord;

/** Takes an identity and its visits out of a zone's memory, and takes nobody else's visit with them. */
final class Eraser {
    private final Visits visits;
    private final People people;
    private final Identities identities;
    private final Strangers strangers;
    private final Lessons lessons;
    private final ErasedVisits erased;
    private final Publisher publisher;

    Eraser(
            Visits visits,
            People people,
            Identities identities,
            Strangers strangers,
            Lessons lessons,
            ErasedVisits erased,
            Publisher publisher) {
        this.visits = visits;
        this.people = people;
        this.identities = identities;
        this.strangers = strangers;
        this.lessons = lessons;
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
            gone.stream()
                    .map(VisitPart::identityId)
                    .filter(id -> !id.equals(identityId))
                    .forEach(publisher::identity);
            erase(visit, gone);
        }
        if (identity != null || !touched.isEmpty()) {
            strangers.forgetFewBefore(Double.POSITIVE_INFINITY);
        }
        if (identity != null) {
            people.forgetLastSeenIn(identityId);
            identities.remove(identity).forEach(relative -> publisher.identity(relative.id));
        }
    }

    /** A visit that loses its main part ends, and each stranger in it keeps a visit of their own, without observations. */
    private void erase(VisitState visit, List<VisitPart> gone) {
        List<Membership> lost = visit.memberships.stream()
                .filter(own -> gone.contains(own.part()))
                .toList();
        if (!gone.contains(visit.parts.get(0))) {
            lost.forEach(this::erase);
            visit.memberships.removeAll(lost);
            Set<String> tracks = lost.stream().map(own -> own.node.track).collect(Collectors.toSet());
            visit.waiting.replaceAll(update -> without(tracks, update));
            visit.waiting.removeIf(update -> update.observation().members().isEmpty());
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
        lost.forEach(this::erase);
        erased.add(visit.id, visit.lastSeen());
        identities.archive(visit, Double.NEGATIVE_INFINITY);
        visits.remove(visit);
    }

    private void erase(Membership membership) {
        lessons.erase(membership.node);
        people.erase(membership);
    }

    private static VisitUpdate without(Set<String> tracks, VisitUpdate update) {
        Observation seen = update.observation();
        List<Tracklet> others = seen.members().stream()
                .filter(member -> !tracks.contains(member.track()))
                .toList();
        return others.size() == seen.members().size()
                ? update
                : new VisitUpdate(
                        update.visitId(),
                        update.movedFrom(),
                        update.after(),
                        new Observation(
                                seen.id(),
                                seen.camera(),
                                Math.max(1, others.size()),
                                seen.path(),
                                Appearance.NONE,
                                others));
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
