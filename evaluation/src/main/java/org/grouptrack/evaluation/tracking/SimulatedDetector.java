package org.grouptrack.evaluation.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Entry;

/**
 * Makes detections from true boxes, with the faults of real detectors. Hidden and small people score lower or are
 * missed; errors are partly fresh in each frame and partly last a while; a half-hidden person's box is drawn towards
 * the one in front; some background fires again and again; and overlapping boxes suppress each other.
 */
final class SimulatedDetector {
    private static final double ERROR_MEMORY_SECONDS = 0.4;
    private static final int VISIBILITY_GRID = 6;

    /** Three generations of detector. */
    enum Style {
        /** Steady boxes, also of half-hidden people; probabilities down to 0.01, most of them junk. */
        ONE_STAGE(0.010, 0.7, 0.3, 1.0),
        /** Jittery boxes; probabilities that crowd towards 1, cut off at 0.5. */
        TWO_STAGE(0.028, 0.3, 0.5, 0.05),
        /** Boxes of one shape; unbounded margins. */
        SLIDING_WINDOW(0.026, 0.35, 0.55, 0.05);

        private final double jitter;
        private final double suppression;
        private final double neededVisibility;
        private final double echoesPerPerson;

        Style(double jitter, double suppression, double neededVisibility, double echoesPerPerson) {
            this.jitter = jitter;
            this.suppression = suppression;
            this.neededVisibility = neededVisibility;
            this.echoesPerPerson = echoesPerPerson;
        }

        /** The score of a strength, which is about 3 for a clear person and 0 for a toss-up; NaN below the cut-off. */
        double score(double strength) {
            return switch (this) {
                case ONE_STAGE -> strength < -4.5 ? Double.NaN : 0.95 / (1 + Math.exp(-strength));
                case TWO_STAGE -> strength < -0.7 ? Double.NaN : 1 / (1 + Math.exp(-1.2 * (strength + 0.7)));
                case SLIDING_WINDOW -> strength < -1.2 ? Double.NaN : 18 * (strength + 1.2);
            };
        }
    }

    private final Style style;
    private final ImageSize size;
    private final Random random;
    private final double kept;
    private final Map<Long, double[]> errors = new HashMap<>();

    SimulatedDetector(Style style, ImageSize size, double framesPerSecond, long seed) {
        this.style = style;
        this.size = size;
        this.random = new Random(seed);
        this.kept = Math.exp(-1 / framesPerSecond / ERROR_MEMORY_SECONDS);
    }

    /**
     * @param obstacles what hides people without being one
     * @param decoys background that looks somewhat like a person, with ids that no person has
     */
    List<Detection> detect(List<Entry> people, List<Box> obstacles, List<Entry> decoys) {
        List<Detection> raw = new ArrayList<>();
        for (Entry person : people) {
            Box box = person.box();
            List<Box> inFront = new ArrayList<>(obstacles);
            Box nearest = box;
            for (Entry other : people) {
                if (other.box().bottom() > box.bottom() && other.box().intersection(box) > 0) {
                    inFront.add(other.box());
                    nearest = nearest.equals(box) || other.box().overlap(box) > nearest.overlap(box)
                            ? other.box()
                            : nearest;
                }
            }
            double visible = visibility(box, inFront);
            double small = Math.max(0, Math.log(0.09 * size.height() / box.height()));
            double strength = Math.min(2.8, 8 * (visible - style.neededVisibility)) - 4 * small;
            emit(raw, person.id(), towards(box, nearest, 0.3 * nearest.overlap(box)), strength, 1 + 2 * (1 - visible));
            if (random.nextDouble() < style.echoesPerPerson * (1.2 - visible)) {
                double[] error = {gaussian(), gaussian(), gaussian(), gaussian()};
                add(raw, disturbed(box, error, 0.09), -3 + 1.3 * gaussian());
            }
        }
        for (Entry decoy : decoys) {
            emit(raw, decoy.id(), decoy.box(), -1.8, 2);
        }
        if (!people.isEmpty() && random.nextDouble() < 0.3) {
            Box like = people.get(random.nextInt(people.size())).box();
            Box stray = Box.around(random.nextDouble() * size.width(), like.centreY(), like.width(), like.height());
            add(raw, stray, -1 + 1.2 * gaussian());
        }
        return suppress(raw);
    }

    private void emit(List<Detection> raw, long id, Box box, double strength, double roughness) {
        double[] lasting = errors.computeIfAbsent(
                id, key -> new double[] {gaussian(), gaussian(), gaussian(), gaussian(), gaussian(), gaussian()});
        double[] error = new double[5];
        for (int i = 0; i < error.length; i++) {
            lasting[i] = kept * lasting[i] + Math.sqrt(1 - kept * kept) * gaussian();
            error[i] = 0.75 * lasting[i] + 0.65 * gaussian();
        }
        double noisy = strength + (style == Style.ONE_STAGE ? 0.6 : 1) * error[4] + 0.6 * lasting[5];
        add(raw, disturbed(box, error, style.jitter * roughness), noisy);
    }

    private void add(List<Detection> raw, Box box, double strength) {
        double score = style.score(strength);
        if (!Double.isNaN(score) && size.shareInside(box) > 0) {
            raw.add(Detection.of(box, score));
        }
    }

    private Box disturbed(Box box, double[] error, double jitter) {
        double height = box.height() * Math.exp(2 * jitter * error[3]);
        return Box.around(
                box.centreX() + 0.8 * jitter * box.height() * error[0],
                box.centreY() + jitter * box.height() * error[1],
                style == Style.SLIDING_WINDOW ? 0.42 * height : box.width() * Math.exp(4 * jitter * error[2]),
                height);
    }

    private static Box towards(Box box, Box other, double share) {
        return new Box(
                box.left() + share * (other.left() - box.left()),
                box.top() + share * (other.top() - box.top()),
                box.width() + share * (other.width() - box.width()),
                box.height() + share * (other.height() - box.height()));
    }

    private double visibility(Box box, List<Box> inFront) {
        int clear = 0;
        for (int column = 0; column < VISIBILITY_GRID; column++) {
            for (int row = 0; row < VISIBILITY_GRID; row++) {
                Box spot = Box.around(
                        box.left() + (column + 0.5) / VISIBILITY_GRID * box.width(),
                        box.top() + (row + 0.5) / VISIBILITY_GRID * box.height(),
                        1,
                        1);
                if (size.shareInside(spot) > 0 && inFront.stream().allMatch(other -> other.intersection(spot) == 0)) {
                    clear++;
                }
            }
        }
        return (double) clear / (VISIBILITY_GRID * VISIBILITY_GRID);
    }

    private List<Detection> suppress(List<Detection> raw) {
        raw.sort(Comparator.comparingDouble(detection -> -detection.score()));
        List<Detection> survivors = new ArrayList<>();
        for (Detection detection : raw) {
            if (survivors.stream().allMatch(other -> other.box().overlap(detection.box()) < style.suppression)) {
                survivors.add(detection);
            }
        }
        return survivors;
    }

    private double gaussian() {
        return random.nextGaussian();
    }
}
