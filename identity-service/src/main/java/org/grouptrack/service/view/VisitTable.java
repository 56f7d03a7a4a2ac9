package org.grouptrack.service.view;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The visits and their indexes. A change enters the new record in every index before it takes the old one out, so a
 * reader may meet both, but never neither.
 */
final class VisitTable {
    private final Map<String, StoredVisit> byId = new ConcurrentHashMap<>();
    private final Map<String, StoredVisit> open = new ConcurrentHashMap<>();
    private final ListsByKey<StoredVisit> byIdentity = new ListsByKey<>();
    private final NavigableSet<Position> byStart = new ConcurrentSkipListSet<>();
    private final Map<String, NavigableSet<Position>> byCamera = new ConcurrentHashMap<>();
    private final HashIndex<StoredVisit> byObservation = new HashIndex<>();
    private final HashIndex<StoredVisit> byTrack = new HashIndex<>();

    /** No visit has lasted longer, so a search by time can stop this far before its start. */
    private volatile double longestSeconds;

    private volatile double latestSeconds = -Double.MAX_VALUE;

    void put(Visit visit, String identityId, long writtenMillis) {
        StoredVisit old = byId.get(visit.getId());
        Position position = new Position(visit.getStartSeconds(), old == null ? visit.getId() : old.id());
        StoredVisit stored = new StoredVisit(
                old != null && old.position().equals(position) ? old.position() : position,
                identityId,
                visit.getCamera().intern(),
                cameFrom(visit),
                visit.getEndSeconds(),
                visit.getOpen(),
                visit.getSize(),
                writtenMillis,
                visit.toByteArray());
        longestSeconds = Math.max(longestSeconds, Math.ceil(stored.end() - stored.start()) + 1);
        latestSeconds = Math.max(latestSeconds, stored.end());
        observationHashes(visit).forEach(hash -> byObservation.add(hash, stored));
        trackHashes(visit).forEach(hash -> byTrack.add(hash, stored));
        byIdentity.swap(identityId, old, stored);
        if (old == null || !samePlace(old, stored)) {
            byStart.add(stored.position());
            byCamera.computeIfAbsent(stored.camera(), camera -> new ConcurrentSkipListSet<>())
                    .add(stored.position());
        }
        byId.put(stored.id(), stored);
        if (stored.open()) {
            open.put(stored.id(), stored);
        } else {
            open.remove(stored.id());
        }
        if (old != null) {
            unindex(old, stored);
        }
    }

    private String cameFrom(Visit visit) {
        if (!visit.hasHandover() || visit.getHandover().getFromCamera().equals(visit.getCamera())) {
            return "";
        }
        StoredVisit from = byId.get(visit.getHandover().getFromVisitId());
        return from == null ? visit.getHandover().getFromVisitId() : from.id();
    }

    void remove(String id) {
        StoredVisit old = byId.remove(id);
        if (old != null) {
            open.remove(id);
            unindex(old, null);
        }
    }

    private void unindex(StoredVisit old, @Nullable StoredVisit successor) {
        Visit visit = old.parse();
        observationHashes(visit).forEach(hash -> byObservation.remove(hash, old));
        trackHashes(visit).forEach(hash -> byTrack.remove(hash, old));
        if (successor == null || !successor.identityId().equals(old.identityId())) {
            byIdentity.swap(old.identityId(), old, null);
        }
        if (successor == null || !successor.position().equals(old.position())) {
            byStart.remove(old.position());
        }
        if (successor == null || !samePlace(old, successor)) {
            positions(old.camera()).remove(old.position());
        }
    }

    private static boolean samePlace(StoredVisit one, StoredVisit other) {
        return one.position().equals(other.position()) && one.camera().equals(other.camera());
    }

    @Nullable
    StoredVisit get(String id) {
        return byId.get(id);
    }

    Collection<StoredVisit> all() {
        return byId.values();
    }

    Collection<StoredVisit> open() {
        return open.values();
    }

    /** The visits that name this very id, in no order. */
    List<StoredVisit> naming(String identityId) {
        return byIdentity.get(identityId);
    }

    /** The visits that pass a filter, in list order, from just after a position. */
    Stream<StoredVisit> matching(VisitFilter filter, Position after) {
        if (filter.open().orElse(false)) {
            return among(open(), filter, after);
        }
        double earliestStart = filter.start() - longestSeconds;
        return positions(filter.camera()).tailSet(after.atOrBelow(filter.end()), false).stream()
                .takeWhile(position -> position.seconds() >= earliestStart)
                .<StoredVisit>mapMulti((position, found) -> {
                    StoredVisit visit = byId.get(position.id());
                    if (visit != null && visit.position().equals(position) && filter.test(visit)) {
                        found.accept(visit);
                    }
                });
    }

    static Stream<StoredVisit> among(Collection<StoredVisit> visits, VisitFilter filter, Position after) {
        return visits.stream()
                .filter(visit -> visit.position().compareTo(after) > 0 && filter.test(visit))
                .sorted(Comparator.comparing(StoredVisit::position));
    }

    private NavigableSet<Position> positions(String camera) {
        return camera.isEmpty() ? byStart : byCamera.getOrDefault(camera, Collections.emptyNavigableSet());
    }

    /** The visit that holds an observation; the latest, should a source have used the id twice. */
    Optional<StoredVisit> withObservation(String id) {
        return byObservation.candidates(id.hashCode()).stream()
                .sorted(Comparator.comparing(StoredVisit::position))
                .filter(visit -> visit.parse().getObservationIdsList().contains(id))
                .findFirst();
    }

    /** The visit that a person belonged to at a time or, without one, last. Being seen outranks being inferred. */
    Optional<StoredVisit> withTrack(String camera, String track, OptionalDouble time) {
        record Match(StoredVisit visit, MemberSpan span) {}
        Comparator<Match> rank = time.isPresent()
                ? Comparator.comparing(match -> !match.span().getInferred())
                : Comparator.comparingDouble(match -> match.span().getEndSeconds());
        return byTrack.candidates(trackHash(camera, track)).stream()
                .filter(visit -> visit.camera().equals(camera))
                .flatMap(visit -> visit.parse().getMembersList().stream()
                        .filter(span -> span.getTrack().equals(track) && (time.isEmpty() || covers(span, time)))
                        .map(span -> new Match(visit, span)))
                .max(rank.thenComparing(match -> match.visit().position(), Comparator.reverseOrder()))
                .map(Match::visit);
    }

    private static boolean covers(MemberSpan span, OptionalDouble time) {
        return span.getStartSeconds() <= time.getAsDouble() && time.getAsDouble() < span.getEndSeconds();
    }

    /** The latest event time that any visit has had. */
    OptionalDouble latest() {
        return byId.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(latestSeconds);
    }

    private static IntStream observationHashes(Visit visit) {
        return visit.getObservationIdsList().stream().mapToInt(String::hashCode);
    }

    private static IntStream trackHashes(Visit visit) {
        return visit.getMembersList().stream()
                .mapToInt(span -> trackHash(visit.getCamera(), span.getTrack()))
                .distinct();
    }

    /** A large multiplier, since camera ids and track ids both tend to differ in their last digit only. */
    private static int trackHash(String camera, String track) {
        return camera.hashCode() * 0x01000193 + track.hashCode();
    }
}
