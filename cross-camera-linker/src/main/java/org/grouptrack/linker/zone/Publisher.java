package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.state.Changes;

/**
 * Gathers what has changed, and publishes it: identities, then their visits, then the events. Each identity and visit
 * is published once, as it is by then, however often it changed.
 */
final class Publisher {
    private final String zone;
    private final Identities identities;
    private final Changes changes;
    private Set<String> identityIds = new LinkedHashSet<>();
    private Map<String, Identity> retired = new LinkedHashMap<>();
    private Set<String> removedVisits = new LinkedHashSet<>();
    private final List<VisitState> visits = new ArrayList<>();
    private final List<IdentityEvent> events = new ArrayList<>();

    // These take a last version early, when the zone is about to forget its source.
    private final List<Identity> readyIdentities = new ArrayList<>();
    private final List<Visit> readyVisits = new ArrayList<>();

    private long changeCount;

    Publisher(String zone, Identities identities, Changes changes) {
        this.zone = zone;
        this.identities = identities;
        this.changes = changes;
    }

    /** How many changes it has been told of, which is a measure of the zone's work. */
    long changeCount() {
        return changeCount;
    }

    void visit(VisitState visit) {
        changeCount++;
        if (!visit.unpublished) {
            visit.unpublished = true;
            visits.add(visit);
        }
        changes.changed(visit);
    }

    void identity(String id) {
        changeCount++;
        identityIds.add(id);
    }

    /** A visit and the identities whose extent it bears on. */
    void visitAndIdentities(VisitState visit) {
        visit(visit);
        visit.identitiesUnpublished = true;
    }

    void removed(String visitId) {
        removedVisits.add(visitId);
    }

    /** Takes a visit's last version, if that is still owed. */
    void capture(VisitState visit) {
        if (visit.identitiesUnpublished) {
            visit.parts.forEach(part -> identityIds.add(part.identityId()));
        }
        if (visit.unpublished) {
            for (Visit part : visit.published()) {
                removedVisits.remove(part.id());
                readyVisits.add(part);
            }
        }
        visit.unpublished = false;
        visit.identitiesUnpublished = false;
    }

    /** Takes an identity's last version, if that is still owed. */
    void capture(IdentityState identity) {
        if (identityIds.remove(identity.id)) {
            ready(identity);
        }
    }

    private void ready(IdentityState identity) {
        retired.remove(identity.id);
        readyIdentities.add(identity.published(zone));
    }

    /** The identity that a part would found turns out to be another. */
    void retire(VisitState visit, VisitPart part, String survivorId, double time) {
        String id = part.ownIdentityId();
        int size = visit.sizeOf(part);
        retired.remove(id);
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
    void event(IdentityEvent.Type type, VisitState visit, VisitPart part) {
        event(type, part.identityId(), visit, part, List.of(), List.of());
    }

    void event(
            IdentityEvent.Type type,
            String identityId,
            VisitState visit,
            VisitPart part,
            List<String> parents,
            List<String> children) {
        changeCount++;
        IdentityState identity = identities.get(identityId);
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
        for (VisitState visit : visits) {
            if (visit.unpublished && !visit.forgotten) {
                capture(visit);
            }
        }
        for (String id : identityIds) {
            IdentityState identity = identities.get(id);
            if (identity != null) {
                ready(identity);
            }
        }
        readyIdentities.forEach(out::identity);
        readyVisits.forEach(out::visit);
        // The latest goes first, since it may be the survivor of an earlier one.
        List<Identity> latestFirst = new ArrayList<>(retired.values());
        Collections.reverse(latestFirst);
        latestFirst.forEach(out::identity);
        removedVisits.forEach(out::visitRemoved);
        events.forEach(out::event);

        // Clearing a table that one solve has grown would cost its whole size, every time.
        identityIds = new LinkedHashSet<>();
        retired = new LinkedHashMap<>();
        removedVisits = new LinkedHashSet<>();
        visits.clear();
        events.clear();
        readyIdentities.clear();
        readyVisits.clear();
    }
}
