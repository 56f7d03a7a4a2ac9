package org.grouptrack.groups.heads;

import java.util.Arrays;

/**
 * The head directions of least energy in one small group, over 32 directions each. Depth-first branch and bound makes
 * it exact without the source's 32^n enumeration: pair energies are never negative, so the cheapest direction of each
 * undecided person, given the decided ones, bounds the rest from below.
 *
 * <p>Departures: each person's 32 directions start from their course, and the answer is then polished between them.
 * Otherwise rounding alone would add 2.8 degrees of mean error, half of that on walking people.
 */
final class LeastEnergy {
    private static final int POLISH_HALVINGS = 5;

    private final GroupField field;
    private final double[] weights;
    private final WorkBudget budget;
    private final int size;
    private final double[] origins;
    private final int[] choice;
    private int[] best;
    private double bestEnergy;

    /** By depth, person and direction: the unary energy plus the pair energies with everyone decided so far. */
    private final double[][][] cost;

    LeastEnergy(GroupField field, double[] weights, WorkBudget budget) {
        this.field = field;
        this.weights = weights;
        this.budget = budget;
        size = field.size();
        origins = new double[size];
        choice = new int[size];
        best = new int[size];
        cost = new double[size][size][Angles.DIRECTIONS];
        for (int person = 0; person < size; person++) {
            double course = field.person(person).ahead();
            origins[person] = Double.isNaN(course) ? 0 : course;
            for (int direction = 0; direction < Angles.DIRECTIONS; direction++) {
                cost[0][person][direction] = field.unaryEnergy(person, radians(person, direction), weights);
            }
            best[person] = cheapest(cost[0][person]);
            for (int other = 0; other < person; other++) {
                bestEnergy += pair(other, best[other], person, best[person]);
            }
            bestEnergy += cost[0][person][best[person]];
        }
    }

    /** The best of the 32 directions for each person. Once the budget is spent, the best found so far. */
    double[] search() {
        descend(0, 0);
        double[] heads = new double[size];
        Arrays.setAll(heads, person -> radians(person, best[person]));
        return heads;
    }

    /** Moves each head by less than one step to where the energy is lower. */
    double[] polish(double[] start) {
        double[] heads = start.clone();
        double step = Angles.STEP;
        for (int halving = 0; halving < POLISH_HALVINGS; halving++) {
            step /= 2;
            for (int person = 0; person < size; person++) {
                double centre = heads[person];
                double least = energyAround(person, centre, heads);
                for (double trial : new double[] {centre - step, centre + step}) {
                    double energy = energyAround(person, trial, heads);
                    if (energy < least) {
                        least = energy;
                        heads[person] = trial;
                    }
                }
            }
        }
        return heads;
    }

    private void descend(int person, double energy) {
        double[] own = cost[person][person].clone();
        double rest = 0;
        for (int later = person + 1; later < size; later++) {
            rest += cost[person][later][cheapest(cost[person][later])];
        }
        for (int direction = cheapest(own); energy + own[direction] + rest < bestEnergy; direction = cheapest(own)) {
            choice[person] = direction;
            if (person == size - 1) {
                bestEnergy = energy + own[direction];
                best = choice.clone();
                return;
            }
            if (!budget.spend((size - 1 - person) * Angles.DIRECTIONS)) {
                return;
            }
            for (int later = person + 1; later < size; later++) {
                for (int theirs = 0; theirs < Angles.DIRECTIONS; theirs++) {
                    cost[person + 1][later][theirs] =
                            cost[person][later][theirs] + pair(person, direction, later, theirs);
                }
            }
            descend(person + 1, energy + own[direction]);
            own[direction] = Double.POSITIVE_INFINITY;
        }
    }

    private double energyAround(int person, double head, double[] heads) {
        double energy = field.unaryEnergy(person, head, weights);
        for (int other = 0; other < size; other++) {
            energy += other == person ? 0 : field.pairEnergy(person, head, other, heads[other], weights);
        }
        return energy;
    }

    private double pair(int a, int directionA, int b, int directionB) {
        return field.pairEnergy(a, radians(a, directionA), b, radians(b, directionB), weights);
    }

    private double radians(int person, int direction) {
        return origins[person] + direction * Angles.STEP;
    }

    private static int cheapest(double[] costs) {
        int cheapest = 0;
        for (int i = 1; i < costs.length; i++) {
            cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        }
        return cheapest;
    }
}
