package org.grouptrack.groups.refining.window;

import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.TrackedBox;
import org.jspecify.annotations.Nullable;

/** A detection in the window, with what association made of it. Two sightings are equal only if they are the same. */
final class Sighting {
    /** The weight that is left to a detection of no confidence. */
    private static final double LEAST_WEIGHT = 0.05;

    private static final double WEIGHT_POWER = 2;

    /** In heights. */
    private static final double STEP = 0.25;

    final Moment moment;
    final TrackedBox tracked;
    final Detection detection;

    /** Whether association reported it, rather than holding it as tentative or leaving it unmatched. */
    final boolean confirmed;

    /** The inverse of its variance, relative to a certain detection. */
    final double weight;

    private final double[] values;
    private double cover = Double.NaN;

    Sighting(Moment moment, TrackedBox tracked, Detection detection, boolean confirmed) {
        this.moment = moment;
        this.tracked = tracked;
        this.detection = detection;
        this.confirmed = confirmed;
        weight = Math.max(LEAST_WEIGHT, Math.pow(tracked.confidence(), WEIGHT_POWER));
        Box box = detection.box();
        values = new double[] {
            box.centreX() - moment.origin.x(),
            box.centreY() - moment.origin.y(),
            Math.log(box.width()),
            Math.log(box.height())
        };
    }

    double seconds() {
        return moment.seconds;
    }

    double value(Axis axis) {
        return values[axis.ordinal()];
    }

    /** The length in which errors along an axis are measured: the person's height for positions. */
    double unit(Axis axis) {
        return axis.isPosition() ? detection.box().height() : 1;
    }

    /** The share of the box that is behind other people. */
    double cover() {
        if (Double.isNaN(cover)) {
            cover = moment.cover(detection.box(), tracked.box());
        }
        return cover;
    }

    /** Whether one step could take the person out of the image. */
    boolean isAtBorder() {
        Box box = detection.box();
        double step = box.height() * STEP;
        return moment.shareInside(Box.around(box.centreX(), box.centreY(), box.width() + 2 * step, box.height() / 2))
                < 0.999;
    }

    /** The velocity by optical flow, without the camera's own. */
    @Nullable
    Vec2 steadyFlow() {
        Vec2 flow = detection.flow();
        return flow == null ? null : flow.minus(moment.frame.cameraShift().times(1 / moment.intervalSeconds));
    }
}
