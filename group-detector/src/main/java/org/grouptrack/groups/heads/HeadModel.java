package org.grouptrack.groups.heads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.model.ModelFormat;

/**
 * The learned weights of head direction.
 *
 * @param terms the weight of each term of the energy, by name
 * @param crops the HOG-SVM: for each of 32 directions, a weight per gradient bin and a bias; empty to ignore crops
 */
public record HeadModel(Map<String, Double> terms, List<List<Double>> crops) {
    public static final ModelFormat<HeadModel> FORMAT = new ModelFormat<>("heads", 1, HeadModel.class);

    /** Learned weights stay below a thousand; far larger ones are damage, and could overflow a sum. */
    private static final double LARGEST_WEIGHT = 1e6;

    public HeadModel {
        List<String> known = Arrays.stream(Term.values()).map(Term::key).toList();
        for (String name : known) {
            Double weight = terms.get(name);
            if (weight == null || !(weight >= 0 && weight <= LARGEST_WEIGHT)) {
                throw new IllegalArgumentException(
                        "the term '" + name + "' needs a weight from 0 to a million, but has " + weight);
            }
        }
        for (String name : terms.keySet()) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException("there is no term '" + name + "'");
            }
        }
        if (!crops.isEmpty()
                && (crops.size() != Angles.DIRECTIONS || !crops.stream().allMatch(HeadModel::isRow))) {
            throw new IllegalArgumentException("crops must be empty, or " + Angles.DIRECTIONS + " rows of "
                    + (OrientedGradients.LENGTH + 1) + " numbers");
        }
        terms = Map.copyOf(terms);
        crops = crops.stream().map(List::copyOf).toList();
    }

    private static boolean isRow(List<Double> row) {
        return row != null
                && row.size() == OrientedGradients.LENGTH + 1
                && row.stream().allMatch(weight -> weight != null && Math.abs(weight) <= LARGEST_WEIGHT);
    }

    static HeadModel of(double[] weights, double[][] cropRows) {
        Map<String, Double> terms = new HashMap<>();
        for (Term term : Term.values()) {
            terms.put(term.key(), rounded(weights[term.ordinal()]));
        }
        List<List<Double>> crops = new ArrayList<>();
        for (double[] row : cropRows) {
            crops.add(Arrays.stream(row).mapToObj(HeadModel::rounded).toList());
        }
        return new HeadModel(terms, crops);
    }

    private static double rounded(double weight) {
        return Math.round(weight * 1e4) / 1e4;
    }

    double[] weights() {
        return Arrays.stream(Term.values())
                .mapToDouble(term -> terms.getOrDefault(term.key(), 0.0))
                .toArray();
    }

    double[][] cropRows() {
        return crops.stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }
}
