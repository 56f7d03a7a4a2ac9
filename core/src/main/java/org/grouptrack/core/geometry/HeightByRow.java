package org.grouptrack.core.geometry;

import java.util.Arrays;
import java.util.List;
import org.grouptrack.core.domain.Box;

/**
 * How tall a person looks whose feet are on a given image row. On flat ground that is close to a line, which is zero at
 * the horizon and whose slope is the person's height over the camera's (Hoiem, Efros and Hebert, 2006).
 *
 * <p>The fit is least squares reweighted by Tukey's biweight, so children, half-hidden people and false boxes do not
 * pull it. A weak prior on the slope decides while everyone has stood on the same few rows. Cost: O(n log n).
 */
public record HeightByRow(double slope, double intercept) {
    /** A camera about 5 m up. */
    private static final double USUAL_SLOPE = 0.35;

    /** A camera about 40 m up; a flatter line would put all rows at one distance. */
    private static final double LEAST_SLOPE = 0.04;

    /** The prior weighs as much as feet spread over this share of a person's height. */
    private static final double PRIOR_SPREAD = 0.08;

    /** Boxes further from the line than this share of the expected height get no weight in the end. */
    private static final double OUTLIER = 0.3;

    private static final int ROUNDS = 8;

    /** Fits the line to at least one box. */
    public static HeightByRow fit(List<Box> people) {
        double row = median(people.stream().mapToDouble(Box::bottom).toArray());
        double height = median(people.stream().mapToDouble(Box::height).toArray());
        HeightByRow line = new HeightByRow(USUAL_SLOPE, height - USUAL_SLOPE * row);
        for (int round = 0; round < ROUNDS; round++) {
            // The gate starts wide, because the first line may have the wrong slope.
            line = line.refit(people, OUTLIER * Math.max(1, 4 - round));
        }
        return line;
    }

    /** The expected height in pixels; not positive on and above the horizon. */
    public double at(double footRow) {
        return slope * footRow + intercept;
    }

    private HeightByRow refit(List<Box> people, double gate) {
        double total = 0;
        double rows = 0;
        double heights = 0;
        double squares = 0;
        double products = 0;
        for (Box person : people) {
            double expected = at(person.bottom());
            double miss = (person.height() - expected) / (gate * Math.max(expected, person.height()));
            double weight = Math.abs(miss) < 1 ? (1 - miss * miss) * (1 - miss * miss) : 0;
            total += weight;
            rows += weight * person.bottom();
            heights += weight * person.height();
            squares += weight * person.bottom() * person.bottom();
            products += weight * person.bottom() * person.height();
        }
        if (!(total > 0)) {
            return this;
        }
        double row = rows / total;
        double height = heights / total;
        double prior = Math.pow(PRIOR_SPREAD * height, 2);
        double fitted = (products / total - row * height + prior * USUAL_SLOPE) / (squares / total - row * row + prior);
        double bounded = Math.max(LEAST_SLOPE, fitted);
        return new HeightByRow(bounded, height - bounded * row);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
