package org.grouptrack.groups.social;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Components;
import org.grouptrack.groups.refining.window.Growth;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Neighbours;
import org.grouptrack.groups.refining.window.Person;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WindowSolver;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.grouptrack.groups.social.SocialProblem.Solution;

/**
 * Links and groups tracklets jointly (Qin and Shelton, 2016, algorithm 1): for several numbers of groups K and several
 * starts it runs a {@link DualAscent}, and keeps the answer of least cost plus kappa K. A sweep costs O(K x poses).
 *
 * <p>Tracklets that neither neighbour nor could follow each other are separate problems. The paper tries every K from
 * 1; here K is tried only where one group more or less costs between half and twice kappa. Every problem gets its first
 * start before any gets a second, so that a short budget is shared.
 */
public final class SocialSolver implements WindowSolver {
    /** The first start is from the best links, the second from the best groups, and the rest are perturbed. */
    private static final int STARTS = 3;

    /** The prices of a group, in kappas, whose K are tried. */
    private static final double[] PRICES = {1, 0.5, 2};

    /** Two people who walk this far apart for a whole window cost the same as one group or as two. */
    private static final double PARTING_METRES = 1.2;

    private static final double NEIGHBOUR_METRES = 1.5;

    /** K-means also joins strangers who barely meet; companions are this near on average. */
    private static final double COMPANION_METRES = 1;

    /** The spread of the logarithm of a restart's perturbation. */
    private static final double RESTART_NOISE = 0.7;

    @Override
    public List<Person> solve(Window window, WorkBudget budget) {
        List<Neighbours> neighbours = Neighbours.within(NEIGHBOUR_METRES, window, budget);
        List<SocialProblem> problems = problems(window, neighbours);
        List<Solution> solutions = solveAll(problems, budget);

        List<Link> links = new ArrayList<>();
        int[] groupOf = new int[window.tracklets().size()];
        for (int p = 0; p < problems.size(); p++) {
            links.addAll(solutions.get(p).links());
            for (BoxTracklet tracklet : problems.get(p).tracklets) {
                groupOf[tracklet.index()] =
                        solutions.get(p).labels()[problems.get(p).placeOf(tracklet)];
            }
        }
        List<Chain> chains = new Growth(window, budget).growAll(Chain.along(window, links));
        int[] chainOf = new int[groupOf.length];
        for (int c = 0; c < chains.size(); c++) {
            for (BoxTracklet part : chains.get(c).parts()) {
                chainOf[part.index()] = c;
            }
        }
        Components company = new Components();
        for (Neighbours pair : neighbours) {
            if (pair.metres() < COMPANION_METRES
                    && groupOf[pair.first().index()] == groupOf[pair.second().index()]) {
                company.join(
                        chainOf[pair.first().index()], chainOf[pair.second().index()]);
            }
        }
        return Person.inGroups(
                company.split(chains, chain -> chainOf[chain.parts().get(0).index()]));
    }

    static List<Solution> solveAll(List<SocialProblem> problems, WorkBudget budget) {
        List<List<Link>> ungrouped = problems.stream()
                .map(problem -> LinkAssignment.best(problem.links, Link::gain, budget))
                .toList();
        List<Solution> best = new ArrayList<>();
        Random random = new Random(0);
        for (int start = 0; start < STARTS; start++) {
            DoubleSupplier noise = start < 2 ? () -> 1 : () -> Math.exp(RESTART_NOISE * random.nextGaussian());
            for (int p = 0; p < problems.size() && (start == 0 || !budget.isExhausted()); p++) {
                SocialProblem problem = problems.get(p);
                Seeding seeding = start == 0
                        ? Seeding.from(problem, ungrouped.get(p), noise, budget)
                        : Seeding.groupsFirst(problem, noise, budget);
                if (start == 0) {
                    best.add(problem.assess(ungrouped.get(p), seeding.labels(seeding.groupsAt(1))));
                }
                for (int groups : DoubleStream.of(PRICES)
                        .mapToInt(seeding::groupsAt)
                        .distinct()
                        .toArray()) {
                    if (problem.tracklets.size() > 1 && !budget.isExhausted()) {
                        best.set(p, new DualAscent(problem, seeding.labels(groups), budget).improve(best.get(p)));
                    }
                }
            }
        }
        return best;
    }

    static List<SocialProblem> problems(Window window, List<Neighbours> neighbours) {
        List<Link> links =
                window.links().stream().filter(link -> link.gain() > 0).toList();
        Components related = new Components();
        links.forEach(link -> related.join(link.from().index(), link.to().index()));
        neighbours.forEach(
                pair -> related.join(pair.first().index(), pair.second().index()));
        Map<Integer, List<Link>> linksOf = links.stream()
                .collect(Collectors.groupingBy(link -> related.root(link.from().index())));
        Map<Integer, List<Neighbours>> neighboursOf = neighbours.stream()
                .collect(Collectors.groupingBy(pair -> related.root(pair.first().index())));
        // Each of a pair is half their distance from its mean, so the pair scatters by half the square at each tick.
        double weight = SocialProblem.GROUP_COST
                / (PARTING_METRES * PARTING_METRES / 2 * window.ticks().size());
        List<SocialProblem> problems = new ArrayList<>();
        for (List<BoxTracklet> tracklets : related.split(window.tracklets(), BoxTracklet::index)) {
            int root = related.root(tracklets.get(0).index());
            problems.add(new SocialProblem(
                    tracklets,
                    linksOf.getOrDefault(root, List.of()),
                    neighboursOf.getOrDefault(root, List.of()),
                    weight));
        }
        return problems;
    }
}
