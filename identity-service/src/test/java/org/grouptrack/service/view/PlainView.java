package org.grouptrack.service.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;

/** What the view must answer, worked out by scanning maps of messages. Identities and visits must not share ids. */
final class PlainView {
    private final Map<String, Identity> identities = new HashMap<>();
    private final Map<String, Visit> visits = new HashMap<>();
    private final Map<String, Long> writtenMillis = new HashMap<>();
    private final Map<String, Long> erasedMillis = new HashMap<>();

    void put(Identity identity, long millis) {
        identities.put(identity.getId(), identity);
        writtenMillis.put(identity.getId(), millis);
        dropErased();
    }

    void put(Visit visit, long millis) {
        visits.put(visit.getId(), visit);
        writtenMillis.put(visit.getId(), millis);
        dropErased();
    }

    void remove(String id) {
        identities.remove(id);
        visits.remove(id);
    }

    void erase(Erasure erasure, long millis) {
        erasedMillis.put(erasure.getIdentityId(), millis);
        erasure.getRetiredIdsList().forEach(id -> erasedMillis.put(id, millis));
        erasure.getVisitIdsList().forEach(id -> erasedMillis.put(id, millis));
        dropErased();
    }

    private void dropErased() {
        erasedMillis.keySet().forEach(this::remove);
        visits.values().removeIf(visit -> erasedMillis.containsKey(visit.getIdentityId()));
    }

    void expire(long limitMillis) {
        writtenMillis.forEach((id, millis) -> {
            if (millis <= limitMillis) {
                remove(id);
            }
        });
        erasedMillis.values().removeIf(millis -> millis <= limitMillis);
    }

    int visitCount() {
        return visits.size();
    }

    /** The living identities in full, in list order. */
    List<Identity> identities() {
        return identities.values().stream()
                .filter(identity -> identity.getState() != Identity.State.RETIRED)
                .map(this::joined)
                .sorted(Comparator.comparing(PlainView::position))
                .toList();
    }

    static Position position(Identity identity) {
        return new Position(identity.getFirstSeenSeconds(), identity.getId());
    }

    static Position position(Visit visit) {
        return new Position(visit.getStartSeconds(), visit.getId());
    }

    /** The id of the living identity that an id stands for. */
    Optional<String> resolve(String id) {
        Set<String> met = new HashSet<>();
        Identity identity = identities.get(id);
        while (identity != null && identity.getState() == Identity.State.RETIRED) {
            identity = met.add(identity.getId()) ? identities.get(identity.getSurvivorId()) : null;
        }
        return Optional.ofNullable(identity).map(Identity::getId);
    }

    /** The visits as published, in list order, whether or not their identities are known. */
    Stream<Visit> published() {
        return visits.values().stream().sorted(Comparator.comparing(PlainView::position));
    }

    private Identity joined(Identity identity) {
        String id = identity.getId();
        List<Visit> journey = visits.values().stream()
                .filter(visit -> resolve(visit.getIdentityId()).equals(Optional.of(id)))
                .sorted(Comparator.comparingDouble(Visit::getStartSeconds).thenComparing(Visit::getId))
                .map(visit -> served(visit, id))
                .toList();
        return identity.toBuilder()
                .clearParentIds()
                .clearChildIds()
                .addAllParentIds(relatives(id, identity.getParentIdsList()))
                .addAllChildIds(relatives(id, identity.getChildIdsList()))
                .addAllRetiredIds(identities.keySet().stream()
                        .filter(other -> !other.equals(id) && resolve(other).equals(Optional.of(id)))
                        .sorted()
                        .toList())
                .addAllCameras(journey.stream().map(Visit::getCamera).distinct().toList())
                .setPresent(journey.stream().anyMatch(Visit::getOpen))
                .setVisitCount(journey.size())
                .addAllVisits(journey)
                .build();
    }

    private List<String> relatives(String own, List<String> ids) {
        return ids.stream()
                .flatMap(id -> resolve(id).stream())
                .filter(id -> !id.equals(own))
                .distinct()
                .toList();
    }

    private Visit served(Visit visit, String owner) {
        Visit.Builder served = visit.toBuilder().setIdentityId(owner);
        if (visit.hasHandover() && !visits.containsKey(visit.getHandover().getFromVisitId())) {
            served.clearHandover().getMembersBuilderList().forEach(member -> member.clearPreviousTrack());
        }
        return served.build();
    }
}
