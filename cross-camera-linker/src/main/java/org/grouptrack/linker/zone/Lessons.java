package org.grouptrack.linker.zone;

import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.internal.layout.Ends;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.v1.linker.EndsRecord.Arrival;
import org.jspecify.annotations.Nullable;

/** Shows a zone's sightings and final links to its {@link SiteLearner}. */
final class Lessons {
    /** A link is confident when the clustering scores it this high; training aims at a margin of 1. */
    private static final double CONFIDENT_SCORE = 0.5;

    /** Without embeddings, an entry surely follows nobody when no exit scores above this. */
    private static final double UNLIKELY_SCORE = -0.3;

    /** So many entries of a window teach the weights, and one more for each so many cameras. */
    private static final int EXAMPLES_PER_WINDOW = 4;

    private static final int CAMERAS_PER_EXAMPLE = 100;
    private static final int MOST_OPTIONS = 3;

    private final LevelTwo rules;
    private final SiteLearner site;
    private final Strangers strangers;
    private int examples;

    Lessons(LevelTwo rules, SiteLearner site, Strangers strangers) {
        this.rules = rules;
        this.site = site;
        this.strangers = strangers;
    }

    /** Learns from one window's sightings, given camera by camera. */
    void observe(List<List<Intake.Sighting>> cameras, double now) {
        examples = 0;
        for (int i = 0; rules.settings().learns() && i < cameras.size(); i++) {
            List<Intake.Sighting> sightings = cameras.get(i);
            site.observe(sightings.get(0).node().camera(), sightings, now);
            for (Intake.Sighting sighting : sightings) {
                Node node = sighting.node();
                // A shared ground can wait until a node is final, by when most have ended and are written once.
                if (node.isFinal || rules.ground() != GroundMode.SHARED) {
                    site.extend(
                            logged(node, !node.isFinal && node.start >= now - Observation.WINDOW_SECONDS), node.stay);
                }
            }
        }
        if (!cameras.isEmpty()) {
            site.learn(now);
        }
    }

    /** Learns from a node that is about to become final, and from its person's node before it. */
    void finalise(Node node, @Nullable Node before, double now) {
        if (!rules.settings().learns()) {
            return;
        }
        Stay from = before != null ? before.stay : node.person.lastStay;
        boolean walked = from != null
                && !from.camera().equals(node.camera())
                && from.end() <= node.start + Reach.OVERLAP_SECONDS;
        Arrival arrival = walked ? arrivalOf(node) : Arrival.FROM_NOWHERE;
        site.arrive(logged(node, rules.ground() == GroundMode.SHARED), arrival, walked ? from : null);
        if (examples < EXAMPLES_PER_WINDOW + site.cameraCount() / CAMERAS_PER_EXAMPLE) {
            if (before != null && (arrival == Arrival.CONFIDENT || arrival == Arrival.RECOGNISED)) {
                teach(node, before, true, now);
            } else if (from == null && !node.exits.isEmpty() && followsNobody(node)) {
                teach(node, node.exits.get(0).node(), false, now);
            }
        }
    }

    /** Takes a node out of the traffic that is kept for learning. */
    void erase(Node node) {
        site.erase(node.camera(), logged(node, false));
    }

    private Ends logged(Node node, boolean mayBegin) {
        if (node.logged == null) {
            node.logged = mayBegin && leads(node) ? site.log(node.stay) : site.find(node.stay);
        }
        return node.logged;
    }

    /** People who enter together are one piece of evidence, so the first of them stands for all. */
    private static boolean leads(Node node) {
        for (Membership other : node.firstVisit().memberships) {
            if (Node.BY_START.compare(other.node, node) < 0
                    && Watermark.boundaryAfter(other.node.start) == Watermark.boundaryAfter(node.start)) {
                return false;
            }
        }
        return true;
    }

    private Arrival arrivalOf(Node node) {
        double all = 0;
        double byLooks = 0;
        for (Node.Link link : node.links) {
            if (link.currentPerson() == node.person) {
                double score = rules.people().score(link.evidence());
                all += score;
                byLooks += link.evidence().features()[PersonFeature.EMBEDDING.ordinal()] > 0 ? score : 0;
            }
        }
        if (byLooks >= CONFIDENT_SCORE) {
            return Arrival.RECOGNISED;
        }
        return all >= CONFIDENT_SCORE ? Arrival.CONFIDENT : Arrival.DOUBTFUL;
    }

    private static boolean followsNobody(Node node) {
        return node.look.length > 0 || node.exits.stream().allMatch(exit -> exit.score() < UNLIKELY_SCORE);
    }

    /** Teaches an entry with one exit, and with its rivals from the same camera. */
    private void teach(Node entry, Node first, boolean linked, double now) {
        Level level = Successions.levelOf(first, entry);
        if (first.forgotten
                || first.exitTaken
                || first.camera().equals(entry.camera())
                || !rules.succession(level).reach().allows(first.stay, entry.stay)) {
            return;
        }
        Stream<Node> rivals = entry.exits.stream()
                .map(Node.Exit::node)
                .filter(exit -> exit.camera().equals(first.camera()) && exit.person != entry.person)
                .filter(exit -> exit != first && !exit.exitTaken && !exit.forgotten);
        List<SiteLearner.Option> options = Stream.concat(Stream.of(first), rivals)
                .limit(MOST_OPTIONS)
                .map(exit -> new SiteLearner.Option(
                        exit.stay, strangers.contrast(exit.stay, exit.bestLook(), entry.stay, entry.look)))
                .toList();
        site.teach(level, entry.stay, options, linked, now);
        examples++;
    }
}
