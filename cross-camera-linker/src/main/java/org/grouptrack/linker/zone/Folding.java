package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.identity.Ids;

/** Folds the updates before a boundary into their visits and tracks, in an order that depends on content alone. */
final class Folding {
    /** A visit whose last point is further than this before the boundary has left the view. */
    private static final double OPEN_SECONDS = Observation.WINDOW_SECONDS / 2;

    private final ZoneMemory memory;
    private final Publisher publisher;
    private int pass;

    private record Due(VisitState visit, VisitUpdate update, double time) {
        static final Comparator<Due> ORDER =
                Comparator.comparingDouble(Due::time).thenComparing(Due::update, VisitState.UPDATE_ORDER);
    }

    Folding(ZoneMemory memory, Publisher publisher) {
        this.memory = memory;
        this.publisher = publisher;
    }

    /** Folds one window, closes the visits that did not last to its end, and tells whether any remain open. */
    boolean fold(double boundary) {
        List<VisitState> newVisits = new ArrayList<>();

        for (Due next : dueAt(boundary)) {
            VisitState visit = next.visit();
            if (!visit.isFolded()) {
                newVisits.add(visit);
            }
            int size = visit.sizeOf(visit.parts.get(0));
            Observation observation = visit.foldNext();
            observation.members().forEach(member -> fold(visit, observation, member));
            memory.changes.changed(visit);
            if (size != visit.sizeOf(visit.parts.get(0))) {
                publisher.visitAndIdentities(visit);
            }
        }
        newVisits.sort(VisitState.BY_START);
        newVisits.forEach(memory::addFolded);

        boolean anyOpen = false;
        for (VisitState visit : memory.open) {
            if (!visit.forgotten && visit.waiting.isEmpty()) {
                // One observation that runs on for hours must not make every window until then worth solving.
                double ahead = visit.stay().end() - boundary;
                if (ahead < -OPEN_SECONDS || ahead > Reach.MAX_GAP_SECONDS) {
                    visit.open = false;
                    publisher.visit(visit);
                } else {
                    anyOpen = true;
                }
            }
        }
        memory.open.removeIf(visit -> visit.forgotten || !visit.open);
        return anyOpen;
    }

    /** Camera by camera, since what is folded in one has no bearing on another, and in order of time within each. */
    private List<Due> dueAt(double boundary) {
        pass++;
        Map<String, List<Due>> byCamera = new LinkedHashMap<>();
        for (VisitState visit : Objects.requireNonNullElse(memory.waiting.remove(boundary), List.<VisitState>of())) {
            if (visit.gatheredBy == pass) {
                continue;
            }
            visit.gatheredBy = pass;
            for (VisitUpdate update : visit.waiting) {
                if (update.time() < boundary) {
                    byCamera.computeIfAbsent(visit.camera, camera -> new ArrayList<>())
                            .add(new Due(visit, update, update.time()));
                }
            }
        }
        List<Due> due = new ArrayList<>();
        for (List<Due> ofCamera : byCamera.values()) {
            ofCamera.sort(Due.ORDER);
            due.addAll(ofCamera);
        }
        return due;
    }

    private void fold(VisitState visit, Observation observation, Tracklet member) {
        Stay stay = Stay.ofMember(observation, member);
        Presence presence = visit.presenceOf(member.track());
        TrackState track =
                presence != null ? memory.trackOf(presence) : memory.latestTrack(visit.camera, member.track());
        double since = member.path().start();
        if (track != null && (presence != null || Reach.sameTrack(track.stay(), stay))) {
            // A person who changes visit was never out of view, so their spans leave no gap.
            double seenUntil = track.presences.get(track.presences.size() - 1).end();
            since = seenUntil <= member.path().end() ? seenUntil : since;
            track.passage.extend(stay);
            memory.changes.changed(track);
        } else {
            track = new TrackState(new Passage(Ids.ofPart(visit.id, member.track(), since), stay), member.track());
            memory.index(track);
            memory.changes.created(track);
        }
        if (presence != null) {
            presence.extend(member, since);
            return;
        }
        presence = new Presence(visit, member.track(), track.passage.id(), new ArrayList<>(1));
        presence.extend(member, since);
        boolean cameFromElsewhere = !track.presences.isEmpty()
                && presence.cameFrom(track.presences.get(0).previousTrack());
        visit.presences.add(presence);
        memory.index(presence);
        if (cameFromElsewhere || since != member.path().start()) {
            publisher.visit(visit);
        }
    }
}
