package org.grouptrack.groups.refining.window;

import java.util.List;

/** A method that decides which tracklets of a window are one person, and who walks with whom. It keeps no state. */
public interface WindowSolver {
    /** People whose chains hold every tracklet exactly once, whether or not the budget lasts. */
    List<Person> solve(Window window, WorkBudget budget);
}
