package org.grouptrack.agent.calibration;

import boofcv.alg.geo.h.HomographyDirectLinearTransform;
import boofcv.struct.geo.AssociatedPair;
import java.util.Arrays;
import java.util.List;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.UnconstrainedLeastSquares;
import org.ddogleg.optimization.UtilOptimize;
import org.ddogleg.optimization.functions.FunctionNtoM;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;

/**
 * The calibration that puts the ground points nearest to their pixels, since clicking is where the error is: the direct
 * linear transform, then Levenberg-Marquardt (Hartley and Zisserman, chapter 4). Ground points are centred and scaled,
 * so map coordinates in the millions lose nothing. The parameters are eight entries of the map from the ground to the
 * lens's ideal image, then up to two radial coefficients.
 */
final class Reprojection implements FunctionNtoM {
    private static final int MATRIX_TERMS = 8;
    private static final int MAX_ITERATIONS = 200;

    private final List<PointPair> pairs;
    private final Lens lens;
    private final int radialTerms;
    private final ImageSize size;
    private final Vec2 origin;
    private final double spread;

    /** With radial terms, the given lens supplies only the centre and the focal length. */
    Reprojection(List<PointPair> pairs, ImageSize size, Lens lens, int radialTerms) {
        this.pairs = pairs;
        this.size = size;
        this.lens = lens;
        this.radialTerms = radialTerms;
        Vec2 centre = Collinearity.centre(pairs.stream().map(PointPair::ground).toList());
        origin = centre;
        spread = pairs.stream()
                .mapToDouble(pair -> pair.ground().distanceTo(centre))
                .average()
                .orElseThrow();
    }

    Calibration minimise() {
        double[] terms = linearEstimate();
        if (getNumOfOutputsM() > getNumOfInputsN()) {
            UnconstrainedLeastSquares<DMatrixRMaj> solver = FactoryOptimization.levenbergMarquardt(null, true);
            solver.setFunction(this, null);
            solver.initialize(terms, 1e-12, 1e-12);
            UtilOptimize.process(solver, MAX_ITERATIONS);
            terms = solver.getParameters();
        }
        double[] entries = Arrays.copyOf(terms, 9);
        entries[8] = 1;
        double unit = 1.0 / size.width();
        SimpleMatrix toGround = new SimpleMatrix(3, 3, true, spread, 0, origin.x(), 0, spread, origin.y(), 0, 0, 1)
                .mult(new SimpleMatrix(3, 3, true, entries).pseudoInverse())
                .mult(SimpleMatrix.diag(unit, unit, 1));
        return new Calibration(size, Homography.of(toGround.getDDRM().data), lens(terms));
    }

    private double[] linearEstimate() {
        List<AssociatedPair> scaled = pairs.stream()
                .map(pair -> {
                    Vec2 from = scaled(pair.ground());
                    Vec2 to = lens.undistort(pair.pixel()).times(1.0 / size.width());
                    return new AssociatedPair(from.x(), from.y(), to.x(), to.y());
                })
                .toList();
        DMatrixRMaj matrix = new DMatrixRMaj(3, 3);
        if (!new HomographyDirectLinearTransform(true).process(scaled, matrix) || Math.abs(matrix.get(8)) < 1e-12) {
            throw new IllegalArgumentException("no homography fits the points; are two rows mixed up?");
        }
        double[] terms = new double[getNumOfInputsN()];
        for (int i = 0; i < MATRIX_TERMS; i++) {
            terms[i] = matrix.get(i) / matrix.get(8);
        }
        return terms;
    }

    private Vec2 scaled(Vec2 ground) {
        return ground.minus(origin).times(1 / spread);
    }

    private Lens lens(double[] terms) {
        return radialTerms == 0
                ? lens
                : Lens.radial(
                        lens.focal(),
                        lens.centre(),
                        terms[MATRIX_TERMS],
                        radialTerms > 1 ? terms[MATRIX_TERMS + 1] : 0);
    }

    @Override
    public void process(double[] terms, double[] misses) {
        Lens bending = lens(terms);
        for (int i = 0; i < pairs.size(); i++) {
            Vec2 p = scaled(pairs.get(i).ground());
            Vec2 ideal = new Vec2(
                            terms[0] * p.x() + terms[1] * p.y() + terms[2],
                            terms[3] * p.x() + terms[4] * p.y() + terms[5])
                    .times(size.width() / (terms[6] * p.x() + terms[7] * p.y() + 1));
            // Where the lens folds back, the undistorted point is a large miss that steers the solver away.
            Vec2 miss = bending.distort(ideal).orElse(ideal).minus(pairs.get(i).pixel());
            misses[2 * i] = miss.x();
            misses[2 * i + 1] = miss.y();
        }
    }

    @Override
    public int getNumOfInputsN() {
        return MATRIX_TERMS + radialTerms;
    }

    @Override
    public int getNumOfOutputsM() {
        return 2 * pairs.size();
    }
}
