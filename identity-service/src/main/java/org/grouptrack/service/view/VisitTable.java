package org.grouptrack.service.view;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The visits and their indexes. A change enters the new record in every index before it takes the old one out, so a
 * reader may meet both, but never neither.
 */
final class VisitTable {
    private final Records<StoredVisit> records = new Records<>(StoredVisit::new);
    private final Map<String, StoredVisit> open = new ConcurrentHashMap<>();
    private final TimeOrder<StoredVisit> byStart = new TimeOrder<>(records);
    private final Map<String, TimeOrder<StoredVisit>> byCamera = new ConcurrentHashMap<>();
    private final HashIndex byIdentity = new HashIndex();
    private final HashIndex byObservation = new HashIndex();
    private final HashIndex byTrack = new HashIndex();

    /** No visit has lasted longer, so a search by time can stop this far before its start. */
    private volatile double longestSeconds;

    private volatile double latestSeconds = -Double.MAX_VALUE;

    void put(Visit visit, long writtenMillis) {
        StoredVisit stored = StoredVisit.of(visit);
        longestSeconds = Math.max(longestSeconds, Math.ceil(stored.end() - stored.start()) + 1);
        latestSeconds = Math.max(latestSeconds, stored.end());
        int slot = records.slotOf(visit.getId());
        if (slot == Records.ABSENT) {
            records.add(stored, writtenMillis, fresh -> index(visit, fresh, null));
        } else {
            Visit old = records.held(slot).parse().build();
            index(visit, slot, old);
            records.replace(slot, stored, writtenMillis);
            unindex(old, slot, visit);
        }
        if (stored.open()) {
            open.put(visit.getId(), stored);
        } else {
            open.remove(visit.getId());
        }
    }

    void remove(String id) {
        int slot = records.slotOf(id);
        if (slot != Records.ABSENT) {
            removeAt(slot);
        }
    }

    void removeWrittenBy(long limitMillis) {
        records.forEachWrittenBy(limitMillis, this::removeAt);
    }

    private void removeAt(int slot) {
        Visit old = records.held(slot).parse().build();
        open.remove(old.getId());
        unindex(old, slot, null);
        records.remove(slot);
    }

    private void index(Visit visit, int slot, @Nullable Visit predecessor) {
        visit.getObservationIdsList().forEach(id -> byObservation.add(id.hashCode(), slot));
        tracks(visit).forEach(track -> byTrack.add(trackHash(visit.getCamera(), track), slot));
        if (!sameIdentity(visit, predecessor)) {
            byIdentity.add(visit.getIdentityId().hashCode(), slot);
        }
        if (!sameStart(visit, predecessor)) {
            byStart.add(position(visit), slot);
        }
        if (!samePlace(visit, predecessor)) {
            orderIn(visit.getCamera()).add(position(visit), slot);
        }
    }

    private void unindex(Visit visit, int slot, @Nullable Visit successor) {
        visit.getObservationIdsList().forEach(id -> byObservation.remove(id.hashCode(), slot));
        tracks(visit).forEach(track -> byTrack.remove(trackHash(visit.getCamera(), track), slot));
        if (!sameIdentity(visit, successor)) {
            byIdentity.remove(visit.getIdentityId().hashCode(), slot);
        }
        if (!sameStart(visit, successor)) {
            byStart.remove(position(visit));
        }
        if (!samePlace(visit, successor)) {
            orderIn(visit.getCamera()).remove(position(visit));
        }
    }

    private TimeOrder<StoredVisit> orderIn(String camera) {
        return byCamera.computeIfAbsent(camera, absent -> new TimeOrder<>(records));
    }

    private static Position position(Visit visit) {
        return new Position(visit.getStartSeconds(), visit.getId());
    }

    private static boolean sameIdentity(Visit one, @Nullable Visit other) {
        return other != null && one.getIdentityId().equals(other.getIdentityId());
    }

    private static boolean sameStart(Visit one, @Nullable Visit other) {
        return other != null && Double.compare(one.getStartSeconds(), other.getStartSeconds()) == 0;
    }

    private static boolean samePlace(Visit one, @Nullable Visit other) {
        return other != null && sameStart(one, other) && one.getCamera().equals(other.getCamera());
    }

    @Nullable
    StoredVisit get(String id) {
        return records.get(id);
    }

    int count() {
        return records.count();
    }

    Collection<StoredVisit> open() {
        return open.values();
    }

    /** The visits that name this very id, in no order. */
    List<StoredVisit> naming(String identityId) {
        return records.among(
                byIdentity.candidates(identityId.hashCode()),
                visit -> visit.identityId().equals(identityId));
    }

    /** The visits that pass a filter, in list order, from just after a position. */
    Stream<StoredVisit> matching(VisitFilter filter, Position after) {
        if (filter.open().orElse(false)) {
            return among(open(), filter, after);
        }
        TimeOrder<StoredVisit> order = filter.camera().isEmpty() ? byStart : byCamera.get(filter.camera());
        if (order == null) {
            return Stream.empty();
        }
        double earliestStart = filter.start() - longestSeconds;
        return order.after(after.atOrBelow(filter.end()))
                .takeWhile(visit -> visit.start() >= earliestStart)
                .filter(filter::test);
    }

    static Stream<StoredVisit> among(Collection<StoredVisit> visits, VisitFilter filter, Position after) {
        return visits.stream()
                .filter(visit -> visit.position().compareTo(after) > 0 && filter.test(visit))
                .sorted(StoredRecord.NEWEST_FIRST);
    }

    /** The visit that holds an observation; the latest, should a source have used the id twice. */
    Optional<StoredVisit> withObservation(String id) {
        return records.among(byObservation.candidates(id.hashCode()), visit -> true).stream()
                .sorted(StoredRecord.NEWEST_FIRST)
                .filter(visit -> visit.parse().getObservationIdsList().contains(id))
                .findFirst();
    }

    /** The visit that a person belonged to at a time or, without one, last. Being seen outranks being inferred. */
    Optional<StoredVisit> withTrack(String camera, String track, OptionalDouble time) {
        record Match(StoredVisit visit, MemberSpan span) {}
        Comparator<Match> rank = time.isPresent()
                ? Comparator.comparing(match -> !match.span().getInferred())
                : Comparator.comparingDouble(match -> match.span().getEndSeconds());
        return records
                .among(
                        byTrack.candidates(trackHash(camera, track)),
                        visit -> visit.camera().equals(camera))
                .stream()
                .flatMap(visit -> visit.parse().getMembersList().stream()
                        .filter(span -> span.getTrack().equals(track) && (time.isEmpty() || covers(span, time)))
                        .map(span -> new Match(visit, span)))
                .max(rank.thenComparing(Match::visit, StoredRecord.NEWEST_FIRST.reversed()))
                .map(Match::visit);
    }

    private static boolean covers(MemberSpan span, OptionalDouble time) {
        return span.getStartSeconds() <= time.getAsDouble() && time.getAsDouble() < span.getEndSeconds();
    }

    /** The latest event time that any visit has had. */
    OptionalDouble latest() {
        return count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(latestSeconds);
    }

    private static Set<String> tracks(Visit visit) {
        Set<String> tracks = new HashSet<>();
        visit.getMembersList().forEach(span -> tracks.add(span.getTrack()));
        return tracks;
    }

    /** A large multiplier, since camera ids and track ids both tend to differ in their last digit only. */
    private static int trackHash(String camera, String track) {
        return camera.hashCode() * 0x01000193 + track.hashCode();
    }
}
