package org.grouptrack.agent.calibration;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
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

    /** People walk at about 1.3 m/s; feet for metres, the commonest slip, makes that 4.3. */
    private static final double SLOWEST_WALK = 0.25;

    private static final double FASTEST_WALK = 3;

    /** The speed that is judged: high enough that those who stand about do not decide it. */
    private static final double SPEED_QUANTILE = 0.75;

    private static final double STRIDE_SECONDS = 1;
    private static final int LEAST_STRIDES = 10;

    private CalibrationFaults() {}

    /** Whether the matrix can be a map from pixels to metres at all. */
    public static Optional<String> ofMatrix(Calibration calibration) {
        Homography matrix = calibration.homography();
        Vec2 low = new Vec2(calibration.size().width() / 2.0, calibration.size().height() * 0.85);
        if (isPlausible(matrix, low)) {
            return Optional.empty();
        }
        if (isPlausible(matrix.inverse(), low)) {
            return Optional.of("the homography is inverted: it maps metres to pixels, and must map pixels to metres");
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
        double[] speeds = paths.stream()
                .flatMapToDouble(CalibrationFaults::speeds)
                .sorted()
                .toArray();
        if (speeds.length < LEAST_STRIDES) {
            return Optional.empty();
        }
        double brisk = speeds[(int) (SPEED_QUANTILE * speeds.length)];
        // A queue or a waiting room is slow too, but someone in it walks.
        if (brisk <= FASTEST_WALK && speeds[(int) (0.98 * speeds.length)] >= SLOWEST_WALK) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "absurd walking speed: people move at %.2f m/s, where about 1.3 is usual; check the units and the frame rate",
                brisk));
    }

    private static DoubleStream speeds(Trajectory path) {
        DoubleStream.Builder speeds = DoubleStream.builder();
        int from = 0;
        for (int to = 1; to < path.size(); to++) {
            double seconds = path.time(to) - path.time(from);
            if (seconds >= STRIDE_SECONDS) {
                speeds.add(path.point(to).distanceTo(path.point(from)) / seconds);
                from = to;
            }
        }
        return speeds.build();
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
