package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.groups.energy.MemberAffinity.Outsider;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Neighbours;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WorkBudget;

/** Who walks near whom in a window, within the social distance that its crowd density sets. */
final class Surroundings {
    /** The model's distance is that to the nearest companion; others in the group stand further off. */
    private static final double REACH = 1.5;

    /** Nobody has more people at arm's length. */
    private static final int MOST_NEIGHBOURS = 6;

    private final double socialMetres;
    private final List<Neighbours> pairs;
    private final Map<BoxTracklet, List<BoxTracklet>> nearest = new HashMap<>();

    Surroundings(Window window, EnergyModel model, WorkBudget budget) {
        socialMetres = model.socialMetresAmong(window.crowdSize());
        pairs = Neighbours.within(REACH * socialMetres, window, budget);
        for (Neighbours pair : pairs) {
            note(pair.first(), pair.second());
            note(pair.second(), pair.first());
        }
    }

    double socialMetres() {
        return socialMetres;
    }

    /** Nearest first. */
    List<Neighbours> pairs() {
        return pairs;
    }

    /** Nearest first. */
    List<BoxTracklet> neighboursOf(BoxTracklet tracklet) {
        return nearest.getOrDefault(tracklet, List.of());
    }

    /** A chain's neighbours at a tick, other than the tracklets of its own group. */
    List<Outsider> outsiders(Chain chain, long tick, Set<BoxTracklet> own) {
        BoxTracklet latest = chain.parts().get(0);
        for (BoxTracklet part : chain.parts()) {
            latest = part.walk().firstTick() <= tick ? part : latest;
        }
        List<Outsider> outsiders = new ArrayList<>();
        for (BoxTracklet other : neighboursOf(latest)) {
            if (other.walk().covers(tick) && !own.contains(other)) {
                Pose pose = other.walk().at(tick);
                outsiders.add(new Outsider(chain.walk().at(tick).offsetTo(pose), pose.metresPerSecond()));
            }
        }
        return outsiders;
    }

    private void note(BoxTracklet tracklet, BoxTracklet neighbour) {
        List<BoxTracklet> known = nearest.computeIfAbsent(tracklet, key -> new ArrayList<>());
        if (known.size() < MOST_NEIGHBOURS) {
            known.add(neighbour);
        }
    }
}
