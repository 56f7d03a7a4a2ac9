package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.groups.energy.Configuration.Group;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Neighbours;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WorkBudget;

/** The jumps that change who walks with whom: bridge, split and merge. Each returns whether any was taken. */
final class GroupJumps {
    private final Configuration state;
    private final Set<Set<Group>> triedMerges = new HashSet<>();

    GroupJumps(Configuration state) {
        this.state = state;
    }

    /** Joins a group that ends to one that begins, linking their members all at once (equation 15). */
    boolean bridge(Window window, EnergyModel model, TrackletJumps tracklets, WorkBudget budget) {
        Map<List<Group>, List<Link>> between = new LinkedHashMap<>();
        for (Link link : window.links()) {
            Group from = state.groupOf(link.from());
            Group to = state.groupOf(link.to());
            if (!from.equals(to) && from.members.size() > 1 && to.members.size() > 1 && joinsLooseEnds(link)) {
                between.computeIfAbsent(List.of(from, to), key -> new ArrayList<>())
                        .add(link);
            }
        }
        boolean taken = false;
        for (List<Link> links : between.values()) {
            List<Link> matched = LinkAssignment.best(
                    links.stream().filter(this::joinsLooseEnds).toList(),
                    link -> Configuration.evidence(link, model) + TrackletJumps.GREATEST_SACRIFICE,
                    budget);
            taken |= !matched.isEmpty() && tracklets.relink(matched, List.of(), TrackletJumps.Company.UNITED);
        }
        return taken;
    }

    /** Takes the member of highest energy out of each group whose energy varies by more than the threshold. */
    boolean split() {
        boolean taken = false;
        for (Group group : state.groups()) {
            if (group.suspect >= 0) {
                List<Member> rest = new ArrayList<>(group.members);
                Member leaver = rest.remove(group.suspect);
                taken |= state.tryToReplace(List.of(group), List.of(rest, List.of(leaver)));
            }
        }
        return taken;
    }

    /** Joins groups, lone people included, that have members within the social distance; the nearest first. */
    boolean merge(Surroundings surroundings) {
        boolean taken = false;
        for (Neighbours pair : surroundings.pairs()) {
            Group first = state.groupOf(pair.first());
            Group second = state.groupOf(pair.second());
            if (pair.metres() < surroundings.socialMetres()
                    && !first.equals(second)
                    && triedMerges.add(Set.of(first, second))) {
                List<Member> both = new ArrayList<>(first.members);
                both.addAll(second.members);
                taken |= state.tryToReplace(List.of(first, second), List.of(both));
            }
        }
        return taken;
    }

    private boolean joinsLooseEnds(Link link) {
        List<BoxTracklet> before = state.memberOf(link.from()).chain().parts();
        return before.get(before.size() - 1).equals(link.from())
                && state.memberOf(link.to()).chain().parts().get(0).equals(link.to());
    }
}
