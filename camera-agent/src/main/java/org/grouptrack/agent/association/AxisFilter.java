package org.grouptrack.agent.association;

import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/** A Kalman filter over one quantity and its rate of change, of which the quantity alone is measured. */
final class AxisFilter {
    private final DMatrix2 state;
    private final DMatrix2x2 covariance;
    private final DMatrix2 movedState = new DMatrix2();
    private final DMatrix2x2 product = new DMatrix2x2();
    private final DMatrix2 crossCovariance = new DMatrix2();
    private final DMatrix2 gain = new DMatrix2();

    AxisFilter(double value, double deviation, double rate, double rateDeviation) {
        state = new DMatrix2(value, rate);
        covariance = new DMatrix2x2(deviation * deviation, 0, 0, rateDeviation * rateDeviation);
    }

    /** x = F x and P = F P F' + scale^2 Q. */
    void predict(Step step, double scale) {
        CommonOps_DDF2.mult(step.transition(), state, movedState);
        state.setTo(movedState);
        CommonOps_DDF2.mult(step.transition(), covariance, product);
        CommonOps_DDF2.multTransB(product, step.transition(), covariance);
        CommonOps_DDF2.add(covariance, scaled(step.noise(), scale * scale), covariance);
    }

    private DMatrix2x2 scaled(DMatrix2x2 matrix, double factor) {
        CommonOps_DDF2.scale(factor, matrix, product);
        return product;
    }

    /** Moves the quantity by an amount that is itself uncertain. */
    void shift(double amount, double variance) {
        state.a1 += amount;
        covariance.a11 += variance;
    }

    /** K = P H' / (H P H' + r), x += K (z - H x) and P -= K H P. */
    void correct(double measured, double variance) {
        crossCovariance.setTo(covariance.a11, covariance.a21);
        CommonOps_DDF2.scale(1 / (covariance.a11 + variance), crossCovariance, gain);
        CommonOps_DDF2.multAddOuter(1, covariance, -1, gain, crossCovariance, covariance);
        CommonOps_DDF2.scale(measured - state.a1, gain);
        CommonOps_DDF2.addEquals(state, gain);
    }

    double value() {
        return state.a1;
    }

    double rate() {
        return state.a2;
    }

    double variance() {
        return covariance.a11;
    }

    /** The transition F and the process noise Q of one interval, which all tracks share. */
    record Step(DMatrix2x2 transition, DMatrix2x2 noise) {
        /**
         * A rate that fades and is renewed at random (an Ornstein-Uhlenbeck process), plus a random walk of the
         * quantity itself, which absorbs gait and the detector's slowly changing bias.
         *
         * @param memorySeconds the time in which the rate fades to 1/e
         * @param rateChange the deviation of the rate's random change over one second
         * @param wander the deviation of the random walk over one second
         */
        static Step of(double seconds, double memorySeconds, double rateChange, double wander) {
            double kept = Math.exp(-seconds / memorySeconds);
            double reach = memorySeconds * (1 - kept);
            double q = rateChange * rateChange;
            double cross = q * reach * reach / 2;
            return new Step(
                    new DMatrix2x2(1, reach, 0, kept),
                    new DMatrix2x2(
                            q * reach * reach * seconds / 3 + wander * wander * seconds,
                            cross,
                            cross,
                            q * reach * (1 + kept) / 2));
        }
    }
}
