package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.linker.handover.Passage;

/** One person's remembered presences, in order of time, along the tracks that handovers have joined. */
final class Person {
    final List<Presence> presences = new ArrayList<>();
    private final String id;

    /** Tells apart two people of one id, as when the track between them has been erased. */
    final Passage first;

    Person(TrackState first) {
        this.first = first.passage;
        id = first.person();
        for (TrackState track = first; track != null; track = track.next) {
            presences.addAll(track.presences);
        }
    }

    /** Whether nobody shared any of their visits. */
    boolean isAlwaysAlone() {
        for (Presence presence : presences) {
            if (presence.visit.presences.size() > 1) {
                return false;
            }
        }
        return true;
    }

    String id() {
        return id;
    }
}
