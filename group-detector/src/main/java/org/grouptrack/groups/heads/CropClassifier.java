package org.grouptrack.groups.heads;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The HOG-SVM unary (Qin and Shelton 2016, equation 37): one linear SVM per direction against the rest, and a softmax
 * over their scores whose sharpness is fitted on held-out crops.
 *
 * <p>Departures: a direction's positives include its neighbours, and every crop is also used mirrored, so that a few
 * hundred crops suffice for 32 directions.
 */
final class CropClassifier {
    private static final double POSITIVE_RADIANS = Math.PI / 6;
    private static final int FOLDS = 3;
    private static final double SVM_COST = 1;
    private static final double SVM_TOLERANCE = 0.01;

    /**
     * A trained classifier.
     *
     * @param rows for each direction, a weight per gradient bin and then a bias
     * @param heldOut for each crop, {@link #surprise} by a classifier that never saw it
     */
    record Fit(double[][] rows, List<double[]> heldOut) {}

    private record Sample(int crop, Feature[] features, double radians) {}

    private CropClassifier() {}

    /** The negative log-probability of each of the 32 directions in the camera's view. */
    static double[] surprise(double[][] rows, HeadCrop crop) {
        return surprise(scores(rows, crop), 1);
    }

    /** Reads a table of 32 directions at any angle, linearly between its entries. */
    static double interpolate(double[] table, double radians) {
        double position = radians / Angles.STEP;
        double below = Math.floor(position);
        int index = Math.floorMod((long) below, Angles.DIRECTIONS);
        return (below + 1 - position) * table[index] + (position - below) * table[(index + 1) % Angles.DIRECTIONS];
    }

    static Fit train(List<LabelledCrop> crops) {
        Linear.disableDebugOutput();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < crops.size(); i++) {
            double radians = Math.toRadians(crops.get(i).degrees());
            samples.add(new Sample(i, features(crops.get(i).crop()), radians));
            samples.add(new Sample(i, features(crops.get(i).crop().mirrored()), Math.PI - radians));
        }
        double[][] heldOut = new double[crops.size()][];
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            double[][] rows = fit(samples.stream()
                    .filter(sample -> sample.crop % FOLDS != left)
                    .toList());
            for (int i = fold; i < crops.size(); i += FOLDS) {
                heldOut[i] = scores(rows, crops.get(i).crop());
            }
        }
        double sharpness = likeliestSharpness(heldOut, crops);
        double[][] rows = fit(samples);
        for (double[] row : rows) {
            Arrays.setAll(row, i -> sharpness * row[i]);
        }
        return new Fit(
                rows,
                Arrays.stream(heldOut)
                        .map(scores -> surprise(scores, sharpness))
                        .toList());
    }

    /** Crops that say nothing get a sharpness near zero, and with it no say. */
    private static double likeliestSharpness(double[][] heldOut, List<LabelledCrop> crops) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double sharpness = 0.01; sharpness < 20; sharpness *= 1.2) {
            double total = 0;
            for (int i = 0; i < heldOut.length; i++) {
                total += interpolate(
                        surprise(heldOut[i], sharpness),
                        Math.toRadians(crops.get(i).degrees()));
            }
            if (total < least) {
                least = total;
                best = sharpness;
            }
        }
        return best;
    }

    private static double[][] fit(List<Sample> samples) {
        Problem problem = new Problem();
        problem.l = samples.size();
        problem.n = OrientedGradients.LENGTH + 1;
        problem.bias = -1;
        problem.x = samples.stream().map(Sample::features).toArray(Feature[][]::new);
        double[][] rows = new double[Angles.DIRECTIONS][problem.n];
        for (int direction = 0; direction < Angles.DIRECTIONS; direction++) {
            double radians = direction * Angles.STEP;
            problem.y = samples.stream()
                    .mapToDouble(sample -> Angles.between(sample.radians, radians) <= POSITIVE_RADIANS ? 1 : -1)
                    .toArray();
            if (Arrays.stream(problem.y).distinct().count() == 1) {
                rows[direction][OrientedGradients.LENGTH] = problem.y[0];
            } else {
                Model model = Linear.train(problem, new Parameter(SolverType.L2R_L2LOSS_SVC, SVM_COST, SVM_TOLERANCE));
                // The library's weights favour whichever label it lists first.
                int sign = model.getLabels()[0];
                Arrays.setAll(rows[direction], i -> sign * model.getFeatureWeights()[i]);
            }
        }
        return rows;
    }

    private static Feature[] features(HeadCrop crop) {
        double[] gradients = OrientedGradients.of(crop);
        return IntStream.rangeClosed(0, gradients.length)
                .mapToObj(i -> new FeatureNode(i + 1, i < gradients.length ? gradients[i] : 1))
                .toArray(Feature[]::new);
    }

    private static double[] scores(double[][] rows, HeadCrop crop) {
        double[] gradients = OrientedGradients.of(crop);
        double[] scores = new double[rows.length];
        for (int direction = 0; direction < rows.length; direction++) {
            scores[direction] = rows[direction][gradients.length];
            for (int i = 0; i < gradients.length; i++) {
                scores[direction] += rows[direction][i] * gradients[i];
            }
        }
        return scores;
    }

    private static double[] surprise(double[] scores, double sharpness) {
        double top = Arrays.stream(scores).max().orElseThrow();
        double logSum = Math.log(Arrays.stream(scores)
                .map(score -> Math.exp(sharpness * (score - top)))
                .sum());
        return Arrays.stream(scores)
                .map(score -> logSum - sharpness * (score - top))
                .toArray();
    }
}
