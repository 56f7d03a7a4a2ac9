package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/** One frame in the window, with its place in the sequence and the camera's movement up to it. */
final class Moment {
    /** Keeps the window's times rising, whatever the frames say. */
    private static final double LEAST_INTERVAL_SECONDS = 1e-3;

    /** A frame that follows a longer pause counts for no more evidence than this. */
    private static final double LONGEST_INTERVAL_SECONDS = 0.5;

    /** Feet this share of a height further up the image may still belong to someone who stands in front. */
    private static final double FOOT_TOLERANCE = 0.1;

    final TrackedFrame frame;
    final long index;
    final double seconds;
    final double intervalSeconds;

    /** The sum of the camera's shifts so far. */
    final Vec2 origin;

    final List<Sighting> sightings = new ArrayList<>();
    private final List<Box> people = new ArrayList<>();

    Moment(TrackedFrame frame, @Nullable Moment previous) {
        this.frame = frame;
        index = previous == null ? 0 : previous.index + 1;
        seconds = previous == null ? frame.seconds() : previous.secondsOfNext(frame);
        intervalSeconds = previous == null ? 0.1 : Math.min(seconds - previous.seconds, LONGEST_INTERVAL_SECONDS);
        origin = previous == null ? Vec2.ZERO : previous.origin.plus(frame.cameraShift());
        frame.boxes().stream().filter(box -> !box.isInferred()).forEach(box -> people.add(box.box()));
        add(frame.boxes(), true);
        add(frame.tentative(), false);
        add(frame.unmatched(), false);
    }

    /** A frame whose time does not rise is taken to follow at the previous interval, as in association. */
    private double secondsOfNext(TrackedFrame next) {
        return next.seconds() > frame.seconds()
                ? Math.max(next.seconds(), seconds + LEAST_INTERVAL_SECONDS)
                : seconds + intervalSeconds;
    }

    private void add(List<TrackedBox> boxes, boolean confirmed) {
        for (TrackedBox box : boxes) {
            if (box.detection() != null) {
                sightings.add(new Sighting(this, box, box.detection(), confirmed));
            }
        }
    }

    /** The share of a box, given in the image, that is behind other tracked people; at most 1. */
    double cover(Box box, @Nullable Box except) {
        double hidden = 0;
        for (Box other : people) {
            if (other.bottom() > box.bottom() - FOOT_TOLERANCE * box.height() && !other.equals(except)) {
                hidden += box.intersection(other);
            }
        }
        return Math.min(1, hidden / box.area());
    }

    /** Where a box in the window's steady coordinates lies in this frame's image. */
    Box inImage(Box steady) {
        return new Box(steady.left() + origin.x(), steady.top() + origin.y(), steady.width(), steady.height());
    }

    double shareInside(Box box) {
        return frame.size().shareInside(box);
    }
}
