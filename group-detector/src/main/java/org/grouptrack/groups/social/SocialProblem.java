package org.grouptrack.groups.social;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Neighbours;
import org.grouptrack.groups.refining.window.Walk;

/**
 * Equation 14 for tracklets that have nothing to do with the rest of the window: the scatter of each group about its
 * mean path, plus kappa per group, less the gain of the links; and linked tracklets must be in one group.
 */
final class SocialProblem {
    /** Kappa, the price of a group, in the log odds of the links. */
    static final double GROUP_COST = 3;

    /** Links, and the group of each tracklet in the problem's order, that agree with each other. */
    record Solution(List<Link> links, int[] labels, double cost) {}

    final List<BoxTracklet> tracklets;
    final List<Link> links;
    final List<Neighbours> neighbours;

    /** The paper's beta: the cost of a square metre at one tick. */
    final double distanceWeight;

    /** The number of poses, which is the work of one pass over the tracklets. */
    final long size;

    private final Map<BoxTracklet, Integer> places = new HashMap<>();

    SocialProblem(List<BoxTracklet> tracklets, List<Link> links, List<Neighbours> neighbours, double distanceWeight) {
        this.tracklets = tracklets;
        this.links = links;
        this.neighbours = neighbours;
        this.distanceWeight = distanceWeight;
        tracklets.forEach(tracklet -> places.put(tracklet, places.size()));
        size = tracklets.stream()
                .mapToLong(tracklet -> tracklet.walk().poses().size())
                .sum();
    }

    int placeOf(BoxTracklet tracklet) {
        return places.getOrDefault(tracklet, -1);
    }

    boolean agrees(Link link, int[] labels) {
        return labels[placeOf(link.from())] == labels[placeOf(link.to())];
    }

    /** The walks with each label; labels are below the number of tracklets, and some are unused. */
    List<List<Walk>> clusters(int[] labels) {
        List<List<Walk>> clusters = new ArrayList<>();
        for (int i = 0; i < labels.length; i++) {
            while (clusters.size() <= labels[i]) {
                clusters.add(new ArrayList<>());
            }
            clusters.get(labels[i]).add(tracklets.get(i).walk());
        }
        return clusters;
    }

    Solution assess(List<Link> chosen, int[] labels) {
        double cost = -chosen.stream().mapToDouble(Link::gain).sum();
        for (List<Walk> cluster : clusters(labels)) {
            cost += cluster.isEmpty() ? 0 : GROUP_COST + distanceWeight * MeanPath.scatter(cluster);
        }
        return new Solution(chosen, labels.clone(), cost);
    }
}
