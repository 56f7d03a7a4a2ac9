package org.grouptrack.groups.heads;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.learning.SparseVector;

/**
 * One group at one instant with its true heads, and its term of the convex training objective (Qin and Shelton 2016,
 * equations 31 to 33): the logarithm of the sum over all labellings of exp(loss + energy of the truth - energy), the
 * loss being the total error in degrees.
 *
 * <p>The sum is exact, at a cost of 32^n, and taken relative to its largest term so that it cannot overflow. Each
 * person's 32 directions start from their label, so the truth needs no rounding.
 */
final class LabelledGroup {
    /** Beyond three people an exact sum is too slow, and pair terms learn nothing from more. */
    static final int MOST = 3;

    /** Terms this far below the largest add less than rounding does. */
    private static final double NEGLIGIBLE = -36;

    private static final int N = Angles.DIRECTIONS;
    private static final int BITS = Integer.numberOfTrailingZeros(N);

    /**
     * The terms of one person, when {@code a == b}, or of one pair, for each of their directions. A labelling of the
     * group is a number whose digits in base 32 are the people's directions, so 0 is the truth.
     */
    private record Factor(int a, int b, SparseVector[] terms) {
        int entry(int labelling) {
            int own = (labelling >> (a * BITS)) & (N - 1);
            return a == b ? own : own * N + ((labelling >> (b * BITS)) & (N - 1));
        }
    }

    private final List<Factor> factors = new ArrayList<>();
    private final int labellings;

    LabelledGroup(GroupField field, double[] truthRadians) {
        labellings = 1 << (BITS * field.size());
        for (int a = 0; a < field.size(); a++) {
            for (int b = 0; b <= a; b++) {
                SparseVector[] table = new SparseVector[a == b ? N : N * N];
                for (int entry = 0; entry < table.length; entry++) {
                    double[] values = new double[Term.COUNT];
                    GroupField.Terms terms = (term, value) -> values[term.ordinal()] += value;
                    double headB = truthRadians[b] + (entry & (N - 1)) * Angles.STEP;
                    if (a == b) {
                        field.unary(b, headB, terms);
                    } else {
                        field.pair(a, truthRadians[a] + (entry >> BITS) * Angles.STEP, b, headB, terms);
                    }
                    table[entry] = SparseVector.of(values);
                }
                factors.add(new Factor(a, b, table));
            }
        }
    }

    /** Returns this group's term and adds its gradient, both times {@code share}. */
    double addTo(double[] gradient, double[] weights, double share) {
        double[] exponents = exponents(weights);
        double top = Double.NEGATIVE_INFINITY;
        for (double exponent : exponents) {
            top = exponent > top ? exponent : top;
        }
        double[][] marginals =
                factors.stream().map(factor -> new double[factor.terms.length]).toArray(double[][]::new);
        double sum = 0;
        for (int labelling = 0; labelling < labellings; labelling++) {
            if (exponents[labelling] - top > NEGLIGIBLE) {
                double mass = Math.exp(exponents[labelling] - top);
                sum += mass;
                for (int f = 0; f < marginals.length; f++) {
                    marginals[f][factors.get(f).entry(labelling)] += mass;
                }
            }
        }
        // The gradient is the truth's terms less their expectation.
        for (int f = 0; f < marginals.length; f++) {
            SparseVector[] terms = factors.get(f).terms;
            terms[0].addTo(gradient, share);
            for (int entry = 0; entry < terms.length; entry++) {
                if (marginals[f][entry] > 0) {
                    terms[entry].addTo(gradient, -share * marginals[f][entry] / sum);
                }
            }
        }
        return share * (top + Math.log(sum) - exponents[0]);
    }

    /** Loss minus energy, for every labelling. */
    private double[] exponents(double[] weights) {
        double[] exponents = new double[labellings];
        for (Factor factor : factors) {
            double[] table = new double[factor.terms.length];
            for (int entry = 0; entry < table.length; entry++) {
                double loss = factor.a == factor.b ? Math.min(entry, N - entry) * 360.0 / N : 0;
                table[entry] = loss - factor.terms[entry].dot(weights);
            }
            for (int labelling = 0; labelling < labellings; labelling++) {
                exponents[labelling] += table[factor.entry(labelling)];
            }
        }
        return exponents;
    }
}
