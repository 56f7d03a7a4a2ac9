package org.grouptrack.groups.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Growth;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Person;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WindowSolver;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Links tracklets with the help of the social topology graph (Gao and others, "A Graphical Social Topology Model for
 * Multi-Object Tracking", sections III and V). It costs O(n^2) per tick for n people in view.
 *
 * <p>The paper settles the links inside groups first and then everyone else's. Here the winners inside each group get
 * extra gain in one assignment of all links, so that a mistaken group cannot override clear motion or appearance.
 */
public final class TopologySolver implements WindowSolver {
    private final TopologyModel model;

    public TopologySolver(TopologyModel model) {
        this.model = model;
    }

    @Override
    public List<Person> solve(Window window, WorkBudget budget) {
        InGroupAssociation groups = new InGroupAssociation(GroupHistory.of(window, model, budget));
        Map<Link, Double> support = groups.support(window.links(), budget);
        List<Link> links =
                LinkAssignment.best(window.links(), link -> link.gain() + support.getOrDefault(link, 0.0), budget);
        List<Chain> chains = new Growth(window, budget).growAll(Chain.along(window, links));

        Chain[] chainOf = new Chain[window.tracklets().size()];
        chains.forEach(chain -> chain.parts().forEach(part -> chainOf[part.index()] = chain));
        List<Person> people = new ArrayList<>();
        for (Chain chain : chains) {
            List<Chain> group = chain.parts().stream()
                    .flatMap(part -> groups.companionsAtEnd(part).stream())
                    .map(companion -> chainOf[companion.index()])
                    .distinct()
                    .toList();
            people.add(new Person(chain, Person.othersThan(chain, group), null));
        }
        return people;
    }
}
