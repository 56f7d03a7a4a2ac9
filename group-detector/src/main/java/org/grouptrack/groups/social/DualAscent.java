package org.grouptrack.groups.social;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.groups.refining.window.Components;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Walk;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.grouptrack.groups.social.SocialProblem.Solution;

/**
 * Solves a {@link SocialProblem} for one K and one start (equations 15 to 20). Links and groups are chosen apart, each
 * with the multipliers added to its costs, and the multipliers of every link that crosses groups then rise.
 *
 * <p>The dual is piecewise linear, so it is climbed by shrinking subgradient steps rather than by the paper's L-BFGS.
 * The paper returns links that may still cross groups; here each step's answer is repaired, and the cheapest is kept.
 */
final class DualAscent {
    private static final int MOST_STEPS = 6;
    private static final int MOST_SWEEPS = 4;
    private static final double FIRST_STEP = 1;

    /** A tracklet this many groups' prices from a mean path will never join it. */
    private static final double FAR = 5;

    private final SocialProblem problem;
    private final WorkBudget budget;
    private final int[] labels;
    private final int groups;
    private final Map<Link, double[]> multipliers = new HashMap<>();

    /** D of equation 11, by group and tracklet, and the members for which each row was computed. */
    private final double[][] distances;

    private final List<List<Walk>> measured = new ArrayList<>();

    DualAscent(SocialProblem problem, int[] start, WorkBudget budget) {
        this.problem = problem;
        this.budget = budget;
        labels = start.clone();
        groups = Arrays.stream(labels).max().orElse(0) + 1;
        distances = new double[groups][labels.length];
        for (int k = 0; k < groups; k++) {
            measured.add(List.of());
        }
    }

    /** The better of a known solution and the best that this ascent meets. */
    Solution improve(Solution known) {
        Solution best = known;
        for (int step = 0; step < MOST_STEPS; step++) {
            List<Link> links = List.of();
            boolean moved = true;
            for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
                if (!measure()) {
                    return best;
                }
                links = LinkAssignment.best(problem.links, this::augmentedGain, budget);
                moved = regroup(links);
            }
            if (!budget.tryToSpend(4 * problem.size)) {
                return best;
            }
            best = cheaper(best, keepingGroups());
            List<Link> crossing =
                    links.stream().filter(link -> !problem.agrees(link, labels)).toList();
            if (crossing.isEmpty()) {
                return best;
            }
            best = cheaper(best, keepingLinks(links));
            for (Link link : crossing) {
                double[] mu = multipliers.computeIfAbsent(link, key -> new double[groups]);
                mu[labels[problem.placeOf(link.from())]] += FIRST_STEP / Math.sqrt(step + 1.0);
                mu[labels[problem.placeOf(link.to())]] -= FIRST_STEP / Math.sqrt(step + 1.0);
            }
        }
        return best;
    }

    /** Equation 19. */
    private double augmentedGain(Link link) {
        double[] mu = multipliers.get(link);
        return mu == null
                ? link.gain()
                : link.gain() - mu[labels[problem.placeOf(link.from())]] + mu[labels[problem.placeOf(link.to())]];
    }

    /** The update step of K-means, for the groups whose members have changed. False when the budget refuses it. */
    private boolean measure() {
        List<List<Walk>> clusters = problem.clusters(labels);
        double limit = FAR * SocialProblem.GROUP_COST / problem.distanceWeight;
        for (int k = 0; k < groups; k++) {
            List<Walk> members = k < clusters.size() ? clusters.get(k) : List.of();
            if (members.isEmpty()) {
                Arrays.fill(distances[k], Double.POSITIVE_INFINITY);
            } else if (!members.equals(measured.get(k))) {
                if (!budget.tryToSpend(problem.size / 4 + labels.length)) {
                    return false;
                }
                MeanPath mean = new MeanPath(members);
                for (int i = 0; i < labels.length; i++) {
                    double squares = mean.squaresTo(problem.tracklets.get(i).walk(), limit);
                    distances[k][i] = squares > limit ? Double.POSITIVE_INFINITY : problem.distanceWeight * squares;
                }
            }
            measured.set(k, members);
        }
        return budget.tryToSpend((long) groups * labels.length / 8 + problem.links.size());
    }

    /** The assignment step of K-means with the multipliers (equation 20). Returns whether any tracklet moved. */
    private boolean regroup(List<Link> links) {
        double[][] leaving = new double[labels.length][];
        double[][] arriving = new double[labels.length][];
        for (Link link : links) {
            leaving[problem.placeOf(link.from())] = multipliers.get(link);
            arriving[problem.placeOf(link.to())] = multipliers.get(link);
        }
        boolean moved = false;
        double[] costs = new double[groups];
        for (int i = 0; i < labels.length; i++) {
            for (int k = 0; k < groups; k++) {
                costs[k] = distances[k][i]
                        + (leaving[i] == null ? 0 : leaving[i][k])
                        - (arriving[i] == null ? 0 : arriving[i][k]);
            }
            int nearest = cheapest(costs, labels[i]);
            moved |= nearest != labels[i];
            labels[i] = nearest;
        }
        return moved;
    }

    /** The present groups, with the best links that stay inside them. */
    private Solution keepingGroups() {
        return problem.assess(
                LinkAssignment.best(problem.links, link -> problem.agrees(link, labels) ? link.gain() : 0, budget),
                labels);
    }

    /** The given links, with each chain moved whole into the group that suits it best. */
    private Solution keepingLinks(List<Link> links) {
        Components chains = new Components();
        links.forEach(link -> chains.join(problem.placeOf(link.from()), problem.placeOf(link.to())));
        double[][] costs = new double[labels.length][groups];
        for (int i = 0; i < labels.length; i++) {
            for (int k = 0; k < groups; k++) {
                costs[chains.root(i)][k] += distances[k][i];
            }
        }
        int[] whole = new int[labels.length];
        Arrays.setAll(whole, i -> cheapest(costs[chains.root(i)], labels[chains.root(i)]));
        return problem.assess(links, whole);
    }

    private static int cheapest(double[] costs, int current) {
        int best = current;
        for (int k = 0; k < costs.length; k++) {
            best = costs[k] < costs[best] ? k : best;
        }
        return best;
    }

    private static Solution cheaper(Solution first, Solution second) {
        return second.cost() < first.cost() - 1e-9 ? second : first;
    }
}
