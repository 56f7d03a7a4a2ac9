package org.grouptrack.groups.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Walk;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Finds a group's lost members again by their polar position about its centre and by their appearance (equation 11).
 * The centre follows the members who stay in view. When none does, the group as a whole is first linked to a later one
 * by their centres (equation 10).
 */
final class InGroupAssociation {
    /** How well people keep their place in a group, along the radius and around the circle. */
    private static final double RADIUS_ERROR_METRES = 0.4;

    private static final double ARC_ERROR_METRES = 0.5;

    /** The error of a predicted centre, and its growth with the gap. */
    private static final double CENTRE_ERROR_METRES = 0.5;

    private static final double CENTRE_DRIFT_PER_SECOND = 0.3;

    /** The log odds that a member at exactly its old place adds to a link. */
    private static final double PLACE_GAIN = 3;

    /** Groups are linked within this many standard errors. */
    private static final double CENTRE_GATE = 2.5;

    private final Map<BoxTracklet, Formation> atLoss = new HashMap<>();
    private final Map<Integer, Formation> first = new LinkedHashMap<>();
    private final Map<Integer, Formation> last = new LinkedHashMap<>();

    InGroupAssociation(List<Formation> history) {
        for (Formation formation : history) {
            first.putIfAbsent(formation.group(), formation);
            List<BoxTracklet> seen = formation.seenAt(formation.tick());
            if (seen.size() > 1) {
                last.put(formation.group(), formation);
            }
            for (BoxTracklet member : seen) {
                // The last tick of a tracklet is often spoilt by the occlusion that ends it.
                if (member.walk().lastTick() - formation.tick() <= 2) {
                    atLoss.put(member, formation);
                }
            }
        }
    }

    /** The others in a tracklet's group when it ended. */
    List<BoxTracklet> companionsAtEnd(BoxTracklet tracklet) {
        Formation formation = atLoss.get(tracklet);
        return formation == null
                ? List.of()
                : formation.poses().keySet().stream()
                        .filter(other -> !other.equals(tracklet))
                        .toList();
    }

    /** The log odds that the groups add to those links which win the assignment within their group. */
    Map<Link, Double> support(List<Link> links, WorkBudget budget) {
        Map<Integer, Formation> successors = linkGroups(budget);
        Map<Integer, List<Link>> byGroup = new LinkedHashMap<>();
        Map<Link, Double> places = new HashMap<>();
        for (Link link : links) {
            Formation before = atLoss.get(link.from());
            if (before != null && budget.tryToSpend(before.poses().size())) {
                places.put(link, placeGain(link, before, successors));
                byGroup.computeIfAbsent(before.group(), key -> new ArrayList<>())
                        .add(link);
            }
        }
        Map<Link, Double> support = new HashMap<>();
        for (List<Link> inGroup : byGroup.values()) {
            List<Link> placed = inGroup.stream()
                    .filter(link -> places.getOrDefault(link, 0.0) > 0)
                    .toList();
            for (Link link :
                    LinkAssignment.best(placed, link -> places.getOrDefault(link, 0.0) + link.appearance(), budget)) {
                support.put(link, places.get(link));
            }
        }
        return support;
    }

    private static double placeGain(Link link, Formation before, Map<Integer, Formation> successors) {
        Vec2 oldPlace = before.centre().offsetTo(link.from().walk().at(before.tick()));
        long tick = link.to().walk().firstTick();
        List<BoxTracklet> anchors = before.seenAt(tick).stream()
                .filter(member -> !member.equals(link.from()) && !member.equals(link.to()))
                .toList();
        if (!anchors.isEmpty()) {
            Pose centre = before.centre().movedBy(before.advanceOf(anchors, tick));
            return PLACE_GAIN
                    * polarAffinity(oldPlace, centre.offsetTo(link.to().walk().at(tick)));
        }
        Formation after = successors.get(before.group());
        if (after == null || !after.poses().containsKey(link.to())) {
            return 0;
        }
        return PLACE_GAIN
                * polarAffinity(
                        oldPlace, after.centre().offsetTo(link.to().walk().at(after.tick())));
    }

    /** From 0 to 1. The angle is weighed by the radius, since it means nothing at the centre. */
    static double polarAffinity(Vec2 before, Vec2 after) {
        double radial = (after.length() - before.length()) / RADIUS_ERROR_METRES;
        double angle = Math.acos(Math.max(-1, Math.min(1, before.cosineTo(after))));
        double arc = angle * Math.sqrt(before.length() * after.length()) / ARC_ERROR_METRES;
        return Math.exp(-(radial * radial + arc * arc) / 2);
    }

    /** For each group that was lost, the first formation of the group that takes up its walk. */
    private Map<Integer, Formation> linkGroups(WorkBudget budget) {
        List<Formation> ended = List.copyOf(last.values());
        List<Formation> born = List.copyOf(first.values());
        Map<Integer, Formation> successors = new HashMap<>();
        if (!budget.tryToSpend((long) ended.size() * born.size())) {
            return successors;
        }
        List<Pose> centres = born.stream().map(Formation::centre).toList();
        double[][] gains = new double[ended.size()][born.size()];
        for (int i = 0; i < ended.size(); i++) {
            long lastSeen = ended.get(i).poses().keySet().stream()
                    .mapToLong(member -> member.walk().lastTick())
                    .max()
                    .orElseThrow();
            Pose centre = ended.get(i).centre();
            for (int j = 0; j < born.size(); j++) {
                long tick = born.get(j).tick();
                if (tick > lastSeen) {
                    double seconds = (tick - ended.get(i).tick()) * Walk.TICK_SECONDS;
                    double error = CENTRE_ERROR_METRES + CENTRE_DRIFT_PER_SECOND * seconds;
                    gains[i][j] = (CENTRE_GATE
                                    - centre.movedBy(centre.velocity().times(seconds))
                                                    .metresTo(centres.get(j))
                                            / error)
                            / error;
                }
            }
        }
        int[] match = Hungarian.maximise(gains);
        for (int i = 0; i < match.length; i++) {
            if (match[i] != Hungarian.UNMATCHED) {
                successors.put(ended.get(i).group(), born.get(match[i]));
            }
        }
        return successors;
    }
}
