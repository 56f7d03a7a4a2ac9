package org.grouptrack.service.view;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The reading side of the view, for any thread: it joins identities with their visits. No answer names an identity or a
 * visit that the view no longer holds. The streams are lazy, so a page costs what it skips and takes.
 */
public final class Queries {
    /** With the next limit, this keeps one identity inside the 4 MiB that gRPC clients accept by default. */
    private static final int MOST_VISITS = 1_000;

    private static final int MOST_VISIT_BYTES = 2 << 20;

    /** Up to this many visits, gathering and sorting their identities beats scanning all identities for them. */
    private static final int FEW_VISITS = 10_000;

    private static final Comparator<StoredVisit> BY_START =
            Comparator.comparingDouble(StoredVisit::start).thenComparing(StoredVisit::id);

    private final IdentityTable identities;
    private final VisitTable visits;

    public Queries(View view) {
        this.identities = view.identities;
        this.visits = view.visits;
    }

    /** The identity that an id, retired or not, stands for. */
    public Optional<Identity> identity(String id) {
        return Optional.ofNullable(identities.resolve(id)).map(identity -> join(identity, journey(identity), true));
    }

    public boolean knows(String id) {
        return identities.resolve(id) != null;
    }

    public Optional<Identity> ofObservation(String observationId) {
        return visits.withObservation(observationId).flatMap(visit -> identity(visit.identityId()));
    }

    public Optional<Identity> ofTrack(String camera, String track, OptionalDouble time) {
        return visits.withTrack(camera, track, time).flatMap(visit -> identity(visit.identityId()));
    }

    /** Identities, newest first, from just after a position. */
    public Stream<Identity> identities(IdentityFilter filter, Position after, boolean full) {
        return candidates(filter.visits(), after).filter(filter::test).<Identity>mapMulti((identity, found) -> {
            List<StoredVisit> journey = journey(identity);
            if (filter.test(journey)) {
                found.accept(join(identity, journey, full));
            }
        });
    }

    private Stream<StoredIdentity> candidates(VisitFilter filter, Position after) {
        boolean openOnly = filter.open().orElse(false);
        if (openOnly || !filter.camera().isEmpty()) {
            List<StoredVisit> few = visits.matching(filter, Position.TOP)
                    .limit(openOnly ? Long.MAX_VALUE : FEW_VISITS)
                    .toList();
            if (openOnly || few.size() < FEW_VISITS) {
                Map<String, StoredIdentity> owners = new HashMap<>();
                for (StoredVisit visit : few) {
                    StoredIdentity owner = identities.resolve(visit.identityId());
                    if (owner != null && owner.position().compareTo(after) > 0) {
                        owners.put(owner.id(), owner);
                    }
                }
                return owners.values().stream().sorted(StoredRecord.NEWEST_FIRST);
            }
        }
        return identities.around(filter.start(), filter.end(), after);
    }

    /** Visits in full, newest first, from just after a position; those of one identity unless its id is empty. */
    public Stream<Visit> visits(String identityId, VisitFilter filter, Position after) {
        Stream<StoredVisit> matching = identityId.isEmpty()
                ? visits.matching(filter, after)
                : VisitTable.among(journey(identities.resolve(identityId)), filter, after);
        return matching.<Visit>mapMulti((visit, found) -> {
            StoredIdentity owner = identities.resolve(visit.identityId());
            if (owner != null) {
                found.accept(inFull(visit, owner));
            }
        });
    }

    /**
     * The handovers that arrived in an interval, by pair of cameras, in no order. An identity's consecutive visits would
     * not do: people who split and reunite two cameras on have not walked straight from the first to the last.
     */
    public List<Flow> flows(double start, double end) {
        Map<List<String>, Flow.Builder> flows = new HashMap<>();
        visits.matching(new VisitFilter("", start, end, Optional.empty()), Position.TOP)
                .forEach(arrival -> {
                    StoredVisit from = visits.get(arrival.cameFrom());
                    if (from != null
                            && arrival.start() >= start
                            && knows(from.identityId())
                            && knows(arrival.identityId())) {
                        Flow.Builder flow = flows.computeIfAbsent(
                                List.of(from.camera(), arrival.camera()),
                                pair -> Flow.newBuilder()
                                        .setFromCamera(pair.get(0))
                                        .setToCamera(pair.get(1)));
                        double mean = flow.getMeanTransitSeconds();
                        flow.setGroupCount(flow.getGroupCount() + 1)
                                .setPersonCount(flow.getPersonCount() + arrival.size())
                                .setMeanTransitSeconds(
                                        mean + (arrival.start() - from.end() - mean) / flow.getGroupCount());
                    }
                });
        return flows.values().stream().map(Flow.Builder::build).toList();
    }

    /** Everything that erasing an identity must remove; the time is left to the caller. */
    public Optional<Erasure> erasureOf(String id) {
        return Optional.ofNullable(identities.resolve(id))
                .map(identity -> Erasure.newBuilder()
                        .setIdentityId(identity.id())
                        .setZone(identity.zone())
                        .addAllRetiredIds(identities.retiredInto(identity.id()))
                        .addAllVisitIds(
                                journey(identity).stream().map(StoredVisit::id).toList())
                        .build());
    }

    /** An event without what has since expired or been erased; empty when that is its own identity. */
    public Optional<IdentityEvent> remainsOf(IdentityEvent event) {
        if (event.getType() == IdentityEvent.Type.ERASED || event.getType() == IdentityEvent.Type.EXPIRED) {
            return Optional.of(IdentityEvent.newBuilder()
                    .setType(event.getType())
                    .setIdentityId(event.getIdentityId())
                    .setZone(event.getZone())
                    .setTimeSeconds(event.getTimeSeconds())
                    .build());
        }
        if (!knows(event.getIdentityId())) {
            return Optional.empty();
        }
        IdentityEvent.Builder remains = event.toBuilder();
        if (event.hasHandover() && visits.get(event.getHandover().getFromVisitId()) == null) {
            remains.getHandoverBuilder().clearFromVisitId();
        }
        return Optional.of(remains.clearParentIds()
                .clearChildIds()
                .addAllParentIds(
                        event.getParentIdsList().stream().filter(this::knows).toList())
                .addAllChildIds(
                        event.getChildIdsList().stream().filter(this::knows).toList())
                .build());
    }

    public long identityCount() {
        return identities.livingCount();
    }

    public long visitCount() {
        return visits.count();
    }

    public OptionalDouble latestSeconds() {
        return visits.latest();
    }

    /** An identity's visits in order of start, those that still name a retired id included. */
    private List<StoredVisit> journey(@Nullable StoredIdentity identity) {
        if (identity == null) {
            return List.of();
        }
        String id = identity.id();
        // Visits move from retired ids towards the survivor. Reading the same way may meet one twice, but misses none.
        Map<String, StoredVisit> met = new HashMap<>();
        for (String retired : Lists.reverse(identities.retiredInto(id))) {
            visits.naming(retired).forEach(visit -> met.put(visit.id(), visit));
        }
        List<StoredVisit> journey = new ArrayList<>(visits.naming(id));
        if (!met.isEmpty()) {
            journey.forEach(visit -> met.remove(visit.id()));
            journey.addAll(met.values());
        }
        journey.sort(BY_START);
        return journey;
    }

    private Identity join(StoredIdentity identity, List<StoredVisit> journey, boolean full) {
        Identity.Builder joined = Identity.newBuilder()
                .setId(identity.id())
                .setZone(identity.zone())
                .setStateValue(identity.state())
                .setSize(identity.size())
                .setFirstSeenSeconds(identity.start())
                .setLastSeenSeconds(identity.end())
                .addAllParentIds(relatives(identity, identity.parentIds()))
                .addAllChildIds(relatives(identity, identity.childIds()))
                .addAllRetiredIds(
                        identities.retiredInto(identity.id()).stream().sorted().toList())
                .addAllCameras(
                        journey.stream().map(StoredVisit::camera).distinct().toList())
                .setPresent(journey.stream().anyMatch(StoredVisit::open))
                .setVisitCount(journey.size());
        for (StoredVisit visit : journey.subList(firstThatFits(journey), journey.size())) {
            joined.addVisits(full ? inFull(visit, identity) : inBrief(visit, identity));
        }
        return joined.build();
    }

    private static int firstThatFits(List<StoredVisit> journey) {
        int first = journey.size();
        long bytes = 0;
        while (first > 0 && journey.size() - first < MOST_VISITS && bytes < MOST_VISIT_BYTES) {
            bytes += journey.get(--first).wireBytes();
        }
        return first;
    }

    private List<String> relatives(StoredIdentity identity, List<String> ids) {
        return ids.stream()
                .map(identities::resolve)
                .filter(Objects::nonNull)
                .map(StoredIdentity::id)
                .filter(id -> !id.equals(identity.id()))
                .distinct()
                .toList();
    }

    private Visit inFull(StoredVisit stored, StoredIdentity owner) {
        Visit.Builder visit = stored.parse().setIdentityId(owner.id());
        if (visit.hasHandover() && visits.get(visit.getHandover().getFromVisitId()) == null) {
            visit.clearHandover().getMembersBuilderList().forEach(member -> member.clearPreviousTrack());
        }
        return visit.build();
    }

    private static Visit inBrief(StoredVisit visit, StoredIdentity owner) {
        return Visit.newBuilder()
                .setId(visit.id())
                .setIdentityId(owner.id())
                .setCamera(visit.camera())
                .setStartSeconds(visit.start())
                .setEndSeconds(visit.end())
                .setOpen(visit.open())
                .setSize(visit.size())
                .build();
    }
}
