package org.grouptrack.agent.plausibility.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.tracking.ImageSize;

/** Judges one camera's latest boxes by their shape, their place in the image, and the heights that they imply. */
final class Boxes {
    private static final int REMEMBERED = 2000;
    private static final int LEAST_BOXES = 30;

    /** How far boxes reach says little until so many have been seen. */
    private static final int LEAST_FOR_REACH = 200;

    /** The largest of the usual smaller streams is two thirds of the main one. */
    private static final double SMALLER_STREAM = 0.7;

    /** Height over width: 2 to 3 for people who stand, and about 1 from straight above. */
    private static final double SQUAT = 1.25;

    private static final double UPRIGHT = 1.8;

    /** A steep view foreshortens people, and a wide lens stretches them. */
    private static final double SHORTEST_METRES = 0.7;

    private static final double TALLEST_METRES = 3;

    /** A view from straight above recedes by less than this over a person's height, in any direction. */
    private static final double LEAST_RECESSION = 0.2;

    private final Deque<Box> latest = new ArrayDeque<>();
    private long count;
    private double right;
    private double bottom;

    void add(Box box) {
        if (!Double.isFinite(box.right() + box.bottom())) {
            return;
        }
        if (latest.size() == REMEMBERED) {
            latest.remove();
        }
        latest.add(box);
        count++;
        right = Math.max(right, box.right());
        bottom = Math.max(bottom, box.bottom());
    }

    /** Whether the four numbers mean what they were read as. */
    Optional<Doubt> ofForm(ImageSize size) {
        if (latest.size() < LEAST_BOXES) {
            return Optional.empty();
        }
        String option = "state it with --boxes %s, or boxes in a site file";
        if (share(box -> box.width() < 0 || box.height() < 0) > 0.3) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes have negative sizes: they may be a corner and a size instead of two corners; " + option,
                    "ltwh"));
        }
        // Read as a size, a far corner grows with the near one.
        if (share(box -> box.width() > box.left() && box.height() > box.top()) > 0.98
                && spread(box -> box.width() - box.left()) < 0.5 * spread(Box::left)
                && spread(Box::left) > 0.25 * median(box -> box.width() - box.left())) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes grow towards the right and the bottom: they may be two corners instead of a corner and a size; "
                            + option,
                    "xyxy"));
        }
        if (right <= 2 && bottom <= 2) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes are under 2 pixels: they may be in shares of the image; " + option,
                    "ltwhn, xyxyn or cxcywhn"));
        }
        if (!size.isKnown()) {
            return Optional.empty();
        }
        boolean fitAsCentres = latest.stream()
                .allMatch(box -> Math.abs(box.left() - size.width() / 2.0) <= (size.width() - box.width()) / 2 + 2
                        && Math.abs(box.top() - size.height() / 2.0) <= (size.height() - box.height()) / 2 + 2);
        double overhanging = share(
                box -> box.right() - size.width() > box.width() / 4 || box.bottom() - size.height() > box.height() / 4);
        if (fitAsCentres && overhanging * latest.size() >= 5) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes hang over the right and lower edges only: their position may be the centre; " + option,
                    "cxcywh"));
        }
        return Optional.empty();
    }

    /** Whether the boxes were made of an image of this size. */
    Optional<Doubt> ofReach(ImageSize size, String advice) {
        if (!size.isKnown() || latest.size() < LEAST_BOXES) {
            return Optional.empty();
        }
        if (share(box -> box.centreX() > size.width() || box.centreY() > size.height()) > 0.1) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes lie outside the image: they reach %.0f, %.0f in %dx%d pixels, so they may be from a larger stream; %s",
                    right,
                    bottom,
                    size.width(),
                    size.height(),
                    advice));
        }
        if (count >= LEAST_FOR_REACH
                && right < SMALLER_STREAM * size.width()
                && bottom < SMALLER_STREAM * size.height()
                && spread(Box::centreX) > right / 3) {
            return Optional.of(Doubt.of(
                    false,
                    "boxes never reach the right and lower thirds: they end at %.0f, %.0f in %dx%d pixels, so they may be"
                            + " from a smaller stream; %s",
                    right,
                    bottom,
                    size.width(),
                    size.height(),
                    advice));
        }
        return Optional.empty();
    }

    /** Whether people's heights can stand in for a calibration. */
    Optional<Doubt> ofUncalibrated() {
        return latest.size() >= LEAST_BOXES && aspect() < SQUAT
                ? Optional.of(Doubt.of(
                        false,
                        "boxes are about as wide as tall: they cannot be standing people of 1.7 m, so distances are wrong;"
                                + " an overhead view, or one of seated people, needs a calibration"))
                : Optional.empty();
    }

    /** Whether a calibration makes standing people of these boxes. */
    Optional<Doubt> ofCalibrated(GroundPlane ground) {
        if (latest.size() < LEAST_BOXES) {
            return Optional.empty();
        }
        double across = median(box -> metresPerPixel(ground, box, 1, 0) / metresPerPixel(ground, box, 0, 1));
        double height = median(box -> box.height() * metresPerPixel(ground, box, 1, 0));
        // Looking along the ground, a row of pixels covers more of it than a column does, and never much less.
        // And the ground recedes up the image, not to one side.
        double sideways = Math.abs(median(box -> recession(ground, box, box.height(), 0)));
        double upwards = Math.abs(median(box -> recession(ground, box, 0, box.height())));
        if ((across > 1.5 || sideways > Math.max(LEAST_RECESSION, 2 * upwards)) && aspect() > SQUAT) {
            return Optional.of(Doubt.of(
                    false,
                    "the calibration lies on its side: people would be %.1f m tall; its homography may take (row, column),"
                            + " so swap the first two numbers of each row, or u and v in its points",
                    height));
        }
        if (height > TALLEST_METRES || (height < SHORTEST_METRES && aspect() > UPRIGHT)) {
            return Optional.of(Doubt.of(
                    false,
                    "people have the wrong height: by the calibration they are %.1f m tall; check that it is this camera's,"
                            + " in metres, for (column, row), and that the source's size is that of the boxes' image",
                    height));
        }
        return Optional.empty();
    }

    /** The logarithm of how much the ground under a pixel grows over a step that is centred on a person's feet. */
    private static double recession(GroundPlane ground, Box box, double across, double down) {
        double[] areas = DoubleStream.of(-0.5, 0.5)
                .mapToObj(
                        side -> new Box(box.left() + side * across, box.top() + side * down, box.width(), box.height()))
                .mapToDouble(moved -> metresPerPixel(ground, moved, 1, 0) * metresPerPixel(ground, moved, 0, 1))
                .toArray();
        return Math.log(areas[1] / areas[0]);
    }

    private static double metresPerPixel(GroundPlane ground, Box box, int across, int down) {
        Optional<Vec2> beside =
                ground.locate(new Box(box.left() + across, box.top() + down, box.width(), box.height()));
        return ground.locate(box).flatMap(here -> beside.map(here::distanceTo)).orElse(Double.NaN);
    }

    private double aspect() {
        return median(box -> box.height() / box.width());
    }

    private double share(Predicate<Box> test) {
        return latest.stream().filter(test).count() / (double) latest.size();
    }

    private double median(ToDoubleFunction<Box> value) {
        double[] sorted = sorted(value);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** The range without its outer tenths. */
    private double spread(ToDoubleFunction<Box> value) {
        double[] sorted = sorted(value);
        return sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
    }

    private double[] sorted(ToDoubleFunction<Box> value) {
        return latest.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
