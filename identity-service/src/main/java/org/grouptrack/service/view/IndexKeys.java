package org.grouptrack.service.view;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.service.view.TimeIndex.Category;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.StoredIdentity;
import org.grouptrack.v1.service.internal.StoredVisit;
import org.grouptrack.v1.service.internal.VisitSummary;

/** The index keys that a record has. They follow from the records alone, so a step can work out which ones it changes. */
final class IndexKeys {
    private IndexKeys() {}

    static Key age(long writtenMillis, Key record) {
        return Table.BY_AGE.key().number(writtenMillis).raw(record.bytes()).build();
    }

    static Key recordOfAge(Key age) {
        Key.Reader parts = age.parts();
        parts.number();
        return new Key(parts.rest());
    }

    /** What the keys of the visits with an observation start with. */
    static Key observation(String id) {
        return Table.BY_OBSERVATION.key().text(id).build();
    }

    /** What the keys of the visits with a track start with. */
    static Key track(String camera, String track) {
        return Table.BY_TRACK.key().text(camera).text(track).build();
    }

    static Set<Key> ofVisit(StoredVisit stored) {
        if (!stored.hasVisit()) {
            return Set.of();
        }
        Visit visit = stored.getVisit();
        String id = visit.getId();
        Set<Key> keys = new HashSet<>();
        keys.add(age(stored.getIndexedMs(), Records.visitKey(id)));
        visit.getObservationIdsList()
                .forEach(observation -> keys.add(observation(observation).then().last(id)));
        visit.getMembersList()
                .forEach(span -> keys.add(
                        track(visit.getCamera(), span.getTrack()).then().last(id)));
        Category category = Category.of("", 0, 0, visit.getOpen(), visit.getEndSeconds() - visit.getStartSeconds());
        Position position = new Position(visit.getStartSeconds(), id);
        keys.add(TimeIndex.VISITS.key(TimeIndex.scope("", ""), category, position));
        keys.add(TimeIndex.VISITS.key(TimeIndex.scope(visit.getCamera(), ""), category, position));
        return keys;
    }

    /** These also depend on the visits of the ids that were retired into it. An identity without visits is in no list. */
    static Set<Key> ofIdentity(Records records, String id) {
        StoredIdentity stored = records.identity(id);
        if (!stored.hasIdentity()) {
            return Set.of();
        }
        Set<Key> keys = new HashSet<>();
        keys.add(age(stored.getIndexedMs(), Records.identityKey(id)));
        List<VisitSummary> journey = Records.isLiving(stored) ? records.journey(id) : List.of();
        if (!journey.isEmpty()) {
            addListings(stored.getIdentity(), journey, keys);
        }
        return keys;
    }

    /**
     * Whether a living identity's record changed in no way that moves a key or a sum, as when its open visits grow by a window. That is
     * the usual change, and telling it needs none of the identity's other records.
     */
    static boolean isOnlySeenLonger(StoredIdentity before, StoredIdentity after) {
        Identity was = before.getIdentity();
        Identity is = after.getIdentity();
        boolean alike = Records.isLiving(before)
                && Records.isLiving(after)
                && before.getIndexedMs() == after.getIndexedMs()
                && was.getSize() == is.getSize()
                && was.getZone().equals(is.getZone())
                && Double.compare(was.getFirstSeenSeconds(), is.getFirstSeenSeconds()) == 0
                && before.getRetiredIdsList().equals(after.getRetiredIdsList())
                && before.getVisitsCount() == after.getVisitsCount()
                && TimeIndex.durationClassOf(secondsSeen(was, before.getVisitsList()))
                        == TimeIndex.durationClassOf(secondsSeen(is, after.getVisitsList()));
        for (int i = 0; alike && i < after.getVisitsCount(); i++) {
            VisitSummary one = before.getVisits(i);
            VisitSummary other = after.getVisits(i);
            alike = one.getOpen() == other.getOpen()
                    && one.getSize() == other.getSize()
                    && one.getCamera().equals(other.getCamera())
                    && (one.getOpen() || one.equals(other));
        }
        return alike;
    }

    private static double secondsSeen(Identity identity, List<VisitSummary> visits) {
        double end = Double.NEGATIVE_INFINITY;
        for (VisitSummary visit : visits) {
            end = Math.max(end, visit.getEndSeconds());
        }
        return end - identity.getFirstSeenSeconds();
    }

    private static void addListings(Identity identity, List<VisitSummary> journey, Set<Key> keys) {
        Map<String, Boolean> openIn = new HashMap<>();
        journey.forEach(visit -> openIn.merge(visit.getCamera(), visit.getOpen(), Boolean::logicalOr));
        boolean present = openIn.containsValue(true);
        if (present) {
            keys.add(GroupInView.of(
                            identity,
                            journey.stream().filter(VisitSummary::getOpen).toList())
                    .key());
        }
        Listing listing = new Listing(identity, openIn.size(), secondsSeen(identity, journey));
        keys.add(listing.key("", "", present));
        keys.add(listing.key("", identity.getZone(), present));
        openIn.forEach((camera, open) -> keys.add(listing.key(camera, identity.getZone(), open)));
    }

    private record Listing(Identity identity, int cameras, double seconds) {
        Key key(String camera, String zone, boolean open) {
            return TimeIndex.IDENTITIES.key(
                    TimeIndex.scope(camera, zone),
                    Category.of(zone, identity.getSize(), cameras, open, seconds),
                    new Position(identity.getFirstSeenSeconds(), identity.getId()));
        }
    }
}
