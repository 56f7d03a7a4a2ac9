package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.service.internal.answers.Headcount;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.service.internal.VisitSummary;

/**
 * An identity that has open visits, in one camera or in several whose views overlap. The index holds all of this in one
 * key, so counting who is in view reads no record.
 *
 * @param people each counted once
 */
record GroupInView(String id, String zone, int people, List<OpenVisit> visits) {
    /** What one camera sees of the group. */
    record OpenVisit(String camera, int size) {}

    static GroupInView of(Identity identity, List<VisitSummary> open) {
        return new GroupInView(
                identity.getId(),
                identity.getZone(),
                Headcount.of(
                        identity.getSize(),
                        open.stream().map(VisitSummary::getSize).toList()),
                open.stream()
                        .map(visit -> new OpenVisit(visit.getCamera(), visit.getSize()))
                        .sorted(Comparator.comparing(OpenVisit::camera).thenComparingInt(OpenVisit::size))
                        .toList());
    }

    static List<GroupInView> all(Database.Snapshot snapshot) {
        return snapshot.keys(Table.IN_VIEW.key().build()).stream()
                .map(key -> read(key.parts()))
                .toList();
    }

    private static GroupInView read(Key.Reader parts) {
        GroupInView group = new GroupInView(parts.text(), parts.text(), parts.integer(), new ArrayList<>());
        while (parts.hasMore()) {
            group.visits.add(new OpenVisit(parts.text(), parts.integer()));
        }
        return group;
    }

    Key key() {
        Key.Builder key = Table.IN_VIEW.key().text(id).text(zone).integer(people);
        visits.forEach(visit -> key.text(visit.camera()).integer(visit.size()));
        return key.build();
    }
}
