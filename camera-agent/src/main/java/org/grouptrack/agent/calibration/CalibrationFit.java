package org.grouptrack.agent.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;

/**
 * A calibration fitted to point pairs, with its errors in metres. Points that cannot give one are refused with an {@link
 * IllegalArgumentException} whose message is meant for the user.
 */
public final class CalibrationFit {
    private static final int LEAST_POINTS = 4;
    private static final int LEAST_POINTS_FOR_K1 = 6;
    private static final int LEAST_POINTS_FOR_K2 = 12;

    /** The collinearity test is quadratic in the points, and more add nothing. */
    private static final int MOST_POINTS = 10_000;

    /** Each held-out error costs a fit. */
    private static final int MOST_HELD_OUT = 50;

    /** A mean error above this, and above a twentieth of the marked area's width, is a mistake and not noise. */
    private static final double ABSURD_METRES = 0.5;

    private final List<PointPair> pairs;
    private final Lens lens;
    private final int radialTerms;
    private final Calibration calibration;

    private CalibrationFit(List<PointPair> pairs, ImageSize size, Lens lens, int radialTerms) {
        this.pairs = List.copyOf(pairs);
        this.lens = lens;
        this.radialTerms = radialTerms;
        requireUsable(pairs, size);
        calibration = new Reprojection(pairs, size, lens, radialTerms).minimise();
        if (pairs.stream().anyMatch(pair -> Double.isInfinite(errorMetres(pair)))) {
            throw new IllegalArgumentException(
                    "the fitted horizon runs between the points, so they are not one flat ground; are two rows mixed up?");
        }
    }

    /** The homography that fits best through a known lens. */
    public static CalibrationFit through(Lens lens, List<PointPair> pairs, ImageSize size) {
        return new CalibrationFit(pairs, size, lens, 0);
    }

    /** The homography and the radial distortion about the image's centre that fit best. */
    public static CalibrationFit withDistortion(List<PointPair> pairs, ImageSize size) {
        if (pairs.size() < LEAST_POINTS_FOR_K1) {
            throw new IllegalArgumentException(
                    "lens distortion needs at least " + LEAST_POINTS_FOR_K1 + " points, but there are " + pairs.size());
        }
        Lens centred = Lens.radial(size.width(), new Vec2(size.width() / 2.0, size.height() / 2.0), 0, 0);
        return new CalibrationFit(pairs, size, centred, pairs.size() >= LEAST_POINTS_FOR_K2 ? 2 : 1);
    }

    private static void requireUsable(List<PointPair> pairs, ImageSize size) {
        if (pairs.size() < LEAST_POINTS || pairs.size() > MOST_POINTS) {
            throw new IllegalArgumentException("a calibration needs from " + LEAST_POINTS + " to " + MOST_POINTS
                    + " points, but there are " + pairs.size());
        }
        for (PointPair pair : pairs) {
            requireInside(pair.pixel(), size);
        }
        boolean inImage =
                Collinearity.isDegenerate(pairs.stream().map(PointPair::pixel).toList());
        if (inImage
                || Collinearity.isDegenerate(
                        pairs.stream().map(PointPair::ground).toList())) {
            throw new IllegalArgumentException(
                    "the points are collinear " + (inImage ? "in the image" : "on the ground")
                            + ": a calibration needs four of which no three lie on one line");
        }
    }

    /** Refuses a pixel that the image does not have. */
    public static void requireInside(Vec2 pixel, ImageSize size) {
        if (!(pixel.x() >= 0 && pixel.y() >= 0 && pixel.x() <= size.width() && pixel.y() <= size.height())) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the pixel (%.0f, %.0f) is outside the %dx%d image; was it marked at another resolution?",
                    pixel.x(),
                    pixel.y(),
                    size.width(),
                    size.height()));
        }
    }

    public Calibration calibration() {
        return calibration;
    }

    /** How far from its true place the calibration puts a point; infinite beyond the horizon. */
    public double errorMetres(PointPair pair) {
        return errorMetres(calibration, pair);
    }

    private static double errorMetres(Calibration calibration, PointPair pair) {
        return calibration
                .groundPlane()
                .locate(new Box(pair.pixel().x(), pair.pixel().y(), 0, 0))
                .map(placed -> placed.distanceTo(pair.ground()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The root of the mean squared error over the fitted points. Four points always give 0. */
    public double rmsMetres() {
        return Math.sqrt(pairs.stream()
                .mapToDouble(pair -> Math.pow(errorMetres(pair), 2))
                .average()
                .orElseThrow());
    }

    /** The median error of a point that is left out of the fit: what to expect elsewhere. Empty when none can be spared. */
    public OptionalDouble heldOutMetres() {
        double[] errors = IntStream.range(0, Math.min(pairs.size(), MOST_HELD_OUT))
                .map(i -> i * pairs.size() / Math.min(pairs.size(), MOST_HELD_OUT))
                .mapToObj(this::heldOutMetres)
                .flatMapToDouble(OptionalDouble::stream)
                .sorted()
                .toArray();
        return errors.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(errors[errors.length / 2]);
    }

    private OptionalDouble heldOutMetres(int index) {
        List<PointPair> others = new ArrayList<>(pairs);
        PointPair left = others.remove(index);
        try {
            return OptionalDouble.of(
                    new CalibrationFit(others, calibration.size(), lens, radialTerms).errorMetres(left));
        } catch (IllegalArgumentException needed) {
            return OptionalDouble.empty();
        }
    }

    /** This fit, unless its points contradict each other. */
    public CalibrationFit requireConsistent() {
        Vec2 centre = Collinearity.centre(pairs.stream().map(PointPair::ground).toList());
        double radius = pairs.stream()
                .mapToDouble(pair -> pair.ground().distanceTo(centre))
                .max()
                .orElseThrow();
        if (rmsMetres() > Math.max(ABSURD_METRES, radius / 10)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the points contradict each other: the best fit misses them by %.2f m; is one mistyped, or off the ground?",
                    rmsMetres()));
        }
        return this;
    }
}
