package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.groups.energy.Configuration.Group;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Person;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WindowSolver;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Minimises the variation of the topology energy (Gao and others, 2017, algorithm 1): rounds of group jumps, tracklet
 * jumps and conjugate gradient, until no jump lowers it. A jump costs O(members x ticks) of the groups that it touches.
 *
 * <p>The search starts from the best assignment of links rather than from greedy overlap. A link's motion and appearance
 * energy is the shared log odds, which is the least such energy of any path across the gap, so that a jump needs no
 * descent of its own. Tracklets grow last, once it is settled whose ends are free.
 */
public final class EnergySolver implements WindowSolver {
    private static final int MOST_ROUNDS = 4;

    private final EnergyModel model;

    public EnergySolver(EnergyModel model) {
        this.model = model;
    }

    @Override
    public List<Person> solve(Window window, WorkBudget budget) {
        List<Person> people = new ArrayList<>();
        for (Group group : minimise(window, budget).groups()) {
            List<Chain> chains = group.members.stream().map(Member::chain).toList();
            for (Member member : group.members) {
                people.add(new Person(member.chain(), Person.othersThan(member.chain(), chains), member.route()));
            }
        }
        return people;
    }

    Configuration minimise(Window window, WorkBudget budget) {
        List<Link> links = LinkAssignment.best(window.links(), link -> Configuration.evidence(link, model), budget);
        Surroundings surroundings = new Surroundings(window, model, budget);
        Configuration state = new Configuration(window, model, links, surroundings, budget);
        GroupJumps groups = new GroupJumps(state);
        TrackletJumps tracklets = new TrackletJumps(window, state, model);
        groups.merge(surroundings);
        boolean changed = true;
        for (int round = 0; round < MOST_ROUNDS && changed && !budget.isExhausted(); round++) {
            changed = groups.bridge(window, model, tracklets, budget);
            changed |= groups.split();
            changed |= groups.merge(surroundings);
            changed |= tracklets.bridge();
            changed |= tracklets.cut();
            state.descend();
        }
        if (tracklets.grow(budget)) {
            state.descend();
        }
        return state;
    }
}
