package org.grouptrack.agent.association;

import org.grouptrack.core.domain.Vec2;

/**
 * How much this camera's boxes jitter and how fast its people cross the image, learned from the matches so far. They
 * stand for the scene-adaptive variances of the paper's equations 8 and 9. Each noise level is nudged up or down until
 * a fixed share of the residuals falls within the filter's prediction, which wrong matches hardly disturb.
 */
final class SceneNoise {
    /** The squared standard residual that half of all matches should exceed. */
    private static final double MEDIAN_RESIDUAL = 0.3;

    private static final double LEAST_JITTER = 0.6;
    private static final double MOST_JITTER = 4;
    /** In body heights per second; even where everyone stands still, someone may walk in. */
    private static final double LEAST_SPEED_X = 0.3;

    private static final double LEAST_SPEED_Y = 0.1;
    private static final int PRIOR_SAMPLES = 30;
    private static final int MEMORY_SAMPLES = 1000;

    private final Jitter x = new Jitter(0.02);
    private final Jitter y = new Jitter(0.02);
    private final Jitter width = new Jitter(0.07);
    private final Jitter height = new Jitter(0.035);
    private double squaredSpeedX = 0.6 * 0.6;
    private double squaredSpeedY = 0.25 * 0.25;
    private int samples = PRIOR_SAMPLES;

    /** Learns from a confident match of an established track, before the filter takes it in. */
    void observe(BoxFilter filter, Sighting seen) {
        samples = Math.min(samples + 1, MEMORY_SAMPLES);
        double rate = 1.0 / samples;
        double doubt = seen.doubt();
        x.observe(seen.box().centreX() - filter.box().centreX(), filter.varianceX(doubt, this), rate);
        y.observe(seen.box().centreY() - filter.box().centreY(), filter.varianceY(doubt, this), rate);
        width.observe(seen.logWidth() - filter.logWidth(), filter.varianceOfLogWidth(doubt, this), rate);
        height.observe(seen.logHeight() - filter.logHeight(), filter.varianceOfLogHeight(doubt, this), rate);
        Vec2 velocity = filter.velocity().times(1 / filter.box().height());
        squaredSpeedX += rate * (velocity.x() * velocity.x() - squaredSpeedX);
        squaredSpeedY += rate * (velocity.y() * velocity.y() - squaredSpeedY);
    }

    /** The deviation of a confident detection's centre across the image, in body heights. */
    double x() {
        return x.deviation;
    }

    double y() {
        return y.deviation;
    }

    /** The deviation of the logarithm of a confident detection's width. */
    double width() {
        return width.deviation;
    }

    double height() {
        return height.deviation;
    }

    /** The root-mean-square speed across the image, in body heights per second. */
    double speedX() {
        return Math.max(LEAST_SPEED_X, Math.sqrt(squaredSpeedX));
    }

    double speedY() {
        return Math.max(LEAST_SPEED_Y, Math.sqrt(squaredSpeedY));
    }

    private static final class Jitter {
        private final double usual;
        private double deviation;

        Jitter(double usual) {
            this.usual = usual;
            this.deviation = usual;
        }

        void observe(double residual, double variance, double rate) {
            deviation *= residual * residual > MEDIAN_RESIDUAL * variance ? 1 + rate : 1 / (1 + rate);
            deviation = Math.max(LEAST_JITTER * usual, Math.min(MOST_JITTER * usual, deviation));
        }
    }
}
