package org.grouptrack.evaluation.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Entry;

/**
 * Gives a sequence's detections the colours of whoever stands in them. Half of all clothes are dark and alike, a
 * person's colours drift as they turn and the light changes, and a box takes in the people in front and the background.
 */
final class SimulatedColours {
    private static final int BINS = Appearance.HSV_BINS;
    private static final int GRID = 4;
    private static final double BACKGROUND_SHARE = 0.2;
    private static final double DRIFT = 0.5;
    private static final double FLICKER = 0.45;

    private final Random random;
    private final double[] dark;
    private final double[] background;
    /** For each person's upper and lower half and each bin: the logarithm of its weight, and the phase of its drift. */
    private final Map<Long, double[][]> clothes = new HashMap<>();

    private SimulatedColours(long seed) {
        random = new Random(seed);
        dark = pattern(1.5);
        background = normalised(Arrays.stream(pattern(1)).map(Math::exp).toArray());
    }

    static Sequence paint(Sequence sequence) {
        SimulatedColours colours = new SimulatedColours(sequence.name().hashCode());
        List<DetectionFrame> frames = new ArrayList<>();
        for (DetectionFrame frame : sequence.frames()) {
            List<Entry> nearestFirst = sequence.truth().in(frame.number()).stream()
                    .sorted(Comparator.comparingDouble(entry -> -entry.box().bottom()))
                    .toList();
            List<Detection> painted = frame.detections().stream()
                    .map(one -> one.withAppearance(colours.of(one.box(), nearestFirst, frame.seconds())))
                    .toList();
            frames.add(new DetectionFrame(frame.number(), frame.seconds(), frame.size(), painted));
        }
        return new Sequence(sequence.name() + "-coloured", frames, sequence.truth());
    }

    private Appearance of(Box box, List<Entry> people, double seconds) {
        float[] hsv = new float[BINS];
        float[] parts = new float[2 * BINS];
        for (int half = 0; half < 2; half++) {
            double[] mixture = new double[BINS];
            for (int column = 0; column < GRID; column++) {
                Box spot = Box.around(
                        box.left() + (column + 1.0) / (GRID + 1) * box.width(),
                        box.top() + (0.3 + 0.4 * half) * box.height(),
                        1,
                        1);
                double[] seen = people.stream()
                        .filter(person -> person.box().intersection(spot) > 0)
                        .findFirst()
                        .map(person ->
                                worn(person.id(), spot.centreY() < person.box().centreY() ? 0 : 1, seconds))
                        .orElse(background);
                Arrays.setAll(mixture, i -> mixture[i] + seen[i] + BACKGROUND_SHARE * background[i]);
            }
            Arrays.setAll(mixture, i -> mixture[i] * Math.exp(FLICKER * random.nextGaussian()));
            double[] shares = normalised(mixture);
            for (int i = 0; i < BINS; i++) {
                hsv[i] += (float) (shares[i] / 2);
                parts[half * BINS + i] = (float) Math.sqrt(shares[i] / 2);
            }
        }
        return new Appearance(hsv, Appearance.NONE.sift(), List.of(parts));
    }

    private double[] worn(long person, int half, double seconds) {
        double[][] own = clothes.computeIfAbsent(person, id -> new double[][] {garment(), garment(), pattern(10)});
        double[] weights = new double[BINS];
        Arrays.setAll(weights, i -> Math.exp(own[half][i] + DRIFT * Math.sin(0.8 * seconds + own[2][i])));
        return normalised(weights);
    }

    private double[] garment() {
        double spread = random.nextBoolean() ? 0.4 : 1.3;
        return Arrays.stream(dark)
                .map(weight -> weight + spread * random.nextGaussian())
                .toArray();
    }

    private double[] pattern(double spread) {
        double[] values = new double[BINS];
        Arrays.setAll(values, i -> spread * random.nextGaussian());
        return values;
    }

    private static double[] normalised(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}
