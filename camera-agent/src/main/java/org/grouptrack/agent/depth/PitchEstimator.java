package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.grouptrack.agent.depth.HeadPaths.Motion;
import org.jspecify.annotations.Nullable;

/**
 * The camera's pose from walking heads, which move parallel to the floor whether or not the floor is in view (Liu et al.,
 * Algorithm 2). RANSAC finds the normal n with the most motions v for which n.v is near 0, and least squares refines it.
 *
 * <p>Departures: the pitch is the complement of the paper's angle. The image's x axis counts as one more motion, which
 * settles the roll in a corridor, where everyone walks along one line. There is no estimate until people have moved both
 * towards or away from the camera and far enough. Cost: 200 passes over at most 2,000 motions, each time their number has
 * grown by a tenth.
 */
final class PitchEstimator {
    private static final int TRIALS = 200;
    private static final int LEAST_MOTIONS = 10;
    private static final int MOST_MOTIONS = 2000;

    /** A head bobs by about this much. */
    private static final double INLIER_METRES = 0.05;

    /** The centre of an average adult's head. */
    private static final double HEAD_METRES = 1.6;

    /** The least sum of squares, in m^2, of the motion away from the camera; across the view, motion says nothing. */
    private static final double LEAST_EVIDENCE = 3;

    private static final Vec3 IMAGE_ACROSS = new Vec3(1, 0, 0);

    private final HeadPaths paths = new HeadPaths();
    private final List<Motion> motions = new ArrayList<>();
    private int fittedCount;
    private @Nullable CameraPose pose;

    /** Takes the heads of the next frame. */
    void observe(List<Vec3> heads) {
        if (motions.size() >= MOST_MOTIONS) {
            if (pose != null) {
                return;
            }
            motions.clear();
            fittedCount = 0;
        }
        motions.addAll(paths.follow(heads));
        if (motions.size() >= LEAST_MOTIONS && motions.size() > 1.1 * fittedCount) {
            fittedCount = motions.size();
            fit().ifPresent(fitted -> pose = fitted);
        }
    }

    Optional<CameraPose> pose() {
        return Optional.ofNullable(pose);
    }

    private Optional<CameraPose> fit() {
        List<Motion> inliers = inliers(consensus());
        if (inliers.size() < LEAST_MOTIONS) {
            return Optional.empty();
        }
        Vec3 up = leastSquares(inliers(leastSquares(inliers)));
        double[] heads = inliers.stream()
                .mapToDouble(motion -> up.dot(motion.to()))
                .sorted()
                .toArray();
        CameraPose fitted = new CameraPose(up, HEAD_METRES - heads[heads.length / 2]);
        double evidence = inliers.stream()
                .mapToDouble(motion -> Math.pow(fitted.ground(motion.vector()).y(), 2))
                .sum();
        return evidence >= LEAST_EVIDENCE ? Optional.of(fitted) : Optional.empty();
    }

    /** The normal, of those that two motions span, with the least truncated squared error. */
    private Vec3 consensus() {
        SplittableRandom random = new SplittableRandom(motions.size());
        Vec3 best = new Vec3(0, -1, 0);
        double least = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < TRIALS; trial++) {
            Vec3 first = motions.get(random.nextInt(motions.size())).vector();
            Vec3 second = trial % 2 == 0
                    ? IMAGE_ACROSS
                    : motions.get(random.nextInt(motions.size())).vector();
            Vec3 normal = first.cross(second).unit();
            // Cameras are not mounted on their side; this also skips parallel pairs, whose normal is NaN.
            if (!(Math.abs(normal.x()) < 0.5)) {
                continue;
            }
            double cost = motions.stream()
                    .mapToDouble(motion -> Math.pow(Math.min(INLIER_METRES, Math.abs(normal.dot(motion.vector()))), 2))
                    .sum();
            if (cost < least) {
                least = cost;
                best = normal;
            }
        }
        return best;
    }

    private List<Motion> inliers(Vec3 normal) {
        return motions.stream()
                .filter(motion -> Math.abs(normal.dot(motion.vector())) < INLIER_METRES)
                .toList();
    }

    private static Vec3 leastSquares(List<Motion> inliers) {
        SimpleMatrix scatter = SimpleMatrix.diag(1, 0, 0);
        for (Motion motion : inliers) {
            Vec3 v = motion.vector();
            SimpleMatrix column = new SimpleMatrix(new double[] {v.x(), v.y(), v.z()});
            scatter = scatter.plus(column.mult(column.transpose()));
        }
        SimpleMatrix least = scatter.svd().getV().getColumn(2);
        Vec3 normal = new Vec3(least.get(0), least.get(1), least.get(2));
        // Up is towards the top of the image for a level camera, and towards the camera for one that looks down.
        return normal.y() + normal.z() < 0 ? normal : normal.times(-1);
    }
}
