package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.grouptrack.core.site.Area;
import org.grouptrack.service.internal.plan.Stays;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.StoredIdentity;
import org.grouptrack.v1.service.internal.StoredVisit;
import org.grouptrack.v1.service.internal.VisitSummary;
import org.jspecify.annotations.Nullable;

/** Identities and visits by id, in one state of the view, and the joins between them. An unknown id has an empty record. */
final class Records {
    private static final Comparator<VisitSummary> BY_START =
            Comparator.comparingDouble(VisitSummary::getStartSeconds).thenComparing(VisitSummary::getId);

    private final Function<String, StoredIdentity> identities;
    private final Function<String, StoredVisit> visits;

    Records(Function<String, StoredIdentity> identities, Function<String, StoredVisit> visits) {
        this.identities = identities;
        this.visits = visits;
    }

    /** Reads each record once, and holds on to it. */
    static Records of(Database.Snapshot snapshot) {
        return new Records(
                remembering(id -> snapshot.get(identityKey(id), StoredIdentity.getDefaultInstance())),
                remembering(id -> snapshot.get(visitKey(id), StoredVisit.getDefaultInstance())));
    }

    /** The same for the writer, which has the latest records at hand. */
    static Records of(Database.Snapshot snapshot, RecentRecords recent) {
        return new Records(
                remembering(id -> snapshot.get(identityKey(id), StoredIdentity.getDefaultInstance(), recent)),
                remembering(id -> snapshot.get(visitKey(id), StoredVisit.getDefaultInstance(), recent)));
    }

    private static <T> Function<String, T> remembering(Function<String, T> read) {
        Map<String, T> known = new HashMap<>();
        return id -> known.computeIfAbsent(id, read);
    }

    static Key identityKey(String id) {
        return Table.IDENTITIES.key().last(id);
    }

    static Key visitKey(String id) {
        return Table.VISITS.key().last(id);
    }

    static VisitSummary summary(Visit visit, List<Area> areas) {
        return VisitSummary.newBuilder()
                .setId(visit.getId())
                .setCamera(visit.getCamera())
                .setStartSeconds(visit.getStartSeconds())
                .setEndSeconds(visit.getEndSeconds())
                .setOpen(visit.getOpen())
                .setSize(visit.getSize())
                .addAllAreaStays(areas.stream()
                        .flatMap(area -> Stays.in(area, visit).stream())
                        .toList())
                .setWireBytes(visit.getSerializedSize())
                .build();
    }

    static boolean isRetired(StoredIdentity stored) {
        return stored.getIdentity().getState() == Identity.State.RETIRED;
    }

    static boolean isLiving(StoredIdentity stored) {
        return stored.hasIdentity() && !isRetired(stored);
    }

    /** The visit that this one was handed over from, if that was in another camera; else empty. */
    static String cameFrom(Visit visit) {
        return visit.getHandover().getFromCamera().equals(visit.getCamera())
                ? ""
                : visit.getHandover().getFromVisitId();
    }

    StoredIdentity identity(String id) {
        return identities.apply(id);
    }

    StoredVisit visit(String id) {
        return visits.apply(id);
    }

    /** The identity that an id stands for now. A circle of retired ids stands for none. */
    @Nullable
    Identity resolve(String id) {
        StoredIdentity stored = identity(id);
        Set<String> passed = new HashSet<>();
        while (isRetired(stored) && passed.add(stored.getIdentity().getId())) {
            stored = identity(stored.getIdentity().getSurvivorId());
        }
        return isLiving(stored) ? stored.getIdentity() : null;
    }

    boolean knows(String id) {
        return resolve(id) != null;
    }

    /** The retired ids that lead to an id, directly or not. */
    List<String> retiredInto(String id) {
        return below(id, StoredIdentity::getRetiredIdsList);
    }

    private List<String> below(String id, Function<StoredIdentity, List<String>> retired) {
        List<String> ids = new ArrayList<>(retired.apply(identity(id)));
        for (int i = 0; i < ids.size(); i++) {
            // An id has one survivor, so the only id that can be met twice is the first, in a circle.
            if (!ids.get(i).equals(id)) {
                ids.addAll(retired.apply(identity(ids.get(i))));
            }
        }
        ids.remove(id);
        return ids;
    }

    /** An identity's visits in order of start, those that still name a retired id included. */
    List<VisitSummary> journey(String id) {
        List<VisitSummary> journey = new ArrayList<>(identity(id).getVisitsList());
        below(id, StoredIdentity::getLeadingIdsList)
                .forEach(retired -> journey.addAll(identity(retired).getVisitsList()));
        journey.sort(BY_START);
        return journey;
    }
}
