package org.grouptrack.agent.association;

import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * A Kalman filter over a box: its centre in pixels, the logarithms of its width and height, and their rates. The four
 * are independent, so four small filters do the work of one with eight states. The centre's noise is in body heights,
 * and all rates are per second, so that neither resolution nor frame rate matters.
 */
final class BoxFilter {
    private static final double WALK_MEMORY_SECONDS = 12;
    private static final double GROWTH_MEMORY_SECONDS = 1.5;
    /** The change of velocity within a second, as a share of the scene's usual speed. */
    private static final double MANOEUVRE = 0.3;
    /** The change within a second of the rate at which a box grows. */
    private static final double GROWTH_CHANGE = 0.08;
    /** The random walk of the centre over a second, in multiples of the detector's noise. */
    private static final double WANDER = 2.5;

    private static final double SIZE_WANDER = 2.5;
    /** A new track's speed is this many times as uncertain as the scene's usual speed is large. */
    private static final double FIRST_SPEED = 1.3;

    private final AxisFilter x;
    private final AxisFilter y;
    private final AxisFilter logWidth;
    private final AxisFilter logHeight;
    private Box box;
    private Vec2 drift = Vec2.ZERO;

    BoxFilter(Sighting first, Vec2 velocity, SceneNoise noise) {
        box = first.box();
        double height = box.height();
        double doubt = first.doubt();
        x = new AxisFilter(
                box.centreX(), doubt * noise.x() * height, velocity.x(), FIRST_SPEED * noise.speedX() * height);
        y = new AxisFilter(
                box.centreY(), doubt * noise.y() * height, velocity.y(), FIRST_SPEED * noise.speedY() * height);
        logWidth = new AxisFilter(first.logWidth(), doubt * noise.width(), 0, GROWTH_CHANGE);
        logHeight = new AxisFilter(first.logHeight(), doubt * noise.height(), 0, GROWTH_CHANGE);
    }

    /** The dynamics of one interval in one scene. */
    record Steps(AxisFilter.Step x, AxisFilter.Step y, AxisFilter.Step width, AxisFilter.Step height) {
        static Steps of(double seconds, SceneNoise noise) {
            return new Steps(
                    AxisFilter.Step.of(seconds, WALK_MEMORY_SECONDS, MANOEUVRE * noise.speedX(), WANDER * noise.x()),
                    AxisFilter.Step.of(seconds, WALK_MEMORY_SECONDS, MANOEUVRE * noise.speedY(), WANDER * noise.y()),
                    AxisFilter.Step.of(seconds, GROWTH_MEMORY_SECONDS, GROWTH_CHANGE, SIZE_WANDER * noise.width()),
                    AxisFilter.Step.of(seconds, GROWTH_MEMORY_SECONDS, GROWTH_CHANGE, SIZE_WANDER * noise.height()));
        }
    }

    void predict(Steps steps) {
        x.predict(steps.x(), box.height());
        y.predict(steps.y(), box.height());
        logWidth.predict(steps.width(), 1);
        logHeight.predict(steps.height(), 1);
        drift = drift.plus(new Vec2(x.value() - box.centreX(), y.value() - box.centreY()));
        refresh();
    }

    /** Follows the image as the camera moves it. */
    void shift(Vec2 pixels, Vec2 variance) {
        x.shift(pixels.x(), variance.x());
        y.shift(pixels.y(), variance.y());
        box = Box.around(x.value(), y.value(), box.width(), box.height());
    }

    void correct(Sighting seen, SceneNoise noise) {
        double doubt = seen.doubt();
        x.correct(seen.box().centreX(), square(doubt * noise.x() * box.height()));
        y.correct(seen.box().centreY(), square(doubt * noise.y() * box.height()));
        logWidth.correct(seen.logWidth(), square(doubt * noise.width()));
        logHeight.correct(seen.logHeight(), square(doubt * noise.height()));
        drift = Vec2.ZERO;
        refresh();
    }

    private void refresh() {
        box = Box.around(x.value(), y.value(), Math.exp(logWidth.value()), Math.exp(logHeight.value()));
    }

    Box box() {
        return box;
    }

    /** How far prediction has carried the centre since the last detection, in pixels. */
    Vec2 drift() {
        return drift;
    }

    /** In pixels per second. */
    Vec2 velocity() {
        return new Vec2(x.rate(), y.rate());
    }

    /** The variance of a detection's centre about the estimate, across the image. */
    double varianceX(double doubt, SceneNoise noise) {
        return x.variance() + square(doubt * noise.x() * box.height());
    }

    double varianceY(double doubt, SceneNoise noise) {
        return y.variance() + square(doubt * noise.y() * box.height());
    }

    double varianceOfLogWidth(double doubt, SceneNoise noise) {
        return logWidth.variance() + square(doubt * noise.width());
    }

    double varianceOfLogHeight(double doubt, SceneNoise noise) {
        return logHeight.variance() + square(doubt * noise.height());
    }

    double logWidth() {
        return logWidth.value();
    }

    double logHeight() {
        return logHeight.value();
    }

    private static double square(double value) {
        return value * value;
    }
}
