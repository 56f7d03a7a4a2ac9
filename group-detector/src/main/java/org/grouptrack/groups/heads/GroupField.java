package org.grouptrack.groups.heads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Vec2;

/**
 * The conditional random field of one small group at one instant (Qin and Shelton 2016, section 5): a unary energy for
 * each head and a pair energy for each two, both linear in the weights.
 *
 * <p>Departures: the walking unary has three courses instead of one, separate weights for standing, and an absolute
 * angle beside the squared one, since real errors have heavy tails. Standing people are also drawn to face their
 * companions. Moving and static pair terms blend by speed instead of switching, and are shared out over a person's
 * pairs, so that weights learned on small groups hold for larger ones.
 */
final class GroupField {
    /** Receives the value of each term that applies. */
    @FunctionalInterface
    interface Terms {
        void add(Term term, double value);
    }

    private final List<Walker> people;
    private final double[] towardsCompanions;
    private final double[][] bearings;

    GroupField(List<Walker> people) {
        this.people = people;
        int size = people.size();
        towardsCompanions = new double[size];
        bearings = new double[size][size];
        for (int a = 0; a < size; a++) {
            Vec2 sum = Vec2.ZERO;
            for (int b = 0; b < size; b++) {
                Vec2 offset = people.get(b).position().minus(people.get(a).position());
                bearings[a][b] = Angles.of(offset);
                sum = sum.plus(offset);
            }
            towardsCompanions[a] = sum.length() > 0 ? Angles.of(sum) : Double.NaN;
        }
    }

    /** Divides a group into compact parts of at most {@code most}, by halving along the wider side. */
    static List<List<Integer>> parts(List<Walker> people, int most) {
        List<List<Integer>> parts = new ArrayList<>();
        halve(people, IntStream.range(0, people.size()).boxed().toList(), most, parts);
        return parts;
    }

    private static void halve(List<Walker> people, List<Integer> part, int most, List<List<Integer>> parts) {
        if (part.size() <= most) {
            parts.add(part);
            return;
        }
        List<Integer> byX = part.stream()
                .sorted(Comparator.comparingDouble(i -> people.get(i).position().x()))
                .toList();
        List<Integer> byY = part.stream()
                .sorted(Comparator.comparingDouble(i -> people.get(i).position().y()))
                .toList();
        int last = part.size() - 1;
        double width = people.get(byX.get(last)).position().x()
                - people.get(byX.get(0)).position().x();
        double height = people.get(byY.get(last)).position().y()
                - people.get(byY.get(0)).position().y();
        List<Integer> sorted = width >= height ? byX : byY;
        halve(people, sorted.subList(0, part.size() / 2), most, parts);
        halve(people, sorted.subList(part.size() / 2, part.size()), most, parts);
    }

    int size() {
        return people.size();
    }

    Walker person(int index) {
        return people.get(index);
    }

    void unary(int index, double head, Terms terms) {
        Walker person = people.get(index);
        double walking = person.walking();
        course(head, person.behind(), walking, Term.WALKING_BEHIND, Term.WALKING_BEHIND_SQUARED, terms);
        course(head, person.ahead(), walking, Term.WALKING_AHEAD, Term.WALKING_AHEAD_SQUARED, terms);
        course(head, person.broad(), walking, Term.WALKING_BROAD, Term.WALKING_BROAD_SQUARED, terms);
        course(head, person.behind(), 1 - walking, Term.STANDING_BEHIND, Term.STANDING_BEHIND_SQUARED, terms);
        course(head, person.ahead(), 1 - walking, Term.STANDING_AHEAD, Term.STANDING_AHEAD_SQUARED, terms);
        course(head, person.broad(), 1 - walking, Term.STANDING_BROAD, Term.STANDING_BROAD_SQUARED, terms);
        if (!Double.isNaN(towardsCompanions[index])) {
            terms.add(Term.STANDING_CENTRE, (1 - walking) * Angles.between(head, towardsCompanions[index]));
        }
        DoubleUnaryOperator looks = person.looks();
        if (looks != null) {
            terms.add(Term.CROP, looks.applyAsDouble(head));
        }
    }

    private static void course(double head, double course, double share, Term plain, Term squared, Terms terms) {
        if (share > 0 && !Double.isNaN(course)) {
            double angle = Angles.between(head, course);
            terms.add(plain, share * angle);
            terms.add(squared, share * angle * angle);
        }
    }

    void pair(int a, double headA, int b, double headB, Terms terms) {
        double angle = structuredAngle(headA, headB, bearings[a][b]);
        double moving = (people.get(a).walking() + people.get(b).walking()) / 2;
        double share = 1.0 / (people.size() - 1);
        terms.add(angle >= 0 ? Term.MOVING_CONVERGING : Term.MOVING_DIVERGING, share * moving * Math.abs(angle));
        boolean facing = angle >= Math.PI / 2;
        double miss = facing ? Math.PI - angle : angle;
        terms.add(facing ? Term.STATIC_FACING : Term.STATIC_PARALLEL, share * (1 - moving) * miss * miss);
    }

    /** The angle between two heads: positive when they turn towards each other, and pi when face to face. */
    static double structuredAngle(double headA, double headB, double bearingFromAToB) {
        double angle = Angles.between(headA, headB);
        return Angles.between(headB, bearingFromAToB) >= Angles.between(headA, bearingFromAToB) ? angle : -angle;
    }

    double unaryEnergy(int index, double head, double[] weights) {
        double[] energy = {0};
        unary(index, head, (term, value) -> energy[0] += weights[term.ordinal()] * value);
        return energy[0];
    }

    double pairEnergy(int a, double headA, int b, double headB, double[] weights) {
        double[] energy = {0};
        pair(a, headA, b, headB, (term, value) -> energy[0] += weights[term.ordinal()] * value);
        return energy[0];
    }
}
