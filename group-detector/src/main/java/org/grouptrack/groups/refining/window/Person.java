package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer about one person.
 *
 * @param companions the others in the person's group, whose movement stands in while the person is hidden
 * @param route the way through the gaps, when the solver has worked one out itself
 */
public record Person(
        Chain chain, List<Chain> companions, @Nullable Walk route) {
    /** The people of some groups, each with the rest of its group for company. */
    public static List<Person> inGroups(List<List<Chain>> groups) {
        List<Person> people = new ArrayList<>();
        for (List<Chain> group : groups) {
            for (Chain chain : group) {
                people.add(new Person(chain, othersThan(chain, group), null));
            }
        }
        return people;
    }

    /** The answer without group terms: the best links by their own gain, grown, and everyone alone. */
    public static List<Person> allAlone(Window window, WorkBudget budget) {
        List<Chain> chains = Chain.along(window, LinkAssignment.best(window.links(), Link::gain, budget));
        return inGroups(new Growth(window, budget)
                .growAll(chains).stream().map(List::of).toList());
    }

    public static List<Chain> othersThan(Chain chain, List<Chain> group) {
        return group.stream().filter(other -> !other.equals(chain)).toList();
    }
}
