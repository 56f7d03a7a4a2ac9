package org.grouptrack.agent.calibration;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.grouptrack.agent.plausibility.internal.Doubt;
import org.grouptrack.agent.plausibility.internal.Speeds;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;

/** The usual mistakes in a calibration. Each test gives a sentence for the user, or nothing when all is well. */
public final class CalibrationFaults {
    /** The ground that a pixel low in the image can cover, if people there are to be seen whole and found. */
    private static final double LEAST_METRES_PER_PIXEL = 0.0003;

    private static final double MOST_METRES_PER_PIXEL = 0.3;

    /** Ground foreshortened more than this is at the horizon. */
    private static final double MOST_FORESHORTENING = 30;

    /** The horizon is at most two images' heights above the image. */
    private static final double CLEAR_PERSPECTIVE = 0.3;

    private CalibrationFaults() {}

    /** Whether the matrix can be a map from pixels to metres at all. */
    public static Optional<String> ofMatrix(Calibration calibration) {
        Homography matrix = calibration.homography();
        Vec2 low = new Vec2(calibration.size().width() / 2.0, calibration.size().height() * 0.85);
        if (isPlausible(matrix, low)) {
            return Optional.empty();
        }
        Optional<String> unit = Stream.of(100, 1000)
                .filter(parts -> isUpright(scaled(matrix, 1.0 / parts), low))
                .findFirst()
                .map(parts -> "the homography has the wrong units: it seems to give "
                        + (parts == 100 ? "centimetres or millimetres" : "millimetres") + ", and must give metres");
        boolean showsHorizon =
                perspective(matrix, low) > CLEAR_PERSPECTIVE && perspective(matrix.inverse(), low) < CLEAR_PERSPECTIVE;
        if (unit.isPresent() && (showsHorizon || !isUpright(matrix.inverse(), low))) {
            return unit;
        }
        if (isPlausible(matrix.inverse(), low)) {
            return Optional.of("the homography is inverted: it maps metres to pixels, and must map pixels to metres"
                    + (unit.isPresent() ? "; or else it has the wrong units, such as centimetres" : ""));
        }
        List<Double> m = matrix.entries();
        Homography transposed =
                Homography.of(m.get(0), m.get(3), m.get(6), m.get(1), m.get(4), m.get(7), m.get(2), m.get(5), m.get(8));
        if (isPlausible(transposed, low)) {
            return Optional.of("the homography is transposed: its rows must be its columns");
        }
        double[] scales = scales(matrix, low);
        return Optional.of(String.format(
                Locale.ROOT,
                "a pixel low in the image would cover %.2g by %.2g m of ground; are the ground's units metres?",
                scales[0],
                scales[1]));
    }

    /** Whether the calibration was made for images of the size that the source gives. */
    public static Optional<String> ofResolution(Calibration calibration, ImageSize actual) {
        ImageSize stated = calibration.size();
        if (!actual.isKnown() || actual.equals(stated)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "wrong resolution: the calibration is for %dx%d pixels, but the source gives %dx%d",
                stated.width(),
                stated.height(),
                actual.width(),
                actual.height()));
    }

    /** Whether people on these paths move at a walking pace. Too few paths to tell is no fault. */
    public static Optional<String> ofSpeeds(Collection<Trajectory> paths) {
        return Speeds.of(paths).ofFile().filter(Doubt::isAbsurd).map(Doubt::text);
    }

    private static Homography scaled(Homography matrix, double factor) {
        List<Double> m = matrix.entries();
        return Homography.of(IntStream.range(0, 9)
                .mapToDouble(i -> m.get(i) * (i < 6 ? factor : 1))
                .toArray());
    }

    /** Whether the matrix could be that of a camera without much roll: plausible, and foreshortened down the image. */
    private static boolean isUpright(Homography matrix, Vec2 low) {
        if (!isPlausible(matrix, low)) {
            return false;
        }
        Homography facing = matrix.facing(low);
        Vec2 here = facing.map(low).orElseThrow();
        double across = facing.map(low.plus(new Vec2(1, 0))).orElseThrow().distanceTo(here);
        double down = facing.map(low.plus(new Vec2(0, 1))).orElseThrow().distanceTo(here);
        // The horizon is then nearly level, and above the pixel.
        double sideways = Math.abs(facing.entries().get(6)) * low.y() / weight(facing, low);
        double upwards = perspective(matrix, low);
        return across < 1.2 * down && upwards > -0.2 && sideways < Math.max(0, upwards) / 2 + 0.2;
    }

    /** A pixel's row over its distance below the horizon: 0 from straight above, and 1 with the horizon on top. */
    private static double perspective(Homography matrix, Vec2 pixel) {
        return matrix.entries().get(7) * pixel.y() / weight(matrix, pixel);
    }

    private static double weight(Homography matrix, Vec2 pixel) {
        List<Double> m = matrix.entries();
        return m.get(6) * pixel.x() + m.get(7) * pixel.y() + m.get(8);
    }

    private static boolean isPlausible(Homography matrix, Vec2 pixel) {
        double[] scales = scales(matrix, pixel);
        return scales[0] >= LEAST_METRES_PER_PIXEL
                && scales[1] <= MOST_METRES_PER_PIXEL
                && scales[1] <= MOST_FORESHORTENING * scales[0];
    }

    /** The shorter and the longer side of a pixel's footprint: the singular values of the map's derivative. */
    private static double[] scales(Homography matrix, Vec2 pixel) {
        Homography facing = matrix.facing(pixel);
        Optional<Vec2> here = facing.map(pixel);
        Optional<Vec2> right = facing.map(pixel.plus(new Vec2(1, 0)));
        Optional<Vec2> below = facing.map(pixel.plus(new Vec2(0, 1)));
        if (here.isEmpty() || right.isEmpty() || below.isEmpty()) {
            return new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        }
        Vec2 across = right.get().minus(here.get());
        Vec2 down = below.get().minus(here.get());
        double[] values = new SimpleMatrix(2, 2, true, across.x(), down.x(), across.y(), down.y())
                .svd()
                .getSingularValues();
        Arrays.sort(values);
        return values;
    }
}
