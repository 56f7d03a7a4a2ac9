package org.grouptrack.service.internal.alerts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.service.internal.answers.Headcount;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;

/** One identity in a rule's place in one second, with the visits that have it there. */
record Sighting(Identity identity, List<Visit> visits, long seconds) {

    int people() {
        return Headcount.of(
                identity.getSize(), visits.stream().map(Visit::getSize).toList());
    }

    /** The marks of each member, who has a track in each camera and may have a person's id. */
    Collection<List<Long>> members() {
        Map<String, List<Long>> members = new HashMap<>();
        for (Visit visit : visits) {
            for (MemberSpan span : visit.getMembersList()) {
                if (span.getStartSeconds() <= seconds && seconds <= span.getEndSeconds()) {
                    String track = visit.getCamera() + '\n' + span.getTrack();
                    members.computeIfAbsent(
                                    span.getPersonId().isEmpty() ? track : span.getPersonId(),
                                    person -> new ArrayList<>(List.of(Marks.of(person))))
                            .add(Marks.of(track));
                }
            }
        }
        return members.values();
    }

    /** The marks of the identity, its visits and its members. */
    List<Long> marks() {
        List<Long> marks = new ArrayList<>(List.of(Marks.of(identity.getId())));
        visits.forEach(visit -> marks.add(Marks.of(visit.getId())));
        members().forEach(marks::addAll);
        return marks;
    }
}
