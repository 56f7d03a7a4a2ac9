package org.grouptrack.service.view;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.VisitSummary;

/** Makes the API's messages from stored records: joined, with retired ids resolved, and naming nothing that has gone. */
record Answers(Records records) {
    /** With the next limit, this keeps one identity inside the 4 MiB that gRPC clients accept by default. */
    private static final int MOST_VISITS = 1_000;

    private static final int MOST_VISIT_BYTES = 2 << 20;

    /** The identity that an id stands for, in full. */
    Optional<Identity> identity(String id) {
        return Optional.ofNullable(records.resolve(id))
                .map(identity -> join(identity, records.journey(identity.getId()), true));
    }

    /** A stored visit in full, if its identity is known. */
    Optional<Visit> visit(String id) {
        return Optional.ofNullable(records.resolve(records.visit(id).getVisit().getIdentityId()))
                .map(owner -> inFull(id, owner));
    }

    Identity join(Identity identity, List<VisitSummary> journey, boolean full) {
        Identity.Builder joined = Identity.newBuilder()
                .setId(identity.getId())
                .setZone(identity.getZone())
                .setStateValue(identity.getStateValue())
                .setSize(identity.getSize())
                .setFirstSeenSeconds(identity.getFirstSeenSeconds())
                .setLastSeenSeconds(identity.getLastSeenSeconds())
                .addAllParentIds(relatives(identity, identity.getParentIdsList()))
                .addAllChildIds(relatives(identity, identity.getChildIdsList()))
                .addAllRetiredIds(
                        records.retiredInto(identity.getId()).stream().sorted().toList())
                .addAllCameras(
                        journey.stream().map(VisitSummary::getCamera).distinct().toList())
                .setPresent(journey.stream().anyMatch(VisitSummary::getOpen))
                .setVisitCount(journey.size());
        for (VisitSummary visit : journey.subList(firstThatFits(journey), journey.size())) {
            joined.addVisits(full ? inFull(visit.getId(), identity) : inBrief(visit, identity));
        }
        return joined.build();
    }

    /**
     * What may still be told of an event. A retired id can come back and outlive its survivor, and a visit can move to
     * another identity, so an event of a known identity may yet name an erased one, or its visits.
     */
    Optional<IdentityEvent> remainsOf(IdentityEvent event, BiPredicate<Table, String> erased) {
        if (event.getType() == IdentityEvent.Type.EXPIRED && erased.test(Table.IDENTITIES, event.getIdentityId())) {
            return Optional.empty();
        }
        if (event.getType() == IdentityEvent.Type.ERASED || event.getType() == IdentityEvent.Type.EXPIRED) {
            return Optional.of(IdentityEvent.newBuilder()
                    .setType(event.getType())
                    .setIdentityId(event.getIdentityId())
                    .setZone(event.getZone())
                    .setTimeSeconds(event.getTimeSeconds())
                    .build());
        }
        if (!records.knows(event.getIdentityId())
                || (!event.getSurvivorId().isEmpty() && !records.knows(event.getSurvivorId()))) {
            return Optional.empty();
        }
        IdentityEvent.Builder remains = event.toBuilder();
        if (erased.test(Table.VISITS, event.getVisitId())) {
            remains.clearVisitId();
        }
        String from = event.getHandover().getFromVisitId();
        if (event.hasHandover() && erased.test(Table.VISITS, from)) {
            remains.clearHandover();
        } else if (event.hasHandover() && !records.visit(from).hasVisit()) {
            remains.getHandoverBuilder().clearFromVisitId();
        }
        return Optional.of(remains.clearParentIds()
                .clearChildIds()
                .addAllParentIds(
                        event.getParentIdsList().stream().filter(records::knows).toList())
                .addAllChildIds(
                        event.getChildIdsList().stream().filter(records::knows).toList())
                .build());
    }

    private static int firstThatFits(List<VisitSummary> journey) {
        int first = journey.size();
        long bytes = 0;
        while (first > 0 && journey.size() - first < MOST_VISITS && bytes < MOST_VISIT_BYTES) {
            bytes += journey.get(--first).getWireBytes();
        }
        return first;
    }

    private List<String> relatives(Identity identity, List<String> ids) {
        return ids.stream()
                .map(records::resolve)
                .filter(Objects::nonNull)
                .map(Identity::getId)
                .filter(id -> !id.equals(identity.getId()))
                .distinct()
                .toList();
    }

    private Visit inFull(String id, Identity owner) {
        Visit.Builder visit = records.visit(id).getVisit().toBuilder().setIdentityId(owner.getId());
        if (visit.hasHandover()
                && !records.visit(visit.getHandover().getFromVisitId()).hasVisit()) {
            visit.clearHandover().getMembersBuilderList().forEach(member -> member.clearPreviousTrack());
        }
        return visit.build();
    }

    private static Visit inBrief(VisitSummary visit, Identity owner) {
        return Visit.newBuilder()
                .setId(visit.getId())
                .setIdentityId(owner.getId())
                .setCamera(visit.getCamera())
                .setStartSeconds(visit.getStartSeconds())
                .setEndSeconds(visit.getEndSeconds())
                .setOpen(visit.getOpen())
                .setSize(visit.getSize())
                .build();
    }
}
