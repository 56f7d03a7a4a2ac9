package org.grouptrack.groups.social;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Components;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Walk;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Starting groups for every K, by Ward's agglomeration of linked tracklets. The paper starts at random, which in a crowd
 * needs more restarts than a live camera has time for; here a restart perturbs the costs of the merges instead.
 */
final class Seeding {
    /** Merges that cost more than this many groups cannot be part of a good answer. */
    private static final double DEAREST_MERGE = 2;

    private record Merge(int first, int second, double noise, double cost, int age) {}

    private final SocialProblem problem;
    private final List<Link> links;
    private final List<Merge> merges = new ArrayList<>();
    private final Components clusters;
    private final Map<Integer, List<Walk>> walks = new HashMap<>();
    private final int[] changedAt;

    /** Starts from some links. {@code noise} gives a factor for the cost of each possible merge. */
    static Seeding from(SocialProblem problem, List<Link> links, DoubleSupplier noise, WorkBudget budget) {
        return new Seeding(problem, links, problem.links, noise, budget);
    }

    /**
     * Starts from groups: the tracklets are clustered unlinked, and a link then pays for the scatter that joining its
     * two clusters would add, or for one more group. This reaches answers that the best links alone would rule out.
     */
    static Seeding groupsFirst(SocialProblem problem, DoubleSupplier noise, WorkBudget budget) {
        Seeding unlinked = new Seeding(problem, List.of(), List.of(), noise, budget);
        int[] labels = unlinked.labels(unlinked.groupsAt(1));
        List<List<Walk>> groups = problem.clusters(labels);
        List<Link> links = LinkAssignment.best(
                problem.links,
                link -> {
                    List<Walk> one = groups.get(labels[problem.placeOf(link.from())]);
                    List<Walk> other = groups.get(labels[problem.placeOf(link.to())]);
                    double added = problem.agrees(link, labels) ? 0 : unlinked.addedCost(one, other, budget);
                    return link.gain() - Math.min(added, SocialProblem.GROUP_COST);
                },
                budget);
        return from(problem, links, noise, budget);
    }

    private Seeding(
            SocialProblem problem, List<Link> links, List<Link> possible, DoubleSupplier noise, WorkBudget budget) {
        this.problem = problem;
        this.links = links;
        clusters = linked();
        changedAt = new int[problem.tracklets.size()];
        for (BoxTracklet tracklet : problem.tracklets) {
            walks.computeIfAbsent(clusters.root(problem.placeOf(tracklet)), key -> new ArrayList<>())
                    .add(tracklet.walk());
        }
        PriorityQueue<Merge> queue = new PriorityQueue<>(Comparator.comparingDouble(Merge::cost));
        problem.neighbours.forEach(pair -> queue.add(unpriced(pair.first(), pair.second(), noise)));
        possible.forEach(link -> queue.add(unpriced(link.from(), link.to(), noise)));
        agglomerate(queue, budget);
    }

    /** The number of groups once the merges that cost less than so many groups are made. */
    int groupsAt(double price) {
        int made = 0;
        while (made < merges.size() && merges.get(made).cost < price * SocialProblem.GROUP_COST) {
            made++;
        }
        return walks.size() + merges.size() - made;
    }

    /** Labels from 0 for a number of groups that {@link #groupsAt} gave. */
    int[] labels(int groups) {
        Components joined = linked();
        merges.subList(0, walks.size() + merges.size() - groups)
                .forEach(merge -> joined.join(merge.first, merge.second));
        Map<Integer, Integer> numbers = new HashMap<>();
        int[] labels = new int[problem.tracklets.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = numbers.computeIfAbsent(joined.root(i), key -> numbers.size());
        }
        return labels;
    }

    /** What two clusters cost more as one; infinite when the budget refuses the work. */
    private double addedCost(List<Walk> one, List<Walk> other, WorkBudget budget) {
        List<Walk> both = new ArrayList<>(one);
        both.addAll(other);
        if (!budget.tryToSpend(
                4 * both.stream().mapToLong(walk -> walk.poses().size()).sum())) {
            return Double.POSITIVE_INFINITY;
        }
        return problem.distanceWeight
                * Math.max(0, MeanPath.scatter(both) - MeanPath.scatter(one) - MeanPath.scatter(other));
    }

    private Components linked() {
        Components linked = new Components();
        links.forEach(link -> linked.join(problem.placeOf(link.from()), problem.placeOf(link.to())));
        return linked;
    }

    private Merge unpriced(BoxTracklet first, BoxTracklet second, DoubleSupplier noise) {
        return new Merge(problem.placeOf(first), problem.placeOf(second), noise.getAsDouble(), -1, -1);
    }

    /** A merge is priced again when it reaches the front of the queue after one of its sides has changed. */
    private void agglomerate(PriorityQueue<Merge> queue, WorkBudget budget) {
        for (Merge merge = queue.poll(); merge != null; merge = queue.poll()) {
            int first = clusters.root(merge.first);
            int second = clusters.root(merge.second);
            if (first == second) {
                continue;
            }
            List<Walk> one = walks.getOrDefault(first, List.of());
            List<Walk> other = walks.getOrDefault(second, List.of());
            List<Walk> both = new ArrayList<>(one);
            both.addAll(other);
            if (merge.age >= Math.max(changedAt[first], changedAt[second])) {
                merges.add(merge);
                clusters.join(first, second);
                walks.remove(Math.max(first, second));
                walks.put(Math.min(first, second), both);
                changedAt[Math.min(first, second)] = merges.size();
            } else {
                double cost = merge.noise * addedCost(one, other, budget);
                if (cost < DEAREST_MERGE * SocialProblem.GROUP_COST) {
                    queue.add(new Merge(merge.first, merge.second, merge.noise, cost, merges.size()));
                }
            }
        }
    }
}
