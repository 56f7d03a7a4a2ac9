package org.grouptrack.linker.zone;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.layout.Connection;
import org.grouptrack.linker.internal.layout.LearnedOverlaps;
import org.grouptrack.linker.internal.layout.LearnedRoutes;
import org.grouptrack.linker.state.Changes;

/** Shows a zone's sightings to the learners of its routes and overlaps. On a shared ground nothing is learned. */
final class Layout {
    final LearnedRoutes routes;

    private final LevelTwo rules;
    private final LearnedOverlaps overlaps;

    Layout(LevelTwo rules, Map<String, byte[]> saved, Changes changes) {
        this.rules = rules;
        routes = new LearnedRoutes(rules, saved, changes);
        overlaps = new LearnedOverlaps(saved, changes);
    }

    /** Learns from one window. One without sightings is solved only in some runs, and so must change nothing. */
    void learn(List<List<Intake.Sighting>> cameras, double now) {
        if (!rules.learns() || cameras.isEmpty()) {
            return;
        }
        for (List<Intake.Sighting> sightings : cameras) {
            for (Intake.Sighting sighting : sightings) {
                Node node = sighting.node();
                routes.observe(node.stay, node.isNew && leads(node));
            }
            overlaps.observe(
                    sightings.get(0).node().camera(),
                    sightings.stream()
                            .map(one -> new LearnedOverlaps.Seen(one.node().stay, one.path()))
                            .toList(),
                    now);
        }
        overlaps.learn();
        routes.learn();
    }

    /** For each overlapping camera whose id sorts after a camera's, the map from its ground to that camera's. */
    Map<String, Homography> onto(String camera) {
        return rules.learns() ? overlaps.onto(camera) : Map.of();
    }

    List<Connection> connections() {
        return rules.learns()
                ? Stream.concat(routes.connections(), overlaps.connections()).toList()
                : List.of();
    }

    void forget(double now) {
        double oldest = now - rules.settings().memory().toSeconds();
        routes.forgetBefore(oldest);
        overlaps.forget(now, oldest);
    }

    void forgetPaths() {
        overlaps.forget(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** People who enter together are one piece of evidence for a route, so the first of them stands for all. */
    private static boolean leads(Node node) {
        return node.firstVisit().memberships.stream()
                .noneMatch(other -> other.node.isNew && Node.BY_START.compare(other.node, node) < 0);
    }
}
