package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.internal.layout.ClockShift;
import org.grouptrack.linker.internal.layout.Seen;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.v1.linker.SpanRecord;
import org.jspecify.annotations.Nullable;

/** Applies the updates before a boundary to their visits and nodes, in an order that depends on content alone. Nodes are
 * on the zone's clock, so the updates of a camera whose clock is behind wait for a later boundary. */
final class Intake {
    /** A visit whose last point is further than this before the boundary has left the view. */
    private static final double OPEN_SECONDS = Observation.WINDOW_SECONDS / 2;

    private final Visits visits;
    private final People people;
    private final Strangers strangers;
    private final SiteLearner site;
    private final Publisher publisher;

    /** Where a node was in one window, on the zone's clock and on its camera's. */
    record Sighting(Node node, Trajectory path, Trajectory pathAsSent) implements Seen {
        @Override
        public Stay stay() {
            return node.stay;
        }
    }

    private record Due(VisitState visit, VisitUpdate update, double delay) {}

    Intake(Visits visits, People people, Strangers strangers, SiteLearner site, Publisher publisher) {
        this.visits = visits;
        this.people = people;
        this.strangers = strangers;
        this.site = site;
        this.publisher = publisher;
    }

    /** Applies one window, and returns its sightings, camera by camera. */
    List<List<Sighting>> apply(double now) {
        Map<String, List<Due>> byCamera = new TreeMap<>();
        for (VisitState visit : visits.takeDue(now)) {
            for (VisitUpdate update : visit.waiting) {
                double delay = site.delay(visit.camera, update.time());
                if (update.time() + delay < now) {
                    byCamera.computeIfAbsent(visit.camera, camera -> new ArrayList<>())
                            .add(new Due(visit, update, delay));
                } else if (update.time() < now) {
                    visits.await(visit, now);
                }
            }
        }
        List<VisitState> begun = new ArrayList<>();
        List<List<Sighting>> sightings = new ArrayList<>(byCamera.size());
        for (List<Due> ofCamera : byCamera.values()) {
            ofCamera.sort(Comparator.comparing(Due::update, VisitState.UPDATE_ORDER));
            List<Sighting> seen = new ArrayList<>();
            for (Due due : ofCamera) {
                if (!due.visit().hasBegun()) {
                    begun.add(due.visit());
                }
                applyNext(due.visit(), due.delay(), now, seen);
            }
            sightings.add(seen);
        }
        begun.sort(VisitState.BY_START);
        begun.forEach(visits::begin);
        return sightings;
    }

    /** Closes the visits that did not last to a boundary, and tells whether any remain open without an update. */
    boolean closeVisits(double now) {
        boolean anyOpen = false;
        for (VisitState visit : visits.open()) {
            if (visit.waiting.isEmpty()) {
                // One observation that runs on for hours must not make every window until then worth solving.
                double ahead = visit.end() - now;
                visit.open = ahead >= -OPEN_SECONDS && ahead <= Reach.MAX_GAP_SECONDS;
                anyOpen |= visit.open;
                if (!visit.open) {
                    publisher.visit(visit);
                }
            }
        }
        visits.open();
        return anyOpen;
    }

    private void applyNext(VisitState visit, double delay, double now, List<Sighting> seen) {
        int size = visit.sizeOf(visit.parts.get(0));
        Observation sent = visit.applyNext(delay);
        Observation observation = ClockShift.later(sent, delay);
        if (sent.members().isEmpty()) {
            seen.add(new Sighting(applyGroup(visit, Stay.of(observation), now), observation.path(), sent.path()));
        }
        for (int i = 0; i < sent.members().size(); i++) {
            Tracklet member = observation.members().get(i);
            Node node = applyMember(visit, sent.members().get(i), Stay.ofMember(observation, member), now);
            seen.add(new Sighting(node, member.path(), sent.members().get(i).path()));
        }
        visits.changed(visit);
        if (size != visit.sizeOf(visit.parts.get(0))) {
            publisher.visitAndIdentities(visit);
        }
    }

    private Node applyGroup(VisitState visit, Stay stay, double now) {
        Membership known = visit.membershipOf("");
        Node node = grow(known == null ? null : known.node, visit.id, "", stay, now);
        if (known == null) {
            new Membership(visit, node, List.of());
        }
        return node;
    }

    private Node applyMember(VisitState visit, Tracklet member, Stay stay, double now) {
        Membership known = visit.membershipOf(member.track());
        if (known != null) {
            known.extend(member);
            return grow(known.node, known.node.id, member.track(), stay, now);
        }
        Node node = people.latestOf(visit.camera, member.track());
        double since = member.path().start();
        if (node != null && Reach.sameTrack(node.stay, stay)) {
            // A person who changes visit was never out of view, so their spans leave no gap.
            double seenUntil = node.lastMembership().endAsSent();
            since = seenUntil <= member.path().end() ? seenUntil : since;
            grow(node, node.id, member.track(), stay, now);
        } else {
            node = grow(null, Ids.ofPart(visit.id, member.track(), since), member.track(), stay, now);
        }
        List<SpanRecord> spans = new ArrayList<>(1);
        Membership.append(spans, member, since);
        new Membership(visit, node, spans);
        publisher.visit(visit);
        return node;
    }

    /** Extends a node by one observation's stay, or starts a new one with it. */
    private Node grow(@Nullable Node known, String id, String track, Stay stay, double now) {
        float[] embedding = Vectors.meanOfUnits(stay.appearance().embeddings());
        Stay plain = stay.withoutEmbeddings();
        Node node = known != null ? known : people.add(id, track, plain);
        if (known != null) {
            node.stay = node.stay.followedBy(plain);
            people.changed(node);
        } else {
            strangers.addColours(node.camera(), plain.hsvRoots(), now);
        }
        node.grewAt = now;
        if (embedding.length > 0) {
            addEmbedding(node, embedding, now);
        }
        return node;
    }

    private void addEmbedding(Node node, float[] embedding, double now) {
        if (node.isFinal) {
            if (!node.person.isStored()) {
                people.pool(node.person, strangers.look(node.camera(), embedding));
            }
            return;
        }
        if (node.embeddingCount == 0) {
            strangers.addEmbedding(node.camera(), embedding, now);
        } else if (node.embeddingCount == 1) {
            strangers.addSameTrack(node.camera(), node.embedding, embedding, now);
        }
        node.embedding = Vectors.blend(node.embedding, embedding, 1.0 / ++node.embeddingCount);
    }
}
