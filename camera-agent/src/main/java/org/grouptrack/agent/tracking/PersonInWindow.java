package org.grouptrack.agent.tracking;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.grouptrack.agent.appearance.MemberAppearance;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.tracking.DepthCues;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.groups.heads.HeadCrop;
import org.grouptrack.groups.heads.HeadSighting;
import org.jspecify.annotations.Nullable;

/** What one window holds of one track. Its size is bounded at any frame rate. */
final class PersonInWindow {
    /** The boxes of each such interval are averaged into one point, which steadies the path. */
    private static final double POINT_SECONDS = 0.2;
    /** A tracklet is inferred when the person was seen in less than this share of its frames. */
    private static final double LEAST_SEEN = 0.5;
    /** Five are usual; a refiner that joins tracks may bring more. */
    private static final int MOST_SAMPLES = 10;

    private final Map<Integer, Point> points = new TreeMap<>();
    private final List<Appearance> samples = new ArrayList<>();
    private Appearance latest = Appearance.NONE;
    private Optional<Head> head = Optional.empty();
    private long frames;
    private long seen;

    private record Head(HeadCrop crop, Box person) {}

    void add(double secondsIntoWindow, TrackedBox box, @Nullable Description description) {
        // The small addition keeps a frame on a boundary from falling short of it by rounding.
        points.computeIfAbsent((int) (secondsIntoWindow / POINT_SECONDS + 1e-4), index -> new Point())
                .add(secondsIntoWindow, box);
        frames++;
        if (!box.isInferred()) {
            seen++;
            latest = box.appearance();
        }
        if (description != null && samples.size() < MOST_SAMPLES) {
            samples.add(description.appearance());
            description.head().ifPresent(crop -> head = Optional.of(new Head(crop, box.box())));
        }
    }

    /** Where a depth camera saw the person stand. */
    static Optional<Vec2> measuredPosition(TrackedBox box) {
        return Optional.ofNullable(box.detection()).map(Detection::depth).flatMap(DepthCues::groundPosition);
    }

    Collection<Point> points() {
        return points.values();
    }

    boolean isInferred() {
        return seen < LEAST_SEEN * frames;
    }

    /** Someone glimpsed between two samples still has the histogram that association used. */
    Appearance appearance() {
        return samples.isEmpty() ? Appearance.ofHsv(latest.hsv()) : MemberAppearance.pool(samples);
    }

    Optional<HeadSighting> head(GroundPlane ground) {
        return head.flatMap(last -> HeadSighting.of(last.crop(), last.person(), ground));
    }

    /** The mean of a few consecutive boxes. */
    static final class Point {
        private int count;
        private double seconds;
        private Vec2 corner = Vec2.ZERO;
        private Vec2 extent = Vec2.ZERO;
        private Vec2 measured = Vec2.ZERO;
        private int measurements;

        private void add(double time, TrackedBox person) {
            Box box = person.box();
            count++;
            seconds += time;
            corner = corner.plus(new Vec2(box.left(), box.top()));
            extent = extent.plus(new Vec2(box.width(), box.height()));
            measuredPosition(person).ifPresent(position -> {
                measured = measured.plus(position);
                measurements++;
            });
        }

        double secondsIntoWindow() {
            return seconds / count;
        }

        Box box() {
            return new Box(corner.x() / count, corner.y() / count, extent.x() / count, extent.y() / count);
        }

        Optional<Vec2> measured() {
            return measurements == 0 ? Optional.empty() : Optional.of(measured.times(1.0 / measurements));
        }
    }
}
