package org.grouptrack.groups.heads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;

/**
 * Learns head direction: the random field's weights from tracks with labelled heads, by convex minimisation (Qin and
 * Shelton 2016, section 5.3), and the HOG-SVM from labelled crops.
 *
 * <p>Departure: crops need not come from the tracks. The field takes its unaries as independent given the head, so each
 * label borrows the held-out answer for some crop, turned to that label; this teaches how far to trust the classifier.
 */
public final class HeadTrainer {
    /** Three folds of a classifier with 32 directions mean nothing on fewer. */
    public static final int LEAST_CROPS = 24;

    /** Companions' labels this close in time are of one instant. */
    private static final double INSTANT_SECONDS = 0.15;

    /** A longer scene is sampled evenly. It bounds the time, and no scene can drown the others. */
    private static final int MOST_INSTANTS = 600;

    /** The penalty on half the squared distance of the weights from their prior, against the sum over instants. */
    private static final double REGULARISATION = 0.1;

    /** Energies are on the scale of the loss: about ten times the negative log-probabilities that they stand for. */
    private static final double UNTRAINED_CROP_WEIGHT = 10;

    private static final double GRADIENT_TOLERANCE = 5e-3;

    /**
     * One camera's labelled recording.
     *
     * @param groups the observations detected in the tracks
     */
    public record Scene(List<Tracklet> tracks, List<Observation> groups, List<HeadDirection> labels) {
        /** Whether any label falls on a track while it is in view. */
        public boolean isLabelled() {
            return !instants(this).isEmpty();
        }

        private Map<String, Trajectory> paths() {
            Map<String, Trajectory> paths = new HashMap<>();
            tracks.forEach(track -> paths.put(track.track(), track.path()));
            return paths;
        }
    }

    /**
     * A model and what it was learned from.
     *
     * @param instants how many labelled groups and lone people were used
     * @param cropErrorDegrees the classifier's mean error on held-out crops, when there were any
     */
    public record Result(HeadModel model, int instants, OptionalDouble cropErrorDegrees) {}

    private record Window(String track, double start) {}

    private HeadTrainer() {}

    /** Adapts a model. Without scenes its terms stay as they are, and without crops its classifier does. */
    public static Result train(List<Scene> scenes, List<LabelledCrop> crops, HeadModel prior) {
        if (!crops.isEmpty() && crops.size() < LEAST_CROPS) {
            throw new IllegalArgumentException(
                    "training needs at least " + LEAST_CROPS + " crops, but has " + crops.size());
        }
        CropClassifier.Fit classifier =
                crops.isEmpty() ? new CropClassifier.Fit(prior.cropRows(), List.of()) : CropClassifier.train(crops);
        List<LabelledGroup> examples = new ArrayList<>();
        int borrowed = 0;
        for (Scene scene : scenes) {
            Map<String, Trajectory> paths = scene.paths();
            for (List<HeadDirection> instant : instants(scene)) {
                List<Walker> people = new ArrayList<>();
                for (HeadDirection label : instant) {
                    Walker walker = Walker.at(Objects.requireNonNull(paths.get(label.track())), label.seconds());
                    // Every other person goes without, as many do in use.
                    if (!crops.isEmpty() && borrowed++ % 2 == 0) {
                        int crop = borrowed / 2 % crops.size();
                        double[] surprise = classifier.heldOut().get(crop);
                        double turn = Math.toRadians(crops.get(crop).degrees() - label.degrees());
                        walker = walker.withLooks(head -> CropClassifier.interpolate(surprise, head + turn));
                    }
                    people.add(walker);
                }
                for (List<Integer> part : GroupField.parts(people, LabelledGroup.MOST)) {
                    examples.add(new LabelledGroup(
                            new GroupField(part.stream().map(people::get).toList()),
                            part.stream()
                                    .mapToDouble(
                                            i -> Math.toRadians(instant.get(i).degrees()))
                                    .toArray()));
                }
            }
        }
        OptionalDouble cropError = IntStream.range(0, crops.size())
                .mapToDouble(i -> errorDegrees(classifier.heldOut().get(i), crops.get(i)))
                .average();
        return new Result(HeadModel.of(fit(examples, prior.weights()), classifier.rows()), examples.size(), cropError);
    }

    /** The prior for learning from scratch. */
    public static HeadModel untrained() {
        double[] weights = new double[Term.COUNT];
        weights[Term.CROP.ordinal()] = UNTRAINED_CROP_WEIGHT;
        return HeadModel.of(weights, new double[0][]);
    }

    private static double[] fit(List<LabelledGroup> examples, double[] prior) {
        double share = 1.0 / Math.max(1, examples.size());
        ProjectedGradient.Objective objective = (weights, gradient) -> {
            double value = 0;
            for (int i = 0; i < weights.length; i++) {
                gradient[i] = share * REGULARISATION * (weights[i] - prior[i]);
                value += gradient[i] * (weights[i] - prior[i]) / 2;
            }
            for (LabelledGroup example : examples) {
                value += example.addTo(gradient, weights, share);
            }
            return value;
        };
        return ProjectedGradient.minimise(objective, prior, GRADIENT_TOLERANCE);
    }

    /** Gathers the labels that fall on a track into those of one group at one time. */
    private static List<List<HeadDirection>> instants(Scene scene) {
        Map<String, Trajectory> paths = scene.paths();
        Map<Window, String> groupOf = new HashMap<>();
        for (Observation group : scene.groups) {
            group.members()
                    .forEach(member -> groupOf.put(
                            new Window(member.track(), DetectionWindows.startOf(group.start())), group.id()));
        }
        List<List<HeadDirection>> instants = new ArrayList<>();
        Map<String, List<HeadDirection>> latest = new HashMap<>();
        for (HeadDirection label : scene.labels.stream()
                .sorted(Comparator.comparingDouble(HeadDirection::seconds).thenComparing(HeadDirection::track))
                .toList()) {
            String group = groupOf.get(new Window(label.track(), DetectionWindows.startOf(label.seconds())));
            Trajectory path = paths.get(label.track());
            if (group == null
                    || path == null
                    || label.seconds() < path.start() - INSTANT_SECONDS
                    || label.seconds() > path.end() + INSTANT_SECONDS) {
                continue;
            }
            List<HeadDirection> instant = latest.get(group);
            if (instant == null || label.seconds() > instant.get(0).seconds() + INSTANT_SECONDS) {
                instant = new ArrayList<>();
                instants.add(instant);
                latest.put(group, instant);
            }
            if (instant.stream().noneMatch(other -> other.track().equals(label.track()))) {
                instant.add(label);
            }
        }
        int kept = Math.min(instants.size(), MOST_INSTANTS);
        return IntStream.range(0, kept)
                .mapToObj(i -> instants.get((int) ((long) i * instants.size() / kept)))
                .toList();
    }

    private static double errorDegrees(double[] surprise, LabelledCrop crop) {
        double least = Arrays.stream(surprise).min().orElseThrow();
        int direction = IntStream.range(0, surprise.length)
                .filter(i -> surprise[i] == least)
                .findFirst()
                .orElseThrow();
        return Math.toDegrees(Angles.between(direction * Angles.STEP, Math.toRadians(crop.degrees())));
    }
}
