package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.ZoneOutput;

/** Gathers what one call changed, and publishes it: identities, then their visits, then the events. */
final class Publisher {
    private final String zone;
    private final ZoneMemory memory;
    private Set<String> identityIds = new LinkedHashSet<>();
    private Map<String, Identity> retired = new LinkedHashMap<>();
    private Set<VisitState> visits = new LinkedHashSet<>();
    private final List<String> removedVisits = new ArrayList<>();
    private final List<IdentityEvent> events = new ArrayList<>();

    Publisher(String zone, ZoneMemory memory) {
        this.zone = zone;
        this.memory = memory;
    }

    void visit(VisitState visit) {
        visits.add(visit);
        memory.changes.changed(visit);
    }

    void identity(String id) {
        identityIds.add(id);
    }

    /** A visit and the identities whose extent it bears on. */
    void visitAndIdentities(VisitState visit) {
        visit(visit);
        visit.parts.forEach(part -> identity(part.identityId()));
    }

    void removed(String visitId) {
        removedVisits.add(visitId);
    }

    /** The identity that a part would found turns out to be another. */
    void retire(VisitState visit, Part part, String survivorId, double time) {
        String id = part.ownIdentityId();
        int size = visit.sizeOf(part);
        retired.put(
                id,
                new Identity(
                        id,
                        zone,
                        Identity.State.RETIRED,
                        survivorId,
                        size,
                        visit.firstSeen(),
                        visit.lastSeen(),
                        List.of(),
                        List.of()));
        events.add(new IdentityEvent(
                IdentityEvent.Type.RETIRED,
                id,
                zone,
                time,
                visit.camera,
                part.id(),
                size,
                survivorId,
                List.of(),
                List.of(),
                Optional.empty()));
    }

    /** An event without lineage. */
    void event(IdentityEvent.Type type, VisitState visit, Part part) {
        event(type, part.identityId(), visit, part, List.of(), List.of());
    }

    void event(
            IdentityEvent.Type type,
            String identityId,
            VisitState visit,
            Part part,
            List<String> parents,
            List<String> children) {
        IdentityState identity = memory.identities.get(identityId);
        events.add(new IdentityEvent(
                type,
                identityId,
                zone,
                visit.firstSeen(),
                visit.camera,
                part.id(),
                identity != null && identity.isFinal ? identity.size : visit.sizeOf(part),
                "",
                parents,
                children,
                type == IdentityEvent.Type.HANDOVER ? Optional.ofNullable(part.handover()) : Optional.empty()));
    }

    void flush(ZoneOutput out) {
        for (String id : identityIds) {
            IdentityState identity = memory.identities.get(id);
            if (identity != null && !retired.containsKey(id)) {
                out.identity(identity.published(zone));
            }
        }
        for (VisitState visit : visits) {
            if (memory.visits.get(visit.id) == visit) {
                visit.published().forEach(out::visit);
            }
        }
        retired.values().forEach(out::identity);
        removedVisits.forEach(out::visitRemoved);
        events.forEach(out::event);
        // Clearing a table that one solve has grown would cost its whole size, at every update.
        identityIds = new LinkedHashSet<>();
        retired = new LinkedHashMap<>();
        visits = new LinkedHashSet<>();
        removedVisits.clear();
        events.clear();
    }
}
